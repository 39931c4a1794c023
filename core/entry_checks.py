"""Making an entry: its unit converted, and its numbers checked against its parameter's range."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from spanlife.core import statements
from spanlife.core.entries import Entries, Entry, Statement
from spanlife.core.errors import InputError
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Normal
from spanlife.core.reliability.from_python import as_distribution
from spanlife.core.units import Kind, Unit
from spanlife.core.verdict import Unsettled, about

_BINDER, _DENSITY = "binder_content", "concrete_density"
_SHARE_BELOW_ZERO = 0.1  # worth a warning; VDOT's own initial chloride has 5%


class Stated(NamedTuple):
    """A row before it is checked. `unit` is as written, so may not yet convert to the solver's."""

    parameter: Parameter
    unit: Unit
    statement: Statement
    place: str
    source: str = ""
    row: int = 0
    by_cov: bool = False


def entries_from(given: Iterable[Stated], words: Mapping[str, str] | None = None) -> Entries:
    """Checks every row, and refuses with all that is wrong at once."""
    stated, warnings, problems = list(given), list[str](), list[str]()
    rows: dict[str, Entry] = {}
    densities: tuple[Entry, ...] = ()
    # The densities go first: chloride rows may need them to convert their unit.
    for each in sorted(stated, key=lambda each: each.parameter.kind is not Kind.DENSITY):
        try:
            rows[each.parameter.key], own = _checked_row(each, densities)
            warnings += own
            if each.parameter.kind is Kind.DENSITY:
                densities = tuple(rows.values())
        except InputError as error:
            problems.append(str(error))
            if each.parameter.kind is Kind.DENSITY:
                break
    if problems:
        raise all_at_once(problems)
    ordered = {each.parameter.key: rows[each.parameter.key] for each in stated}
    return Entries(ordered, words or {}, tuple(warnings))


@lru_cache(maxsize=64)
def _checked_row(given: Stated, densities: tuple[Entry, ...]) -> tuple[Entry, tuple[str, ...]]:
    """The tables of a batch or a study have most of their rows in common."""
    others, warnings = {each.parameter.key: each for each in densities}, list[str]()
    return make_entry(given, others, warnings), tuple(warnings)


def all_at_once(problems: Iterable[str], missing: Iterable[str] = ()) -> InputError:
    """Everything that is wrong with a table, so that it can be put right in one go."""
    places: dict[str, list[str]] = {}
    for problem in problems:
        place, _, cause = problem.partition(": ")
        places.setdefault(cause, []).append(place)
    messages = [f"{', '.join(where)}: {cause}" for cause, where in places.items()]
    messages += [f"{label} is missing. Add a row for it." for label in missing]
    return InputError(" ".join(messages))


def make_entry(given: Stated, others: Mapping[str, Entry], warnings: list[str]) -> Entry:
    """`others` give the densities, which chloride per volume needs."""
    parameter, own = given.parameter, list[str]()
    unit = convertible(parameter, given.unit, others, given.place)
    same_unit = given.unit.kind is parameter.kind and given.unit.scale == 1
    try:
        stated = statements.completed(
            given.statement, parameter.beta_bounds if same_unit else None, own
        )
        distribution = statements.distribution_of(stated)
        own += _in_range(parameter, unit, stated, distribution.mean, distribution.sd)
        if unit.offset:
            distribution = distribution.with_mean(distribution.mean + unit.offset / unit.scale)
        if unit.scale != 1:
            distribution = distribution.scaled(unit.scale)
    except InputError as error:
        raise InputError(f"{given.place}: {error}") from None
    entry = Entry(parameter, distribution, unit, given.place, stated, *given[4:])
    warnings += [about(given.place, warning) for warning in (*own, *_below_zero(entry))]
    return entry


def range_doubts(entry: Entry) -> list[str]:
    """For an entry that was not made from a row. Refuses one that is out of its range."""
    unit, stated = entry.unit, entry.stated
    try:
        own = [*_in_range(entry.parameter, unit, stated, stated.mean, stated.sd or 0)]
    except InputError as error:
        raise InputError(f"{entry.place}: {error}") from None
    return [about(entry.place, warning) for warning in (*own, *_below_zero(entry))]


def entries_of(values: Mapping[str, Any], parameters: Iterable[Parameter]) -> Entries:
    """From Python values in the solver's units. One out of its range unsettles any verdict."""
    known = {parameter.key: parameter for parameter in parameters}
    rows, words, warnings = {}, {}, list[str]()
    for key, value in values.items():
        if (parameter := known.get(key)) is None:
            hint = did_you_mean(key, {name_key(each): each for each in known})
            raise InputError(f"{quoted(key)} is not an input of this model.{hint} Remove it.")
        if parameter.choices:
            words[key] = parameter.choice(str(value), key)
            continue
        rows[key] = Entry.of(parameter, as_distribution(value, key), parameter.solver_unit())
        try:
            warnings += range_doubts(rows[key])
        except InputError as error:
            warnings.append(Unsettled(error))
    if missing := [key for key, each in known.items() if each.required and key not in values]:
        raise InputError(f"These inputs are missing: {', '.join(missing)}. Give them.")
    return Entries(rows, words, tuple(warnings))


def convertible(parameter: Parameter, unit: Unit, rows: Mapping[str, Entry], place: str) -> Unit:
    """The unit with the scale that takes it to the solver's, which may depend on other rows."""
    if unit.kind is parameter.kind:
        return unit
    if unit.kind is Kind.PERCENT:
        return replace(unit, scale=0.01)
    return replace(unit, scale=unit.scale * binder_factor(unit, rows, place))


def binder_factor(unit: Unit, rows: Mapping[str, Entry], place: str) -> float:
    """The factor from % concrete or kg/m³, whichever the unit is a multiple of, to % binder."""
    binder, density = (rows[key].mean if key in rows else None for key in (_BINDER, _DENSITY))
    if unit.kind is Kind.OF_BINDER:
        return 1.0
    is_of_concrete = unit.kind is Kind.OF_CONCRETE
    if binder and not is_of_concrete:
        return 100 / binder
    if binder and density:
        return density / binder
    missing = ["a Concrete density row"] if is_of_concrete and not density else []
    missing += [] if binder else ["a Binder content row"]
    raise InputError(
        f"{place}: chloride in {unit.name} needs {' and '.join(missing)} in the input table, in "
        "lb/yd³ or kg/m³. Enter that, or give the chloride in % binder."
    )


def within(value: float, low: float, high: float) -> bool:
    """A limit that has been converted to inches and back is still within."""
    return low - 1e-9 * abs(low) <= value <= high + 1e-9 * abs(high)


def _in_range(
    parameter: Parameter, unit: Unit, stated: Statement, mean: float, sd: float
) -> Iterator[str]:
    """Refuses what is out of range, and warns of what is unusual. Numbers are in `unit`."""

    def span(low: float, high: float) -> str:
        return f"{unit.from_solver(low):.4g} to {unit.show(unit.from_solver(high), 4)}"

    def hint() -> str:
        usual = parameter.usual or (parameter.lowest, parameter.highest)
        for other in filter(None, map(parameter.unit, parameter.units)):
            comparable = other.kind is unit.kind is parameter.kind
            if comparable and other != unit and within(other.to_solver(mean), *usual):
                return f" Did you mean {other.name}?"
        if unit.kind is Kind.OF_BINDER and within(100 * mean, *usual):
            return f" Did you mean {100 * mean:g}? Type it with no % sign."
        return ""

    if not within(unit.to_solver(mean), parameter.lowest, parameter.highest):
        raise InputError(
            f"Mean is {unit.show(mean)}.{hint()} "
            f"Enter {span(parameter.lowest, parameter.highest)}"
            + (", or change the unit." if unit.name else ".")
        )
    if sd and not parameter.largest_sd:
        raise InputError("this is a constant of the model. Choose Deterministic.")
    if not within(sd * unit.scale, 0, parameter.largest_sd):
        raise InputError(
            f"Std dev is {unit.show(sd)}. Is it in the same unit as the Mean? "
            f"Enter at most {unit.show(parameter.largest_sd / unit.scale, 4)}."
        )
    largest = max(parameter.highest, -parameter.lowest)
    for column, bound in (("Lower", stated.lower), ("Upper", stated.upper)):
        if bound is not None and abs(unit.to_solver(bound)) > 20 * largest:
            raise InputError(
                f"{column} is {unit.show(bound)}, far out of scale with the Mean. "
                "Enter it in the row's unit."
            )
    if (
        parameter.usual
        and unit.to_solver(mean)
        and not within(unit.to_solver(mean), *parameter.usual)
    ):
        yield (
            f"Mean is {unit.show(mean)}, outside the usual "
            f"{span(*parameter.usual)}.{hint()} Check the value and its unit."
        )


def _below_zero(entry: Entry) -> Iterator[str]:
    given = entry.distribution
    may_cross = isinstance(given, Normal) or getattr(given, "lower", 0) < 0
    if may_cross and entry.parameter.lowest >= 0 and given.mean < 4 * given.sd:
        share = float(given.at_most(np.zeros(1))[0])
        if share > _SHARE_BELOW_ZERO:
            yield (
                f"{share:.0%} of this distribution lies below zero, and counts as zero. Consider "
                "Lognormal or Beta."
            )
