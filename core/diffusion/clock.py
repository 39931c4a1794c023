"""τ = ∫ D dt. Against τ, one concrete diffuses as if its D were 1, whatever its age or season."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spanlife.core.arrays import Array, Values
from spanlife.core.diffusion.element import Concrete, Element
from spanlife.core.units import SECONDS_PER_YEAR

_ACTIVATION = 35000 / 8.314  # U/R, in K


def temperature_factor(temperature: Values) -> Array:
    """Khan and Alhasan (2023), Eq. 16. The method takes 0 °C as 273 K, so 20 °C gives 1."""
    return np.exp(_ACTIVATION * (1 / 293 - 1 / (temperature - 0.15)))


@dataclass(frozen=True)
class Clock:
    """τ in m² at the start of each month, a row a run. The last twelve months repeat for ever."""

    table: Array
    rows: NDArray[np.intp]

    def of(self, runs: Any) -> "Clock":
        return replace(self, rows=self.rows[runs])

    def at(self, age: Array) -> Array:
        """τ at ages in years, a row of them for each run."""
        width, flat = self.table.shape[1], self.table.ravel()
        start, months = self.rows * width, 12.0 * age
        earlier = None
        if months.max(initial=0) >= width - 1:
            laps = np.maximum(np.floor((months - (width - 13)) / 12), 0.0)
            months -= 12 * laps
            earlier = laps * (flat[start + width - 1] - flat[start + width - 13])
        whole = months.astype(np.intp)
        index = start + whole
        before, tau = flat.take(index), flat[1:].take(index)
        tau -= before
        tau *= months - whole
        tau += before
        return tau if earlier is None else tau + earlier


@dataclass(frozen=True)
class PowerClock:
    """fib's model: τ = D_app t, which is `first` at one year and grows as a power of the age."""

    first: Array
    power: Array

    def at(self, age: Array) -> Array:
        return self.first * np.maximum(age, 0) ** self.power


def clock_for(concrete: Concrete, batch: Element, cast: Values = 0.0) -> Clock:
    """For concrete that is cast in the year `cast` (Khan and Alhasan 2023, Eqs. 15 and 16).

    As in the Life-365 web engine, D holds for a month at a time and its reference age is a month.
    """
    mature = np.maximum(12 * concrete.hydration, 1)
    years = int(np.ceil(mature.max() / 12)) + 1
    log_age = np.minimum(np.log(np.maximum(np.arange(12.0 * years), 1)), np.log(mature))
    calendar = (np.arange(12) + np.rint(12 * cast).astype(np.intp)) % 12
    seasons = temperature_factor(batch.temperature + np.array(batch.seasons)[calendar])
    monthly = np.exp(-concrete.decay * log_age).reshape(-1, years, 12)
    monthly *= (concrete.d28 * seasons * SECONDS_PER_YEAR / 12)[:, None, :]
    table = np.zeros((len(monthly), 12 * years + 1))
    np.cumsum(monthly.reshape(len(table), -1), axis=1, out=table[:, 1:])
    return Clock(table, np.arange(len(table))[:, None])
