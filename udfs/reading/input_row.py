"""Reading the cells of one row of an input table."""

import math
import re
from collections.abc import Mapping
from typing import Any

from spanlife.core import InputError
from spanlife.core.entries import Entry, Statement
from spanlife.core.entry_checks import Stated, convertible
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.core.statements import CHOOSE, FIXED
from spanlife.core.units import Kind, Unit, unit_named
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.input_layout import DISTRIBUTIONS, RawRow
from spanlife.udfs.reading.numbers import is_plain_number, read_quantity, split_unit
from spanlife.udfs.reading.records import read_value

_SHARE_OF_MEAN = re.compile(r"(.{1,40}?)\s*[x×*·]?\s*(?:μ|µ|mu|mean)", re.IGNORECASE)
_LARGEST_COV = 3


def read_row(raw: RawRow, mark: str | None, others: Mapping[str, Entry]) -> Stated:
    """`others` give the densities, which tell what is plausible for chloride per volume."""
    written = _written_unit(raw)
    unit = convertible(raw.parameter, written, others, raw.place)

    def number(column: str, cell: Any) -> float | None:
        if cell is None or cells.is_not_given(cell):
            return None
        if is_plain_number(cell):
            return float(cell)
        if column == "CoV":
            return read_quantity(cell, column, unit_named(""), mark, (0, 1))
        if split_unit(cell)[1] == "%" and "%" not in unit.name:
            raise InputError(
                f"{column} is {quoted(cell)}, but this row is not in percent. Enter it in the "
                'row\'s unit; for a share of the mean, write "0.2 × mean".'
            )
        return read_value(cell, column, raw.parameter, unit, mark)

    spread = raw.cells.get("Std dev")
    share = _SHARE_OF_MEAN.fullmatch(spread.strip()) if isinstance(spread, str) else None
    try:
        mean, lower, upper = (number(c, raw.cells.get(c)) for c in ("Mean", "Lower", "Upper"))
        sd = None if share else number("Std dev", spread)
        cov = number("CoV", share[1] if share else raw.cells.get("CoV"))
        stated = Statement(_name(raw), mean, _spread(mean, sd, cov, unit), lower, upper)
    except InputError as error:
        raise InputError(f"{raw.place}: {error}") from None
    by_cov = cells.is_not_given(spread) and cov is not None
    return Stated(raw.parameter, written, stated, raw.place, raw.notes.strip(), raw.number, by_cov)


def _spread(mean: float | None, sd: float | None, cov: float | None, unit: Unit) -> float | None:
    """The sd, from the Std dev or the CoV column, or from "0.5 μ" as SHRP2 prints it."""
    for column, value in (("Std dev", sd), ("CoV", cov)):
        if value is not None and value < 0:
            raise InputError(f"{column} is {value:g}, but cannot be negative. Enter 0 or more.")
    if cov is None or mean is None:
        return sd
    if unit.offset and cov:
        if sd is not None:
            return sd
        raise InputError("a CoV depends on the temperature scale. Enter a Std dev instead.")
    if cov > _LARGEST_COV:
        raise InputError(f"CoV is {cov:g}. Did you mean {cov / 100:g}? Enter it as a fraction.")
    if sd is not None and not math.isclose(sd, cov * abs(mean), rel_tol=0.05):
        raise InputError(f"Std dev {sd:g} and CoV {cov:g} disagree. Clear one of them.")
    return cov * abs(mean) if sd is None else sd


def _name(raw: RawRow) -> str:
    cell = raw.cells.get("Distribution", FIXED)
    cells.refuse_error(cell, "Distribution")
    text = cells.text(cell)
    if cells.is_not_given(cell) or text == "0":  # AASHTO prints 0 for none
        return ""
    if name_key(text) not in DISTRIBUTIONS:
        hint = did_you_mean(text, DISTRIBUTIONS)
        raise InputError(f"Distribution {quoted(text)} is not known.{hint} {CHOOSE}")
    return DISTRIBUTIONS[name_key(text)]


def _written_unit(raw: RawRow) -> Unit:
    cells.refuse_error(raw.cells.get("Unit"), f"{raw.place}: Unit")
    given = cells.text(raw.cells.get("Unit")) or raw.label_unit
    unit = raw.parameter.unit(given[:80])
    if raw.label_unit and unit != raw.parameter.unit(raw.label_unit):
        raise InputError(
            f"{raw.place}: the label says {raw.label_unit} but Unit says {quoted(given)}. Keep one."
        )
    if unit and raw.parameter.accepts(unit):
        return unit
    offered = " or ".join(dict.fromkeys(raw.parameter.units))
    remedy = f"Enter {offered}." if offered else "Leave it blank."
    if not given:
        raise InputError(f"{raw.place}: Unit is blank. {remedy}")
    cause = "does not fit this row" if unit else "is not known"
    if unit and unit.kind is Kind.PERCENT and raw.parameter.kind is Kind.OF_BINDER:
        cause = "does not say of what"
    raise InputError(f"{raw.place}: Unit {quoted(given)} {cause}. {remedy}")
