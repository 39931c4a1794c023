"""The alternatives, one a row. A blank cell takes the input table's value."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from spanlife.core import InputError
from spanlife.core.cost import parameters as prices
from spanlife.core.cost.comparison import Comparison, compare
from spanlife.core.cost.life_cycle import Alternative, idle_prices
from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as rows
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.propagation import parameters as later
from spanlife.core.propagation.stages import FIXED
from spanlife.core.reliability import Deterministic
from spanlife.core.units import Kind, Unit
from spanlife.core.verdict import Note, about
from spanlife.udfs.diffusion import repair_table
from spanlife.udfs.diffusion.element_checks import completed
from spanlife.udfs.diffusion.entries import (
    Entries,
    Entry,
    read_entries,
    read_records,
    record_entries,
)
from spanlife.udfs.diffusion.table import design_from, propagation_model, with_climate
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.input_table import chosen
from spanlife.udfs.reading.records import Record

MAX_ALTERNATIVES = 6
SIMULATIONS = Scalar("simulations", 256, 2**14, 2048)
NAME = replace(repair_table.NAME, required=True)
_LONGEST_NAME = 60
_MOST_WORK = 2**18  # simulations times repairs
_WORDS = {
    p: TextColumn(p.key, p.label, p.aliases, required=False)
    for p in prices.ALL_PARAMETERS
    if p.choices
}
_NUMBERS = tuple(replace(p, required=False) for p in prices.ALL_PARAMETERS if not p.choices)
_COMMON = (rows.STUDY_PERIOD, rows.TEMPERATURE, prices.INFLATION, prices.DISCOUNT)


@dataclass(frozen=True)
class Study:
    """`given` holds each alternative's entries, for their units."""

    alternatives: tuple[Alternative, ...]
    given: tuple[Entries, ...]
    period: float
    warnings: tuple[str, ...]

    def compared(self, simulations: float) -> Comparison:
        samples = 2 ** math.ceil(math.log2(simulations))
        repairs = sum(len(each.design.repairs) for each in self.alternatives)
        if samples * repairs > _MOST_WORK:
            raise InputError(
                f"{samples:,} simulations of {repairs} repairs would take too long. Take at most "
                f"{2 ** int(math.log2(_MOST_WORK / repairs)):,}."
            )
        return compare(self.alternatives, self.period, samples)

    def require_within(self, years: float) -> None:
        if years > self.period:
            raise InputError(
                f"The design life of {years:g} years is beyond the Study period of "
                f"{self.period:g} years. Shorten the one, or lengthen the other."
            )


def read_study(
    inputs: Cells, alternatives: Cells, repairs: Cells, temperatures: Cells, units: Cells = None
) -> Study:
    table, base = read_entries(inputs)
    warnings = list(table.warnings)
    base, seasons = with_climate(base, temperatures, units, warnings)
    if not base.has(rows.STUDY_PERIOD):
        warnings.append(
            Note(f"There is no Study period, so {prices.USUAL_STUDY_PERIOD:g} years is used.")
        )
    if not base.has(prices.AREA):
        warnings.append(Note("There is no Exposed area, so the costs are for 1 m² (10.76 ft²)."))
        base = base.changed({prices.AREA.key: _fixed(prices.AREA, 1)})
    records = _by_name(alternatives)
    schedules = _schedules(repairs, list(records))
    found, doubts = [], {}
    for name, record in records.items():
        doubts[name] = list[str]()
        try:
            given = _changed(base, record, doubts[name]) if record else base
            own_rate = given.mean(later.RATE) != base.mean(later.RATE)
            found.append(
                _alternative(name, given, seasons, schedules[name], own_rate, doubts[name])
            )
        except InputError as error:
            raise InputError(f"{quoted(name)}: {error}" if record else error) from None
    return Study(
        tuple(each for each, _ in found),
        tuple(given for _, given in found),
        base.mean(rows.STUDY_PERIOD, prices.USUAL_STUDY_PERIOD),
        (*warnings, *by_alternative(doubts)),
    )


def by_alternative(doubts: dict[str, list[str]]) -> Iterator[str]:
    """Each warning once, with the names of those that it concerns, unless that is all of them."""
    for doubt in dict.fromkeys(doubt for each in doubts.values() for doubt in each):
        names = [quoted(name) for name, each in doubts.items() if doubt in each]
        yield doubt if len(names) == len(doubts) else about(", ".join(names), doubt)


def _fixed(parameter: Parameter, value: float) -> Entry:
    return Entry(Deterministic(value), Unit(parameter.units[1], Kind.OTHER), parameter.label)


def _by_name(alternatives: Cells) -> dict[str, Record | None]:
    """With no alternatives, the input table is the only one."""
    columns: tuple[Column, ...] = (NAME, *_WORDS.values(), *_NUMBERS)
    records = read_records(alternatives, columns, "Alternatives", "Alternative, w/cm, Cover (in)")
    if len(records) > MAX_ALTERNATIVES:
        raise InputError(
            f"Alternatives has {len(records):,} rows. Give at most {MAX_ALTERNATIVES}."
        )
    named: dict[str, Record | None] = {}
    for record in records:
        name, place = " ".join(record.text(NAME).split()), record.place(NAME)
        if not name:
            raise InputError(f"{place} is blank. Name the alternative, or clear the row.")
        if len(name) > _LONGEST_NAME:
            raise InputError(f"{place} is too long. Keep it to {_LONGEST_NAME} characters.")
        if name.casefold() in map(str.casefold, named):
            raise InputError(f"{place}: {quoted(name)} is used twice. Give each its own name.")
        named[name] = record
    return named or {"Base case": None}


def _schedules(repairs: Cells, names: Sequence[str]) -> dict[str, list[Record]]:
    found: dict[str, list[Record]] = {name: [] for name in names}
    known = {name.casefold(): name for name in names}
    for record in repair_table.repair_records(repairs):
        text = " ".join(record.text(repair_table.NAME).split())
        name = names[0] if not text and len(names) == 1 else known.get(text.casefold())
        if name is None:
            hint = did_you_mean(text, {name_key(name): name for name in names})
            raise InputError(
                f"{record.place(repair_table.NAME)} is {quoted(text) if text else 'blank'}.{hint} "
                f"Enter one of {', '.join(map(quoted, names))}, or clear the row."
            )
        found[name].append(record)
    return found


def _changed(base: Entries, record: Record, warnings: list[str]) -> Entries:
    words = {p.key: chosen(p, record.cells.get(c), record.place(c)) for p, c in _WORDS.items()}
    own = Entries(
        record_entries(record, _NUMBERS, base, warnings), {k: w for k, w in words.items() if w}
    )
    for parameter in filter(own.has, _COMMON):
        raise InputError(
            f"{own[parameter].place} must be the same for all. Clear it, and use the input table."
        )
    given = Entries({**base.numbers, **own.numbers}, {**base.words, **own.words})
    for source, direct in _overruled(base, given):
        differs = (
            given.word(source) != base.word(source)
            if source.choices
            else given.mean(source) != base.mean(source)
        )
        if differs and base.has(direct) and not own.has(direct):
            raise InputError(
                f"its {source.label} would have no effect, since the input table gives "
                f"{direct.label} directly. Clear that row, or give this alternative its own "
                f"{direct.label}."
            )
    return given


def _overruled(base: Entries, given: Entries) -> Iterator[tuple[Parameter, Parameter]]:
    """Each input that works through another, which a table may also give directly."""
    yield from ((rows.W_CM, rows.D28), (rows.SILICA_FUME, rows.D28))
    yield from ((rows.FLY_ASH, rows.DECAY), (rows.SLAG, rows.DECAY))
    yield from ((rows.EXPOSURE, rows.SURFACE), (rows.NITRITE, rows.CRITICAL))
    steels = base.word(rows.STEEL), given.word(rows.STEEL)
    if mix.STAINLESS in steels:
        yield rows.STEEL, rows.CRITICAL
    if mix.EPOXY in steels and given.word(later.MODEL) == FIXED:
        yield rows.STEEL, later.PERIOD


def _alternative(
    name: str,
    given: Entries,
    seasons: tuple[float, ...],
    repairs: list[Record],
    own_rate: bool,
    warnings: list[str],
) -> tuple[Alternative, Entries]:
    given = completed(given, warnings)
    model = propagation_model(given, warnings, own_rate)
    schedule = repair_table.read_schedule(repairs, given, warnings)
    for repair in schedule:
        repair_table.require_price(repair)
    idle = idle_prices(design_from(given, seasons, ()))
    missing = [p for p in prices.USUAL if not given.has(p) and p.key not in idle]
    given = given.changed({p.key: _fixed(p, prices.USUAL[p]) for p in missing})
    if missing:
        listed = ", ".join(f"{p.label} {given[p].show()}" for p in missing)
        warnings.append(
            Note(f"These are not given, so the Life-365 method's defaults are used: {listed}.")
        )
    # The input table's own repair bears on an alternative only through its schedule.
    spare = {*idle, *(p.key for p in prices.REPAIR_ROWS)}
    used = replace(given, numbers={k: e for k, e in given.numbers.items() if k not in spare})
    return Alternative(name, design_from(used, seasons, schedule), model), given
