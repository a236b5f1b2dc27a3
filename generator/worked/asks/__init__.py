"""The statement and the work of each kind of question: one module each, listed here."""

from eigendrill.generator.worked.asks import (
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

KINDS = {
    "transition": transition.KIND,
    "state": state.KIND,
    "output": output.KIND,
    "eigenvalues": eigenvalues.KIND,
    "coefficients": coefficients.KIND,
    "general": general.KIND,
    "impulse": impulse.KIND,
    "steady": steady.KIND,
    "transfer": transfer.KIND,
    "realization": realization.KIND,
    "system-matrix": system_matrix.KIND,
    "inverse": inverse.KIND,
    "propagate": propagate.KIND,
}
