"""A design by the Life-365 method from entries, and what is doubtful about it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.design import Design
from spanlife.core.diffusion.element import NO_SEASONS, Element
from spanlife.core.diffusion.element_checks import completed
from spanlife.core.diffusion.repairs import RepairRow, StatedRepair, schedule_of
from spanlife.core.entries import Checked, Entries, Entry
from spanlife.core.reliability import Deterministic
from spanlife.core.units import unit_named
from spanlife.core.verdict import Note

HORIZON = 500.0
"""How far a time to corrosion is sought, in years, if the table has no study period."""


@dataclass(frozen=True, kw_only=True)
class LifeTable(Checked[Design]):
    """`given` holds the entries once they are completed, with all chloride in % of concrete."""

    given: Entries

    @property
    def period(self) -> float:
        return self.given.mean(rows.STUDY_PERIOD, HORIZON)

    @property
    def element(self) -> Element:
        """With every input at its mean."""
        return self.inputs.element(self.inputs.means())


def build(
    table: Entries, seasons: tuple[float, ...] = NO_SEASONS, repairs: Sequence[RepairRow] = ()
) -> LifeTable:
    warnings = [*table.warnings, *no_temperature(table)]
    given = completed(table, warnings)
    design = design_from(given, seasons, schedule_of(repairs, given, warnings))
    stated = tuple(item for item in design.stated if item[0] in rows.DIFFUSION_KEYS)
    design = replace(design, stated=stated)
    return LifeTable(table.rows, table.words, tuple(warnings), inputs=design, given=given)


def no_temperature(table: Entries) -> Iterator[str]:
    if not table.has(rows.TEMPERATURE):
        yield "No temperature is given, so 20 °C (68 °F) is used all year. Enter one."


def with_climate(
    given: Entries, monthly: Sequence[float] | None
) -> tuple[Entries, tuple[float, ...]]:
    """The months' mean becomes the Temperature, whose scatter then moves them all together.

    Also returns each month's difference from that mean.
    """
    if monthly is None:
        return given, NO_SEASONS
    mean, warnings = fmean(monthly), [*given.warnings]
    unit = unit_named("°F" if given[rows.COVER].unit.system == "US" else "°C")
    entry = Entry.of(rows.TEMPERATURE, Deterministic(mean), unit)
    if given.has(rows.TEMPERATURE):
        typed = given[rows.TEMPERATURE]
        if abs(typed.mean - mean) > 0.3:
            warnings.append(
                f"{typed.place}: its Mean is not used. The monthly temperatures are, and they "
                f"average {typed.show(mean)}."
            )
        moved = typed.distribution.with_mean(mean)
        entry = replace(Entry.of(rows.TEMPERATURE, moved, typed.unit, typed.place), row=typed.row)
    given = replace(given.changed([entry]), warnings=tuple(warnings))
    return given, tuple(each - mean for each in monthly)


def design_from(
    given: Entries, seasons: tuple[float, ...], repairs: Sequence[StatedRepair]
) -> Design:
    return Design(
        tuple(given.distributions().items()),
        given.word(rows.SHAPE),
        given.word(rows.STEEL),
        given.word(rows.BARRIER),
        seasons,
        tuple(repair.planned for repair in repairs),
    )


def late_repairs(design: Design, initiation: float, period: float) -> Iterator[str]:
    """Warnings about repairs that come too late to delay corrosion."""
    for repair in design.repairs:
        if repair.year >= period:
            yield Note(
                f"The repair in year {repair.year:g} is beyond the study period, and is left out."
            )
        elif repair.year > initiation:
            yield Note(
                f"Corrosion starts at {initiation:.1f} years, before the repair in year "
                f"{repair.year:g}, which stops it only if it removes concrete past the bar."
            )
