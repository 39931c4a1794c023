"""An element's mix against its ACI 318 freezing class, and against Powers' model."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from spanlife.core.entries import Checked
from spanlife.core.freeze_thaw import powers
from spanlife.core.freeze_thaw.assessment import FORM_ERROR
from spanlife.core.freeze_thaw.powers import FreezeMixes
from spanlife.core.freeze_thaw.provisions import PROVISIONS
from spanlife.core.freeze_thaw.reliability import freeze_reliability
from spanlife.core.reliability import BETA_LIMIT
from spanlife.core.units import INCH
from spanlife.core.verdict import Note, Verdict, close_call, on_goal

CLASSES = ("F0", "F1", "F2", "F3")  # F0 is concrete that does not freeze
TARGET_PF = 0.01
TARGET = float(-ndtri(TARGET_PF))
CUSTOMARY_SPACING = 0.008 * INCH
_F3 = Note("F3 also limits the shares of fly ash, slag and silica fume, which are not checked.")
_NO_MODEL = Note(
    "freezing is judged on ACI 318 and a spacing factor of 0.008 in (0.2 mm). For Powers' model "
    "too, at this w/cm, enter the mix's degree of hydration."
)
_TOO_FAR = (
    "the spacing factor is over the customary 0.008 in (0.2 mm). Improve the air voids, or enter "
    "the mix's degree of hydration so that Powers' model can judge them."
)
_NO_SPACING = "the air voids are not known. Enter the spacing factor, as specified or by ASTM C457."


@dataclass(frozen=True)
class Freezing:
    """In SI, with air as a fraction. `model` is None where Powers' model lacks an input."""

    exposure: str
    w_cm: float
    strength: float
    air: float
    aggregate: float
    spacing: float | None
    model: Checked[FreezeMixes] | None


def spacing_factor(specific_surface: float, air: float, paste: float) -> float:
    """ASTM C457's, in m, from the voids' surface in m²/m³. Air and paste are fractions."""
    by_volume = paste / air <= powers.RATIO_OF_CHANGE
    equation = powers.spacing_by_volume if by_volume else powers.spacing_by_cube
    return float(equation(3 / specific_surface, air, paste))


def has_hydration(w_cm: float) -> bool:
    """Whether the default degree of hydration holds with no extrapolating."""
    low, high = powers.HYDRATION_RANGE
    return low - 1e-9 <= w_cm <= high + 1e-9


def judged(given: Freezing) -> tuple[Verdict, float | None]:
    """The verdict, and β by Powers' model if that can be used."""
    provision = PROVISIONS[f"ACI 318 {given.exposure}"].for_aggregate(given.aggregate)
    breaches = provision.breaches(given.w_cm, given.strength, given.air, given.spacing or 0)
    warnings: list[str] = [_F3] if given.exposure == "F3" else []
    verdict, beta = on_goal(True, provision.name), None
    if given.model:
        beta = float(
            np.clip(freeze_reliability(given.model.inputs).beta[0], -BETA_LIMIT, BETA_LIMIT)
        )
        if beta < TARGET:
            verdict = on_goal(False, f"a probability of frost damage of {TARGET_PF:.0%} or less")
        warnings += [
            *given.model.warnings,
            *([] if breaches else close_call(beta, FORM_ERROR, TARGET)),
        ]
    elif given.spacing is None:
        warnings.append(_NO_SPACING)
    else:
        warnings.append(_NO_MODEL if given.spacing <= CUSTOMARY_SPACING * (1 + 1e-9) else _TOO_FAR)
    if breaches:
        verdict = on_goal(False, f"{provision.name}: {', '.join(breaches)}")
    return verdict.given(warnings), beta
