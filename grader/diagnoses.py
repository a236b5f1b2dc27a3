"""The mistakes that can be named, most specific first, with the share of the marks each keeps."""

from __future__ import annotations

from typing import NamedTuple


class Diagnosis(NamedTuple):
    credit: float
    title: str
    advice: str  # for the student; it must not give the answer away


DIAGNOSES = {
    "not-real-form": Diagnosis(
        0.75, "Right, but not in real form", "The value is right, but it must be written without i."
    ),
    "not-multiplied-out": Diagnosis(
        0.75, "Right, but not multiplied out", "The value is right, but multiply the matrices out."
    ),
    "rounding": Diagnosis(
        0.75,
        "Rounded too far",
        "Your decimals are rounded too far. Use exact fractions, or keep more digits.",
    ),
    "entrywise-exponential": Diagnosis(
        0.0,
        "Exponential taken entry by entry",
        "You took the exponential of each entry of At. The matrix exponential is a power series "
        "in the whole matrix.",
    ),
    "diagonal-form": Diagnosis(
        0.25,
        "Stopped at the diagonal form",
        "This is the exponential of the diagonal form. Transform it back with the eigenvectors.",
    ),
    "transposed": Diagnosis(0.5, "Transposed", "Rows and columns are exchanged somewhere."),
    "time-reversed": Diagnosis(
        0.25,
        "Time reversed",
        "Time runs the wrong way here. Check the signs of the eigenvalues, and of t.",
    ),
    "sign": Diagnosis(0.5, "Overall sign wrong", "The overall sign is wrong."),
    "not-inverted": Diagnosis(0.0, "Not inverted", "This is Φ(t) itself, not its inverse."),
    "missing-feedthrough": Diagnosis(
        0.5, "Feedthrough left out", "The direct term through D is missing."
    ),
    "missing-forced-response": Diagnosis(
        0.4,
        "Forced response left out",
        "This is the free response alone. Add the part that the input drives.",
    ),
    "missing-free-response": Diagnosis(
        0.5,
        "Free response left out",
        "This is the response from rest. Add the part that comes from the initial state.",
    ),
    "ignored-t0": Diagnosis(
        0.5, "Start time ignored", "The motion does not start at t = 0 here. Use t - t0."
    ),
    "missing-step": Diagnosis(
        0.5,
        "Step left out",
        "A delayed part must be zero until it starts. Multiply it by a unit step.",
    ),
    "sine-sign": Diagnosis(
        0.5, "Sign of the sine terms wrong", "Check the sign of the sine terms."
    ),
    "swapped-components": Diagnosis(
        0.5, "Components in the wrong order", "The components are in the wrong order."
    ),
    "reversed-coefficients": Diagnosis(
        0.25,
        "Coefficients in the wrong order",
        "The equation's coefficients appear in the wrong order. Check which state each multiplies.",
    ),
    "wrong-order": Diagnosis(
        0.25,
        "Wrong number of states",
        "The transfer function is right, but there must be as many states as the equation's order.",
    ),
    "wrong-numerator": Diagnosis(
        0.4, "Right poles, wrong numerator", "The poles are right, so check B, C and D."
    ),
    "missing-particular-solution": Diagnosis(
        0.5,
        "Particular solution wrong or left out",
        "The homogeneous part is right, but the rest is not a particular solution.",
    ),
    "too-few-solutions": Diagnosis(
        0.4,
        "Too few independent solutions",
        "These are solutions, but not all of them: each state needs an independent constant.",
    ),
    "wrong-multiplicity": Diagnosis(
        0.5, "Wrong multiplicity", "The values are right, but not how often each occurs."
    ),
    "missing-t-factor": Diagnosis(
        0.25,
        "Factor of t left out",
        "A repeated root, or resonance, can bring a factor of t, and one is missing.",
    ),
    "constant-factor": Diagnosis(
        0.5, "Off by a constant factor", "The answer is off by a constant factor."
    ),
    "not-normalised": Diagnosis(
        0.5,
        "Fundamental matrix not normalised",
        "This is a fundamental matrix, but it is not the identity at t = 0.",
    ),
    "wrong-initial-state": Diagnosis(
        0.5,
        "Wrong initial state",
        "This fits the equation, but starts from another state. Check your constants.",
    ),
    "wrong-rates": Diagnosis(
        0.0, "Wrong eigenvalues", "The rates in the exponents are off. Check the eigenvalues."
    ),
    "no-steady-state": Diagnosis(
        0.0,
        "Equilibrium taken for a limit",
        "An equilibrium is not always a limit. Look at the eigenvalues of A.",
    ),
    "follow-through": Diagnosis(
        1.0,
        "Follows from an earlier wrong answer",
        "This follows correctly from your own earlier answer, and is credited for that.",
    ),
}
