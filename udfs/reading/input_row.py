"""Turning one row of an input table into a distribution in its own unit."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.core import reliability as rel
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.core.units import Unit, unit_named
from spanlife.core.verdict import Note, about
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.input_layout import DISTRIBUTIONS, RawRow
from spanlife.udfs.reading.numbers import read_quantity, split_unit
from spanlife.udfs.reading.records import read_value

_SHARE_OF_MEAN = re.compile(r"(.{1,40}?)\s*[x×*·]?\s*(?:μ|µ|mu|mean)", re.IGNORECASE)
_LARGEST_COV = 3
_BY_MOMENTS: dict[str, Callable[..., rel.Distribution]] = {
    "Normal": rel.Normal,
    "Lognormal": rel.Lognormal,
    "Log10-normal": rel.Log10Normal,
}


@dataclass(frozen=True)
class Statement:
    """What a row says, in the row's own unit. Numbers that play no part are None."""

    name: str
    distribution: rel.Distribution
    mean: float
    sd: float | None = None
    lower: float | None = None
    upper: float | None = None


class RowReader:
    """Reads one row, whose numbers are in `unit`."""

    def __init__(self, raw: RawRow, mark: str | None, unit: Unit, warnings: list[str]) -> None:
        self._raw, self._mark, self._unit, self._warnings = raw, mark, unit, warnings

    def _error(self, message: str) -> InputError:
        return InputError(f"{self._raw.place}: {message}")

    def _warn(self, message: str) -> None:
        self._warnings.append(about(self._raw.place, message))

    def _number(self, column: str, cell: Any = None) -> float | None:
        cell = self._raw.cells.get(column) if cell is None else cell
        if cell is None or cells.is_not_given(cell):
            return None
        place = f"{self._raw.place}: {column}"
        if column == "CoV":
            return read_quantity(cell, place, unit_named(""), self._mark, (0, 1))
        if split_unit(cell)[1] == "%" and "%" not in self._unit.name:
            raise self._error(
                f"{column} is {quoted(cell)}, but this row is not in percent. Enter it in the "
                'row\'s unit; for a share of the mean, write "0.2 × mean".'
            )
        return read_value(cell, place, self._raw.parameter, self._unit, self._mark)

    def _spread(self, mean: float | None, has_offset: bool) -> float | None:
        """The sd, from the Std dev or the CoV column, or from "0.5 μ" as SHRP2 prints it."""
        cell = self._raw.cells.get("Std dev")
        share = _SHARE_OF_MEAN.fullmatch(cell.strip()) if isinstance(cell, str) else None
        sd = None if share else self._number("Std dev")
        cov = self._number("CoV", share[1] if share else None)
        for column, value in (("Std dev", sd), ("CoV", cov)):
            if value is not None and value < 0:
                raise self._error(
                    f"{column} is {value:g}, but cannot be negative. Enter 0 or more."
                )
        if cov is None or mean is None:
            return sd
        if has_offset and cov:
            if sd is not None:
                return sd
            raise self._error("a CoV depends on the temperature scale. Enter a Std dev instead.")
        if cov > _LARGEST_COV:
            raise self._error(
                f"CoV is {cov:g}. Did you mean {cov / 100:g}? Enter it as a fraction."
            )
        if sd is not None and not math.isclose(sd, cov * abs(mean), rel_tol=0.05):
            raise self._error(f"Std dev {sd:g} and CoV {cov:g} disagree. Clear one of them.")
        return cov * abs(mean) if sd is None else sd

    def _name(self, sd: float | None) -> str:
        cell = self._raw.cells.get("Distribution")
        cells.refuse_error(cell, f"{self._raw.place}: Distribution")
        if "Distribution" not in self._raw.cells:
            return "Deterministic"
        name = DISTRIBUTIONS.get(name_key(cells.text(cell)))
        if name:
            return name
        choices = f"Choose one of {', '.join(dict.fromkeys(DISTRIBUTIONS.values()))}."
        if not cells.is_not_given(cell) and cells.text(cell) != "0":  # AASHTO prints 0 for none
            given = cells.text(cell)
            hint = did_you_mean(given, DISTRIBUTIONS)
            raise self._error(f"Distribution {quoted(given)} is not known.{hint} {choices}")
        if sd or self._number("Lower") or self._number("Upper"):
            raise self._error(f"Distribution is blank, but a spread is given. {choices}")
        return "Deterministic"

    def read(self, has_offset: bool, beta_bounds: tuple[float, float] | None) -> Statement:
        """`has_offset` marks °C and °F; `beta_bounds` stand in for a blank Lower and Upper."""
        mean, lower, upper = self._number("Mean"), self._number("Lower"), self._number("Upper")
        sd = self._spread(mean, has_offset)
        if mean is None and (lower is None or upper is None or self._name(sd) != "Uniform"):
            raise self._error("Mean is blank. Enter this project's value.")
        name = self._name(sd)
        if name == "Uniform":
            return self._uniform(mean, sd, lower, upper)
        assert mean is not None
        if name != "Beta" and (lower or upper):
            self._warn("Lower and Upper are ignored: only Beta and Uniform use them. Clear them.")
        if name == "Deterministic":
            if sd:
                self._warn(
                    "Std dev is ignored: the row has no distribution, so it is fixed. Choose one."
                )
            return Statement(name, rel.Deterministic(mean), mean)
        if sd is None:
            raise self._error(
                f"Std dev is blank, but {name} needs it. Enter it, or choose Deterministic."
            )
        if sd == 0:
            fixed = 10.0 ** min(mean, 300) if name == "Log10-normal" else mean
            return Statement("Deterministic", rel.Deterministic(fixed), fixed)
        if name == "Beta":
            lower, upper = self._beta_bounds(lower, upper, beta_bounds)
            return Statement(
                name, self._make(rel.Beta, mean, sd, lower, upper), mean, sd, lower, upper
            )
        return Statement(name, self._make(_BY_MOMENTS[name], mean, sd), mean, sd)

    def _make(self, kind: Callable[..., rel.Distribution], *numbers: float) -> rel.Distribution:
        try:
            return kind(*numbers)
        except InputError as error:
            raise self._error(str(error)) from None

    def _beta_bounds(
        self, lower: float | None, upper: float | None, usual: tuple[float, float] | None
    ) -> tuple[float, float]:
        if lower is not None and upper is not None:
            return lower, upper
        if usual is None or lower is not None or upper is not None:
            raise self._error("Beta needs both Lower and Upper. Enter them.")
        low, high = usual
        self._warn(Note(f"Lower and Upper are blank, so fib's {low:g} and {high:g} are used."))
        return usual

    def _uniform(
        self, mean: float | None, sd: float | None, lower: float | None, upper: float | None
    ) -> Statement:
        if lower is None and upper is None and mean is not None and sd is not None:
            lower, upper = mean - math.sqrt(3) * sd, mean + math.sqrt(3) * sd
        if lower is None or upper is None:
            raise self._error(
                "Uniform needs Lower and Upper, or else Mean and Std dev. Enter them."
            )
        uniform = (
            rel.Deterministic(lower) if lower == upper else self._make(rel.Uniform, lower, upper)
        )
        for column, given, implied in (("Mean", mean, uniform.mean), ("Std dev", sd, uniform.sd)):
            if given is not None and abs(given - implied) > 0.05 * uniform.sd:
                raise self._error(
                    f"{column} is {given:g}, but Lower and Upper make it {implied:.4g}. "
                    f"Clear the {column}, or correct the bounds."
                )
        return Statement("Uniform", uniform, uniform.mean, uniform.sd, lower, upper)
