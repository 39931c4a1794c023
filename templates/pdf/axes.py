"""The scale of a chart's axis, from its values and the settings that the workbook's chart has."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.templates.forms.outputs import shown


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: Sequence[float]
    is_log: bool
    format: str

    def share(self, value: float) -> float:
        """How far along it a value lies, from 0 to 1 if it is in range."""
        if self.is_log:
            return math.log(max(value, 1e-300) / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def labels(self) -> list[str]:
        """In its own format, unless that would show two ticks alike."""
        own = [shown(tick, self.format) for tick in self.ticks]
        return own if len(set(own)) == len(own) else [f"{tick:.6g}" for tick in self.ticks]


def axis_for(values: Sequence[float], settings: Mapping[str, Any], most_ticks: int = 7) -> Axis:
    form = settings.get("num_format", "General")
    if "log_base" in settings:
        positive = [value for value in values if value > 0] or [1.0]
        first = math.floor(math.log10(settings.get("min", min(positive))))
        last = max(math.ceil(math.log10(settings.get("max", max(positive)))), first + 1)
        powers = range(last, first - 1, -math.ceil((last - first) / most_ticks))
        return Axis(10.0**first, 10.0**last, [10.0**power for power in powers], True, form)
    low = settings.get("min", min(values, default=0.0))
    high = settings.get("max", max(values, default=1.0))
    if high - low <= 1e-9 * abs(low):
        high = low + (abs(low) or 1.0)
    step = settings.get("major_unit") or _round_step((high - low) / most_ticks)
    if "min" not in settings:
        low = step * math.floor(low / step + 1e-9)
    if "max" not in settings:
        high = step * math.ceil(high / step - 1e-9)
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return Axis(low, high, [count * step for count in counts], False, form)


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))
