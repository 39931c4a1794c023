"""A distribution for a set of measurements (Snyder 2003, §2.1 and §4)."""

import math
import warnings
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError
from spanlife.core.field_data.small_sample import small_sample_quantile
from spanlife.core.reliability import Distribution, Lognormal, Normal

MOST_VALUES = 5_000  # the reach of the Shapiro-Wilk test
FEWEST_TO_TELL = 8
_WIDEST_LOG_SD = 5.0


@dataclass(frozen=True)
class SampleFit:
    """`centre` and `spread` are the sample's mean and sd: of its logarithms, if it is lognormal.

    The p-values are Shapiro and Wilk's, and None where the test cannot be made.
    """

    count: int
    lognormal: bool
    centre: float
    spread: float
    normal_p: float | None
    lognormal_p: float | None

    def quantile(self, probability: float) -> float:
        """Widened for the size of the sample, by Eq. 26."""
        value = self.centre + self.spread * small_sample_quantile(probability, self.count - 1)
        if self.lognormal and abs(value) > 600:
            raise self._too_wide()
        return math.exp(value) if self.lognormal else value

    def widened(self, probability: float = 0.95) -> Distribution:
        """A distribution for an input table, which has the median of Eq. 26 and this quantile."""
        spread = self.spread * widening(self.count, probability)
        if not self.lognormal:
            return Normal(self.centre, spread)
        if spread > _WIDEST_LOG_SD:
            raise self._too_wide()
        return lognormal_from_logs(self.centre, spread**2)

    def _too_wide(self) -> InputError:
        return InputError(
            f"{self.count} values with this much scatter say next to nothing about the tails. "
            "Measure more specimens."
        )


def lognormal_from_logs(centre: float, variance: float) -> Lognormal:
    """From the mean and the variance of the logarithm."""
    mean = math.exp(centre + variance / 2)
    return Lognormal(mean, mean * math.sqrt(math.expm1(variance)))


def widening(count: int, probability: float = 0.95) -> float:
    """How many times further out Eq. 26 puts a quantile than a known mean and sd would."""
    tail = min(probability, 1 - probability, 0.4999)  # the ratio has a limit at the median
    return small_sample_quantile(tail, count - 1) / float(ndtri(tail))


def fit_sample(values: Array, lognormal: bool | None = None) -> SampleFit:
    """A normal or lognormal distribution for measurements.

    A test cannot tell which with under eight values. Positive ones are then taken as lognormal: a
    widened normal would reach towards zero, and so flatter a diffusion coefficient.

    Args: `values`, in any unit; `lognormal`, or None for the family that tests better.
    Source: Snyder (2003), §2.1 and §4.
    """
    if not 2 <= len(values) <= MOST_VALUES:
        raise InputError(f"There are {len(values):,} value(s). Give 2 to {MOST_VALUES:,}.")
    if np.ptp(values) <= 1e-12 * abs(values).max():
        raise InputError(
            "The values are all the same, so they show no scatter. Give them to more digits, or "
            "enter the value as Deterministic."
        )
    positive = values.min() > 0
    if lognormal and not positive:
        raise InputError(
            f"A value is {values.min():g}, but a lognormal quantity is positive. Choose Normal."
        )
    normal_p = _normality(values)
    lognormal_p = _normality(np.log(values)) if positive else None
    if lognormal is None and len(values) >= FEWEST_TO_TELL:
        lognormal = (lognormal_p or 0) > (normal_p or 0)
    elif lognormal is None:
        lognormal = bool(positive)
    scaled = np.log(values) if lognormal else values
    centre, spread = float(scaled.mean()), float(scaled.std(ddof=1))
    return SampleFit(len(values), lognormal, centre, spread, normal_p, lognormal_p)


def _normality(values: Array) -> float | None:
    if len(values) < 3:
        return None
    from scipy.stats import shapiro  # slow to import

    with warnings.catch_warnings(action="ignore"):
        return min(max(float(shapiro((values - values.mean()) / np.ptp(values)).pvalue), 0.0), 1.0)
