"""What a model says about each row of its input table."""

import re
from dataclasses import dataclass
from functools import lru_cache

from spanlife.core.names import name_key, one_of
from spanlife.core.units import Kind, Unit, parse_unit, spelling


@dataclass(frozen=True, eq=False)
class Parameter:
    """One row. All numbers are in the solver's unit for `kind`.

    A mean outside `lowest` to `highest`, or an sd above `largest_sd`, is taken for a slip and
    refused. A mean outside `usual`, other than 0, is accepted with a warning.
    """

    key: str
    label: str
    aliases: tuple[str, ...]
    kind: Kind
    units: tuple[str, ...]  # the US unit, the SI unit, then others that are offered
    lowest: float
    highest: float
    largest_sd: float  # 0 for a constant, which cannot be random
    usual: tuple[float, float] | None = None
    beta_bounds: tuple[float, float] | None = None  # used, with a warning, when left blank
    required: bool = True
    own_units: tuple[Unit, ...] = ()  # those that core.units does not know, and other spellings
    choices: tuple[tuple[str, ...], ...] = ()  # for a row that holds a word: each with its aliases

    def unit(self, text: str) -> Unit | None:
        """The unit that `text` spells for this parameter, whether or not it fits."""
        common = parse_unit(text[:80])
        if not self.own_units:
            return common
        spellings = {_loosely(text[:80]), _loosely(common.name if common else text[:80])}
        return next((own for own in self.own_units if _loosely(own.name) in spellings), common)

    def solver_unit(self) -> Unit:
        """For a quantity of one model, its SI unit as a table has it."""
        own = self.unit(self.units[1]) if self.kind is Kind.OTHER else None
        return own or Unit(self.kind.value, self.kind)

    def choice(self, text: str, place: str) -> str:
        """The one of its choices that some text names."""
        names = {name_key(name): each[0] for each in self.choices for name in each}
        return one_of(names.get(name_key(text), text), place, [each[0] for each in self.choices])

    def fitting_unit(self, text: str) -> Unit | None:
        unit = self.unit(text)
        return unit if unit and self.accepts(unit) else None

    def accepts(self, unit: Unit) -> bool:
        if self.kind is Kind.OF_BINDER:
            return unit.kind in (Kind.OF_BINDER, Kind.OF_CONCRETE, Kind.DENSITY)
        if self.kind is Kind.NUMBER:
            return unit.kind in (Kind.NUMBER, Kind.PERCENT)
        return unit.kind is self.kind and (not unit.offset or unit.name in self.units)


@lru_cache(maxsize=256)
def _loosely(text: str) -> str:
    plain = re.sub(r"^[x*]?10(?:\*\*)?(?=-)", "1e", spelling(text)).replace("μ", "u")
    return re.sub("years?", "yr", re.sub("hours?|hr", "h", plain))
