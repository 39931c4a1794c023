"""The input table: a range laid out like the SHRP2 and VDOT tables, read into SI distributions."""

from dataclasses import dataclass, field, replace

import numpy as np

from spanlife.core import InputError
from spanlife.core.chloride.content import to_binder
from spanlife.core.names import name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Distribution, Normal
from spanlife.core.units import Kind, Unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import choice
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.input_layout import DISTRIBUTIONS, NUMBER_COLUMNS, RawRow, find_rows
from spanlife.udfs.reading.input_row import RowReader, Statement
from spanlife.udfs.reading.numbers import decimal_mark

_BINDER, _DENSITY = "binder_content", "concrete_density"
_SHARE_BELOW_ZERO = 0.1  # worth a warning; VDOT's own initial chloride has 5%


@dataclass(frozen=True)
class Row:
    """A row as stated, and its distribution in the solver's unit."""

    raw: RawRow
    unit: Unit
    stated: Statement
    distribution: Distribution


@dataclass(frozen=True)
class Table:
    """The rows that are filled in, by parameter key and in the model's order."""

    rows: dict[str, Row]
    warnings: tuple[str, ...]
    words: dict[str, str] = field(default_factory=dict)  # of the rows that hold a choice


def _all_at_once(problems: list[str], missing: list[str]) -> InputError:
    """Everything that is wrong with a table, so that it can be put right in one go."""
    places: dict[str, list[str]] = {}
    for problem in problems:
        place, _, cause = problem.partition(": ")
        places.setdefault(cause, []).append(place)
    messages = [f"{', '.join(where)}: {cause}" for cause, where in places.items()]
    messages += [f"{label} is missing. Add a row for it." for label in missing]
    return InputError(" ".join(messages))


def read_table(inputs: Cells, parameters: tuple[Parameter, ...], first_row: int = 1) -> Table:
    """Read and check a table. `first_row` is the number by which messages call its top row."""
    found = find_rows(cells.grid(inputs, "inputs"), parameters, first_row)
    mark = decimal_mark(raw.cells.get(c) for raw in found.values() for c in NUMBER_COLUMNS)
    filled = [
        raw
        for raw in found.values()
        if raw.parameter.required
        or raw.parameter.choices
        or not all(cells.is_not_given(raw.cells.get(column)) for column in NUMBER_COLUMNS)
    ]
    words: dict[str, str] = {}
    rows: dict[str, Row] = {}
    warnings: list[str] = []
    problems: list[str] = []
    # The densities go first: chloride rows may need them to convert their unit.
    for raw in sorted(filled, key=lambda raw: raw.parameter.kind is not Kind.DENSITY):
        try:
            if not raw.parameter.choices:
                rows[raw.parameter.key] = _read_row(raw, mark, rows, warnings)
            elif word := _read_word(raw):
                words[raw.parameter.key] = word
        except InputError as error:
            problems.append(str(error))
            if raw.parameter.kind is Kind.DENSITY:
                break
    missing = [p.label for p in parameters if p.required and p.key not in found]
    if problems or missing:
        raise _all_at_once(problems, missing)
    return Table({p.key: rows[p.key] for p in parameters if p.key in rows}, tuple(warnings), words)


def chosen(parameter: Parameter, cell: Cells, place: str) -> str:
    """The one of a parameter's choices that a cell names, or "" for a blank."""
    if cells.is_not_given(cell):
        return ""
    names = {name_key(name): each[0] for each in parameter.choices for name in each}
    given = cells.word(cell, place)
    return choice(names.get(name_key(given), given), place, [each[0] for each in parameter.choices])


def _read_word(raw: RawRow) -> str:
    word = chosen(raw.parameter, raw.cells["Mean"], f"{raw.place}: Mean")
    beside = (cells.text(cell) for name, cell in raw.cells.items() if name != "Parameter")
    if not word and any(
        not cells.is_not_given(t) and name_key(t) not in DISTRIBUTIONS for t in beside
    ):
        raise InputError(f"{raw.place}: Mean is blank. Enter the word there, or clear the row.")
    return word


def _read_row(raw: RawRow, mark: str | None, rows: dict[str, Row], warnings: list[str]) -> Row:
    written = _written_unit(raw)
    unit = _convertible(raw, written, rows)
    reader = RowReader(raw, mark, unit, warnings)
    same_unit = written.kind is raw.parameter.kind and written.scale == 1
    stated = reader.read(written.offset != 0, raw.parameter.beta_bounds if same_unit else None)
    _check_plausible(raw, unit, stated, warnings)
    distribution = stated.distribution
    try:
        if unit.offset:
            distribution = distribution.with_mean(distribution.mean + unit.offset / unit.scale)
        if unit.scale != 1:
            distribution = distribution.scaled(unit.scale)
    except InputError as error:
        raise InputError(f"{raw.place}: {error}") from None
    _check_tails(raw, distribution, warnings)
    return Row(raw, unit, stated, distribution)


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


def _convertible(raw: RawRow, unit: Unit, rows: dict[str, Row]) -> Unit:
    """The unit with the scale that takes it to the solver's, which may depend on other rows."""
    if unit.kind is raw.parameter.kind:
        return unit
    if unit.kind is Kind.PERCENT:
        return replace(unit, scale=0.01)
    return replace(unit, scale=unit.scale * binder_factor(unit, rows, raw.place))


def binder_factor(unit: Unit, rows: dict[str, Row], place: str) -> float:
    """As `to_binder`, with the binder content and the density that these rows give."""
    densities = (rows[k].distribution.mean if k in rows else None for k in (_BINDER, _DENSITY))
    try:
        return to_binder(unit, *densities)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _within(value: float, low: float, high: float) -> bool:
    return low - 1e-9 * abs(low) <= value <= high + 1e-9 * abs(high)


def _check_plausible(raw: RawRow, unit: Unit, stated: Statement, warnings: list[str]) -> None:
    parameter, mean, sd = raw.parameter, stated.distribution.mean, stated.distribution.sd

    def span(low: float, high: float) -> str:
        return f"{unit.from_solver(low):.4g} to {unit.show(unit.from_solver(high), 4)}"

    def hint() -> str:
        usual = parameter.usual or (parameter.lowest, parameter.highest)
        for other in filter(None, map(parameter.unit, parameter.units)):
            comparable = other.kind is unit.kind is parameter.kind
            if comparable and other != unit and _within(other.to_solver(mean), *usual):
                return f" Did you mean {other.name}?"
        if unit.kind is Kind.OF_BINDER and _within(100 * mean, *usual):
            return f" Did you mean {100 * mean:g}? Type it with no % sign."
        return ""

    if not _within(unit.to_solver(mean), parameter.lowest, parameter.highest):
        raise InputError(
            f"{raw.place}: Mean is {unit.show(mean)}.{hint()} "
            f"Enter {span(parameter.lowest, parameter.highest)}"
            + (", or change the unit." if unit.name else ".")
        )
    if sd and not parameter.largest_sd:
        raise InputError(f"{raw.place}: this is a constant of the model. Choose Deterministic.")
    if not _within(sd * unit.scale, 0, parameter.largest_sd):
        raise InputError(
            f"{raw.place}: Std dev is {unit.show(sd)}. Is it in the same unit as the Mean? "
            f"Enter at most {unit.show(parameter.largest_sd / unit.scale, 4)}."
        )
    largest = max(parameter.highest, -parameter.lowest)
    for column, bound in (("Lower", stated.lower), ("Upper", stated.upper)):
        if bound is not None and abs(unit.to_solver(bound)) > 20 * largest:
            raise InputError(
                f"{raw.place}: {column} is {unit.show(bound)}, far out of scale with the Mean. "
                "Enter it in the row's unit."
            )
    if (
        parameter.usual
        and unit.to_solver(mean)
        and not _within(unit.to_solver(mean), *parameter.usual)
    ):
        warnings.append(
            f"{raw.place}: Mean is {unit.show(mean)}, outside the usual "
            f"{span(*parameter.usual)}.{hint()} Check the value and its unit."
        )


def _check_tails(raw: RawRow, distribution: Distribution, warnings: list[str]) -> None:
    may_cross = isinstance(distribution, Normal) or getattr(distribution, "lower", 0) < 0
    if may_cross and raw.parameter.lowest >= 0 and distribution.mean < 4 * distribution.sd:
        share = float(distribution.at_most(np.zeros(1))[0])
        if share > _SHARE_BELOW_ZERO:
            warnings.append(
                f"{raw.place}: {share:.0%} of this distribution lies below zero, and counts as "
                "zero. Consider Lognormal or Beta."
            )
