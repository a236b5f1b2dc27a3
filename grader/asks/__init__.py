"""How each kind of question is marked: one module each, listed here."""

from eigendrill.grader.asks import (
    coefficients,
    eigenvalues,
    general,
    impulse,
    inverse,
    output,
    propagate,
    realization,
    state,
    steady,
    system_matrix,
    transfer,
    transition,
)
from eigendrill.grader.marker import Marker

MARKERS: dict[str, Marker] = {
    "transition": transition.MARKER,
    "state": state.MARKER,
    "output": output.MARKER,
    "eigenvalues": eigenvalues.MARKER,
    "coefficients": coefficients.MARKER,
    "general": general.MARKER,
    "impulse": impulse.MARKER,
    "steady": steady.MARKER,
    "transfer": transfer.MARKER,
    "realization": realization.MARKER,
    "system-matrix": system_matrix.MARKER,
    "inverse": inverse.MARKER,
    "propagate": propagate.MARKER,
}
