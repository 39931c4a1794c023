"""The Life-365 method as a model for studies. Its table also holds propagation and prices."""

from typing import Any

from spanlife.core.cost.parameters import ALL_PARAMETERS
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.checks import build
from spanlife.core.diffusion.design import Design
from spanlife.core.diffusion.steady import steady_margin
from spanlife.core.model import YEARS, Model


def _values(design: Design) -> dict[str, Any]:
    return {
        **dict(design.stated),
        "shape": design.shape,
        "steel": design.steel,
        "barrier": design.barrier,
    }


MODEL = Model(
    "Chloride by the Life-365 method",
    ALL_PARAMETERS,
    Design,
    build,
    lambda design, years: float(design.years(**design.means())[0]),
    steady_margin,
    Design.variables,
    _values,
    YEARS,
    years=None,
    hold_cov=("surface_chloride", "d28", "diffusion_factor", "decay_factor", "critical_factor"),
    constants=("binder_content", "concrete_density", "reapplications"),
    unused=tuple(
        p.key for p in ALL_PARAMETERS if p not in rows.ELEMENT_PARAMETERS or p is rows.STUDY_PERIOD
    ),
    points=2**5,
    rank=5,
)
