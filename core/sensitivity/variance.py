"""Which inputs' scatter drives a study's answer: importance factors and Sobol indices."""

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError
from spanlife.core.model import BETA
from spanlife.core.reliability import Distribution, FormResult
from spanlife.core.reliability.importance import importance_factors
from spanlife.core.reliability.sobol import SobolResult, sobol_indices
from spanlife.core.sensitivity.study import Study

QUANTITIES = MARGIN, FAILURE = "margin", "failure"
_FORM_DOUBT = 0.5  # of β


def _variables(study: Study, measure: str) -> dict[str, Distribution]:
    variables = dict(study.model.variables(study.base.inputs))
    if not any(each.sd for each in variables.values()):
        raise InputError(f"{measure} need a random input. Give at least one a distribution.")
    return variables


def importance(study: Study) -> tuple[FormResult, tuple[str, ...]]:
    """FORM's result, and a warning if its β is far from the model's own."""
    variables = _variables(study, "Importance factors")
    result = importance_factors(study.model.margin(study.base.inputs, study.years), variables)
    beta = study.answer() if study.model.answer is BETA else result.beta
    if abs(min(max(result.beta, -BETA.limit), BETA.limit) - beta) <= _FORM_DOUBT:
        return result, ()
    return result, (
        f"FORM gives β = {result.beta:.2f} and the model {beta:.2f}, so one design point describes "
        "this case poorly, and the importance factors are rough. Prefer the tornado.",
    )


def sobol(study: Study, quantity: str) -> SobolResult:
    """Of the margin against failure, or of whether it fails."""
    variables = _variables(study, "Sobol indices")
    margin = study.model.margin(study.base.inputs, study.years)

    def fails(**x: Array) -> Array:
        return np.heaviside(-margin(**x), 1.0)  # keeps a NaN, which must not pass for safe

    return sobol_indices(fails if quantity == FAILURE else margin, variables, study.model.points)
