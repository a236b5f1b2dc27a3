"""The list of kinds, in the order of a course. Commands, schemas, pages and exports follow it."""

from eigendrill.asks.ask import Ask
from eigendrill.asks.coefficients import Coefficients
from eigendrill.asks.controllable import Controllable
from eigendrill.asks.eigenvalues import Eigenvalues
from eigendrill.asks.general import General
from eigendrill.asks.given_transition import Inverse, Propagate, SystemMatrix
from eigendrill.asks.impulse import Impulse
from eigendrill.asks.realization import Realization
from eigendrill.asks.resolvent import Resolvent
from eigendrill.asks.response import Output, State
from eigendrill.asks.steady import Steady
from eigendrill.asks.transfer import Transfer
from eigendrill.asks.transition import Transition
from eigendrill.grader.diagnoses import CREDITS

_KINDS: tuple[type[Ask], ...] = (
    Transition,
    Eigenvalues,
    Coefficients,
    General,
    State,
    Output,
    Impulse,
    Steady,
    Resolvent,
    Transfer,
    Realization,
    SystemMatrix,
    Inverse,
    Propagate,
    Controllable,
)
ASKS = {kind.name: kind for kind in _KINDS}

# So that a rubric can name them.
CREDITS.update(mistake for kind in _KINDS for mistake in kind.own_mistakes.items())
