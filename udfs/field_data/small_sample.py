"""Worksheet functions for measurements."""

from collections.abc import Callable

from spanlife.core.field_data import prediction_limit, small_sample_quantile, y95
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import worksheet_function

_DOF = Scalar("dof", 1, 1e12, advice=": the number of specimens less one", whole=True)
_MEAN = Scalar("mean", -1e100, 1e100, 0)
_SD = Scalar("sd", 0, 1e100, 1)
_PROBABILITY = Scalar("probability", 1e-8, 1 - 1e-8, advice=", as a fraction short of 1")
_HELP = {
    "dof": "Degrees of freedom: the number of specimens less one.",
    "mean": "The specimens' mean. The default is 0.",
    "sd": "The specimens' standard deviation. The default is 1.",
}


def _limit(
    factor: Callable[..., float], dof: Cells, mean: Cells, sd: Cells, *more: tuple[Scalar, Cells]
) -> Result:
    spill = Spill([(_DOF, dof), (_MEAN, mean), (_SD, sd), *more], limit=10_000)
    return spill.each(lambda k, centre, spread, *rest: centre + spread * factor(*rest, k))


@worksheet_function(**_HELP)
def Y_95(dof: Cells, mean: Cells = 0, sd: Cells = 1) -> Result:
    """95th percentile of a normal property, widened for a small sample (Snyder 2003)."""
    return _limit(y95, dof, mean, sd)


def Y95(dof: Cells, mean: Cells = 0, sd: Cells = 1) -> Result:
    """Y_95 under its usual name, which a sheet cannot use: Y95 is a cell address.

    Args: `dof`, the number of specimens less one; their `mean` and `sd`, in any one unit.
    Source: Snyder (2003), Eq. 26.
    """
    return Y_95(dof, mean, sd)


@worksheet_function(**_HELP)
def PREDICTION_95(dof: Cells, mean: Cells = 0, sd: Cells = 1) -> Result:
    """The classical one-sided 95% prediction limit, t × √(1 + 1/n), to set beside Y_95."""
    return _limit(prediction_limit, dof, mean, sd)


@worksheet_function(probability="As a fraction: 0.05 for the 5th percentile.", **_HELP)
def Y_QUANTILE(probability: Cells, dof: Cells, mean: Cells = 0, sd: Cells = 1) -> Result:
    """Any quantile of a normal property, widened for a small sample (Snyder 2003)."""
    return _limit(small_sample_quantile, dof, mean, sd, (_PROBABILITY, probability))
