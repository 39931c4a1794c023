"""Alternatives from what they have in common and what each states for itself."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from spanlife.core.changes import with_scatter_of
from spanlife.core.cost import parameters as prices
from spanlife.core.cost.comparison import Comparison, compare
from spanlife.core.cost.life_cycle import Alternative, idle_prices
from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.checks import design_from, no_temperature
from spanlife.core.diffusion.element_checks import completed
from spanlife.core.diffusion.repairs import RepairRow, StatedRepair, schedule_of
from spanlife.core.entries import Entries, Entry
from spanlife.core.errors import InputError
from spanlife.core.names import quoted
from spanlife.core.parameters import Parameter
from spanlife.core.propagation import parameters as later
from spanlife.core.propagation.checks import propagation_model
from spanlife.core.propagation.stages import FIXED
from spanlife.core.reliability import Deterministic
from spanlife.core.units import Kind, Unit
from spanlife.core.verdict import Note, about

_MOST_WORK = 2**18  # simulations times repairs
_COMMON = (rows.STUDY_PERIOD, rows.TEMPERATURE, *prices.RATES)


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


def study_of(
    base: Entries,
    seasons: tuple[float, ...],
    own: Mapping[str, Entries | None],
    repairs: Mapping[str, Sequence[RepairRow]],
) -> Study:
    """`own` holds each alternative's means and choices; None is the common inputs as they stand."""
    warnings = [*base.warnings, *no_temperature(base)]
    if not base.has(rows.STUDY_PERIOD):
        usual = prices.USUAL_STUDY_PERIOD
        warnings.append(Note(f"There is no Study period, so {usual:g} years is used."))
    if not base.has(prices.AREA):
        warnings.append(Note("There is no Exposed area, so the costs are for 1 m² (10.76 ft²)."))
        base = base.changed([_fixed(prices.AREA, 1)])
    made, doubts = [], {}
    for name, means in own.items():
        doubts[name] = [*means.warnings] if means else []
        try:
            given = _changed(base, with_scatter_of(base, means)) if means else base
            own_rate = given.mean(later.RATE) != base.mean(later.RATE)
            schedule = repairs.get(name, ())
            made.append(_alternative(name, given, seasons, schedule, own_rate, doubts[name]))
        except InputError as error:
            raise InputError(f"{quoted(name)}: {error}" if means else error) from None
    return Study(
        tuple(each for each, _ in made),
        tuple(given for _, given in made),
        base.mean(rows.STUDY_PERIOD, prices.USUAL_STUDY_PERIOD),
        (*warnings, *by_alternative(doubts)),
    )


def by_alternative(doubts: dict[str, list[str]]) -> Iterator[str]:
    """Each warning once, with the names of those that it concerns, unless that is all of them."""
    for doubt in dict.fromkeys(doubt for each in doubts.values() for doubt in each):
        names = [quoted(name) for name, each in doubts.items() if doubt in each]
        yield doubt if len(names) == len(doubts) else about(", ".join(names), doubt)


def require_price(repair: StatedRepair) -> None:
    if not repair.given.has(prices.REPAIR_PRICE):
        raise InputError(f"{repair.place} has no Repair price. Enter it, in $/ft² or $/m².")


def _fixed(parameter: Parameter, value: float) -> Entry:
    return Entry.of(parameter, Deterministic(value), Unit(parameter.units[1], Kind.OTHER))


def _changed(base: Entries, own: Entries) -> Entries:
    if shared := [*filter(own.has, _COMMON)]:
        raise InputError(
            f"{own[shared[0]].place} must be the same for all. Clear it, and use the input table."
        )
    given = Entries({**base.rows, **own.rows}, {**base.words, **own.words})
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
    if mix.THRESHOLDS.keys() & steels:
        yield rows.STEEL, rows.CRITICAL
    if mix.EPOXY in steels and given.word(later.MODEL) == FIXED:
        yield rows.STEEL, later.PERIOD


def _alternative(
    name: str,
    given: Entries,
    seasons: tuple[float, ...],
    repairs: Sequence[RepairRow],
    own_rate: bool,
    warnings: list[str],
) -> tuple[Alternative, Entries]:
    given = completed(given, warnings)
    model = propagation_model(given, warnings, own_rate)
    schedule = schedule_of(repairs, given, warnings)
    for repair in schedule:
        require_price(repair)
    if given.word(rows.STEEL) == mix.GALVANIZED and not given.has(prices.GALVANIZED_PRICE):
        raise InputError(f"{prices.GALVANIZED_PRICE.label} is missing. Enter it, in $/lb or $/kg.")
    idle = idle_prices(design_from(given, seasons, ()))
    missing = [p for p in prices.USUAL if not given.has(p) and p.key not in idle]
    given = given.changed(_fixed(p, prices.USUAL[p]) for p in missing)
    if missing:
        listed = ", ".join(f"{p.label} {given[p].show()}" for p in missing)
        warnings.append(
            Note(f"These are not given, so the Life-365 method's defaults are used: {listed}.")
        )
    # The input table's own repair bears on an alternative only through its schedule.
    spare = {*idle, *(p.key for p in prices.REPAIR_ROWS)}
    used = replace(given, rows={k: e for k, e in given.rows.items() if k not in spare})
    return Alternative(name, design_from(used, seasons, schedule), model), given
