"""The words that answers come among, by what each does to the formula beside it."""

from __future__ import annotations


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# They join a name to its value.
COPULAS = _words(
    "is are was were be equals equal becomes become approaches tends converges settles "
    "es son ist sind est sont é"
)
# What follows is a result.
CONCLUDING = COPULAS | _words(
    "so therefore thus hence then get gets got gives give giving gave yields yielding obtain "
    "obtained find found have has finally it's that's its leaving leaves i.e. ie namely"
)
# What follows, to the end of the sentence, explains.
EXPLAINING = _words(
    "because since where with using used use given from by via as after when if for let assuming "
    "assume taking substituting applying although though cause cuz bc e.g. w/ porque donde weil mit"
)
# What follows, to the end of the line, tests the result.
CHECKING = _words(
    "check checks checked checking verify verified verifying verification note notice nb test "
    "tested sanity proof recall remark comment working workings ps btw initially"
)
# What follows is offered in place of what came before.
ALTERNATIVES = _words(
    "or alternatively otherwise maybe perhaps possibly sorry actually wait rather instead mean "
    "meant edit update correction oops no nope vs versus should oder ou"
)
# They take back or change what came before, in a way that only a person can follow.
RETRACTING = _words(
    "oops whoops ignore disregard scratch typo forgot except replace correction "
    "nevermind nvm ❌ ✗ ✘"
)
REARRANGING = _words("swap swapped flip flipped switch switched")
# What follows is meant in place of what came before.
CORRECTING = _words(
    "sorry oops whoops edit correction corrected wait actually typo meant mistake scratch forgot"
)
# Doubts that leave two answers standing.
WAVERING = _words("or maybe perhaps possibly either might could alternatively otherwise unsure idk")
# A formula in a clause with one of these is asked about, and not given.
ASKING = _words("do does how why whether")
# They may lead up to an answer without being its subject.
NEUTRAL = _words(
    "i it it's its this that that's we my the a an our here just simply probably maybe think guess "
    "believe should would must will about approximately roughly around approx equal to given by as "
    "which now finally also not sure pretty really ok okay well basically like lol all in : what "
    "simplifies simplified simplifying reduces can written comes out turns works rounded decimal "
    "decimals numerically exactly or form for is are one other another"
)
OPERATIONS = _words(
    "plus minus times over divided divide multiplied multiply add subtract squared cubed power "
    "scaled shifted delayed menos más mal por moins fois"
)
# Next to a formula they make it mean something else.
MODIFIERS = OPERATIONS | _words(
    "twice half double triple negative negated minus opposite reciprocal inverse inverted "
    "transpose transposed derivative integral root square conjugate reversed reverse magnitude "
    "percent hundred thousand million mv ma kv cm mm km ms kn millivolts milliamps"
)
NEGATIONS = _words(
    "not never cannot isn't isnt aren't don't dont doesn't doesnt can't cant won't wouldn't "
    "shouldn't nicht"
)
# After a negation, they make it a doubt about oneself and no denial.
SELF_DOUBTS = _words(
    "sure certain know confident mistaken wrong positive really quite too very totally completely "
    "entirely simplified simplify"
)
CONJUNCTIONS = _words("and but so therefore thus hence because since then anyway however und")
PREPOSITIONS = _words("of by from with at in on for than into against per about like")
# Within a function given in pieces they stand for a comma.
LINKS = _words("and where with for if when let then so thus hence therefore")
# The only words that an author's own entries may have round them.
PLAIN_WRAPPING = LINKS | _words(
    "the my final answer answers solution result eigenvalue eigenvalues is are all as in arbitrary "
    "real free constant constants numbers"
)
FIRST_PERSON = _words(
    "think thought guess hope got get am was used use believe don't dont didn't didnt did do have "
    "had found find can can't cant could couldn't would will mean meant ran forgot checked tried "
    "know also just only really suppose reckon obtained obtain took solved assume assumed made"
)
IMPULSES = _words("delta dirac")
ATTACHING = _words("attached attachment attachments photo picture image scan pdf uploaded paper")
UNITS = _words(
    "volt volts amp amps ampere amperes meter meters metre metres radian radians rad newton "
    "newtons second seconds kg hz watts joules units"
)
NUMBERED = _words("question part problem exercise task step page equation eq eqn lecture slide")
THE_ANSWER = _words(
    "answer answers ans result results res solution solutions sol soln total final respuesta "
    "solución lösung antwort ergebnis réponse resposta"
)
# Each names a quantity. Unless that is the one asked for, what it names is not the answer.
QUANTITIES = _words(
    "eigenvalue eigenvalues eig eigs eigenvals eigvals eigenvector eigenvectors pole poles root "
    "roots zeros spectrum polynomial determinant det trace tr rank mode modes term terms exponent "
    "exponents rate rates frequency constant constants coefficient coefficients gain input initial "
    "free forced natural homogeneous particular transient general derivative resolvent adjugate "
    "transition exponential state states output impulse transfer steady limit equilibrium "
    "diagonal sum product discriminant column entry numerator denominator points marks student id"
)
# The letter that each goes by, as a component of a state.
COMPONENTS = {
    **dict.fromkeys(("position", "displacement"), "x"),
    **dict.fromkeys(("velocity", "speed"), "v"),
    "voltage": "v",
    "current": "i",
    "charge": "q",
    "angle": "theta",
    "first": "x_1",
    "second": "x_2",
    "third": "x_3",
    "fourth": "x_4",
}
COUNTS = {
    **dict.fromkeys(("simple", "once", "einfach"), 1),
    **dict.fromkeys("double twice repeated both doble duplo dupla doppio doppelt".split(), 2),
    **dict.fromkeys(("triple", "thrice", "triplo", "dreifach"), 3),
    "quadruple": 4,
}
NUMBERS = {"one": 1, "two": 2, "three": 3, "four": 4}

# A formula never goes on with one of these, so a dash before it is no minus.
OPENERS = (
    EXPLAINING
    | CHECKING
    | ALTERNATIVES
    | NEGATIONS
    | CONJUNCTIONS
    | _words(
        "i i'm im i've this that the it it's my we see hope hopefully thanks thank thx please done "
        "which all both final answer probably is stable unstable"
    )
)
# Any other word is known by being no product of letters. These need listing because they are short,
# could be such a product, or are also the names of functions.
_OTHERS = _words(
    "a an am as at in it is me my of oh ok on to up us we he go hi ty ig yes yet set see its sit "
    "next net nice best just same some time times else ties sets tests steps still state unit "
    "can did due end had how idk imo lol now off one two out own pls qed ran say sir too try "
    "was way who why you any bit bad got let new old our per put saw tho ugh umm yep cheers "
    "also back both each fine form from good here hmm into last less long more much must need "
    "none once only prof real seem seems show skip sum sure them they very well what when "
    "will work your zero dne n/a does exist node sink sign site limit list array matrix vector "
    "identity complex laplace solve expected easy since essentially section spent entry "
    "i'd i'll we're let's there there's approx approximately roughly around mult stable done "
    "dp sf ie eg row col line top left right ic ics ode lhp rhp "
    "la el los las die der das le les de del que"
)
LEXICON = frozenset().union(
    CONCLUDING,
    OPENERS,
    RETRACTING,
    MODIFIERS,
    SELF_DOUBTS,
    PREPOSITIONS,
    FIRST_PERSON,
    ATTACHING,
    UNITS,
    REARRANGING,
    CORRECTING,
    NEUTRAL,
    WAVERING,
    ASKING,
    NUMBERED,
    THE_ANSWER,
    QUANTITIES,
    COMPONENTS,
    COUNTS,
    NUMBERS,
    _OTHERS,
)
