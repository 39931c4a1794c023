"""Yearly figures from daily weather.

Each calendar month counts for its share of the year, however many of its days were recorded. A
plain mean of a file that runs from January to the next February would be too cold.
"""

import calendar
import datetime
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError

WET_DAY = 2.5e-3  # m of precipitation; fib Bulletin 34
FEWEST_DAYS = 15  # in each calendar month
_FREEZING = 273.15
_MONTH_DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
_SHARES = _MONTH_DAYS / _MONTH_DAYS.sum()


@dataclass(frozen=True)
class Day:
    """Temperatures in K and precipitation in m; None where there is no reading."""

    date: datetime.date
    highest: float | None
    lowest: float | None
    precipitation: float | None


@dataclass(frozen=True)
class Climate:
    """Temperatures are of the daily mean, (highest + lowest) / 2, in K.

    `wetness` is the share of wet days, or None if precipitation was too seldom recorded. A
    freeze-thaw day rises above freezing and falls below it.
    """

    mean: float
    sd: float
    monthly_mean: Array
    wetness: float | None
    freeze_thaw_days: float  # a year
    days: int
    first: datetime.date
    last: datetime.date


def _by_month(months: Array, values: Array) -> Array:
    index = months.astype(int) - 1
    return np.bincount(index, values, 12) / np.bincount(index, minlength=12)


def _thin_months(months: Sequence[int]) -> list[str]:
    counts = np.bincount(np.array(months, dtype=int), minlength=13)
    return [calendar.month_name[month] for month in range(1, 13) if counts[month] < FEWEST_DAYS]


def summarise(days: Sequence[Day]) -> Climate:
    """A site's yearly figures. It needs 15 days with both temperatures in every calendar month.

    Args: `days`, a Day for each, in K and m.
    Source: fib Bulletin 34's wet day, of 2.5 mm or more.
    """
    whole = [day for day in days if day.highest is not None and day.lowest is not None]
    if thin := _thin_months([day.date.month for day in whole]):
        raise InputError(
            f"There are fewer than {FEWEST_DAYS} days with both temperatures in {', '.join(thin)}. "
            "Give at least one whole year."
        )
    months, highest, lowest = np.array([(d.date.month, d.highest, d.lowest) for d in whole]).T
    daily = (highest + lowest) / 2
    monthly = _by_month(months, daily)
    mean = float(monthly @ _SHARES)
    crossing = (highest > _FREEZING + 1e-6) & (lowest < _FREEZING - 1e-6)
    cycles = _by_month(months, crossing) * _MONTH_DAYS
    rain = [(d.date.month, d.precipitation) for d in days if d.precipitation is not None]
    wetness = None
    if not _thin_months([month for month, _ in rain]):
        rain_months, depths = np.array(rain).T
        wetness = float(_by_month(rain_months, depths >= WET_DAY - 1e-9) @ _SHARES)
    return Climate(
        mean=mean,
        sd=float(np.sqrt(_by_month(months, (daily - mean) ** 2) @ _SHARES)),
        monthly_mean=monthly,
        wetness=wetness,
        freeze_thaw_days=float(cycles.sum()),
        days=len(whole),
        first=min(day.date for day in whole),
        last=max(day.date for day in whole),
    )
