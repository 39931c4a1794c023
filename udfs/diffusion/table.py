"""The input table of the Life-365 method, read into a design."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from spanlife.core import InputError
from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.design import Design
from spanlife.core.diffusion.element import NO_SEASONS, Element
from spanlife.core.propagation import models, stages
from spanlife.core.propagation import parameters as later
from spanlife.core.reliability import Deterministic
from spanlife.core.units import unit_named
from spanlife.core.verdict import Note, Unsettled
from spanlife.udfs.diffusion.element_checks import completed
from spanlife.udfs.diffusion.entries import Entries, Entry, read_entries
from spanlife.udfs.diffusion.repair_table import NAME, StatedRepair, read_schedule, repair_records
from spanlife.udfs.diffusion.temperatures import read_temperatures
from spanlife.udfs.reading.arguments import unit_system
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.input_table import Table

HORIZON = 500.0
"""How far a time to corrosion is sought, in years, if the table has no study period."""
UNCONFIRMED = "The propagation equations are corrected from misprints, and are unconfirmed."

_DIFFUSION_KEYS = {p.key for p in rows.ELEMENT_PARAMETERS} - {
    p.key for p in (rows.STUDY_PERIOD, rows.BINDER, rows.DENSITY)
}


@dataclass(frozen=True)
class LifeTable:
    """A table, and the design that it states for the diffusion of chloride."""

    table: Table
    given: Entries
    design: Design
    warnings: tuple[str, ...]

    @property
    def period(self) -> float:
        return self.given.mean(rows.STUDY_PERIOD, HORIZON)

    @property
    def element(self) -> Element:
        """With every input at its mean."""
        return self.design.element(self.design.means())


def read_life_table(
    inputs: Cells, temperatures: Cells = None, units: Cells = None, repairs: Cells = None
) -> LifeTable:
    table, given = read_entries(inputs)
    warnings = list(table.warnings)
    given, seasons = with_climate(given, temperatures, units, warnings)
    given, records = completed(given, warnings), repair_records(repairs)
    if len({record.text(NAME).casefold() for record in records} - {""}) > 1:
        raise InputError(
            "Repairs names more than one alternative. Select the rows of one, or clear the names."
        )
    design = design_from(given, seasons, read_schedule(records, given, warnings))
    stated = tuple(item for item in design.stated if item[0] in _DIFFUSION_KEYS)
    return LifeTable(table, given, replace(design, stated=stated), tuple(warnings))


def with_climate(
    given: Entries, temperatures: Cells, units: Cells, warnings: list[str]
) -> tuple[Entries, tuple[float, ...]]:
    """The months' mean becomes the Temperature, whose scatter then moves them all together."""
    monthly = read_temperatures(temperatures, unit_system(units))
    if monthly is None:
        if not given.has(rows.TEMPERATURE):
            warnings.append(
                "No temperature is given, so 20 °C (68 °F) is used all year. Enter one."
            )
        return given, NO_SEASONS
    mean = fmean(monthly)
    entry = Entry(Deterministic(mean), unit_named("K"), rows.TEMPERATURE.label)
    if given.has(rows.TEMPERATURE):
        entry = given[rows.TEMPERATURE]
        if abs(entry.mean - mean) > 0.3:
            warnings.append(
                f"{entry.place}: its Mean is not used. The monthly temperatures are, and they "
                f"average {entry.show(mean)}."
            )
        entry = replace(entry, distribution=entry.distribution.with_mean(mean))
    return given.changed({rows.TEMPERATURE.key: entry}), tuple(each - mean for each in monthly)


def design_from(
    given: Entries, seasons: tuple[float, ...], repairs: Sequence[StatedRepair]
) -> Design:
    return Design(
        tuple((key, entry.distribution) for key, entry in given.numbers.items()),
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


def propagation_model(given: Entries, warnings: list[str], own_rate: bool = False) -> str:
    """The model that the table names, once it is known to have that model's rows.

    `own_rate` says that the corrosion rate was given for this steel in particular.
    """
    model = given.word(later.MODEL)
    labels = {p.key: p.label for p in (*later.PROPAGATION_PARAMETERS, rows.W_CM)}
    if missing := [labels[key] for key in stages.NEEDS[model] if key not in given.numbers]:
        raise InputError(
            f"The propagation model {model} needs {', '.join(missing)}. Enter "
            f"{'it' if len(missing) == 1 else 'them'}, or choose {stages.FIXED}."
        )
    if model == stages.VU:
        width = given[later.CRACK_WIDTH]
        if not 0.98 * models.VU_WIDTHS[0] <= width.mean <= 1.02 * models.VU_WIDTHS[-1]:
            raise InputError(
                f"{width.place} is {width.show()}. For Vu's model, enter 0.3 to 1 mm "
                "(0.012 to 0.04 in)."
            )
    if model == stages.HU:
        warnings += _join_of_liu_and_hu(given)
    warnings += _propagation_doubts(given, model, own_rate)
    return model


def _join_of_liu_and_hu(given: Entries) -> list[str]:
    """Liu's rust grows as the root of time and Hu's in proportion to it, so they may not join."""
    means = {key: entry.mean for key, entry in given.numbers.items()}
    cracking = stages.propagation_stages(stages.LIU, mix.BLACK, means).cracking
    width = float(models.crack_width(given.mean(later.BAR), given.mean(later.RATE), cracking))
    limit = given[later.CRACK_WIDTH]
    reason = (
        f"Hu's width is already {limit.unit.show(width / limit.unit.scale, 2)} at Liu's first "
        f"crack, since their laws of rust do not join. Choose {stages.VU}, or {stages.LIU} alone."
    )
    if width >= limit.mean:
        raise InputError(f"{stages.HU} cannot answer for a width of {limit.show()}: {reason}")
    return [reason] if width > models.VU_WIDTHS[0] else []


def _propagation_doubts(given: Entries, model: str, own_rate: bool) -> Iterator[str]:
    coated = given.word(rows.STEEL) == mix.EPOXY
    if model == stages.FIXED:
        if coated and not given.has(later.PERIOD):
            yield (
                "Epoxy-coated steel's 20 years of propagation is an unconfirmed default. Enter a "
                "Propagation period."
            )
        if given.has(later.RATE) and not given.has(later.MODEL):
            yield f"{given[later.RATE].place} is not used. Add a Propagation model row."
        return
    yield f"{UNCONFIRMED} Compare the result with that of a {stages.FIXED}."
    if given.has(later.PERIOD):
        place = given[later.PERIOD].place
        yield f"{place} is not used: the propagation model is {model}. Clear it."
    if coated and not own_rate:
        yield Unsettled(
            f"{model} gives an epoxy coating no credit, where a {stages.FIXED} gives it "
            f"{stages.EPOXY_PERIOD - stages.PERIOD:g} more years. Choose that model, or give the "
            "coated bar its own Corrosion rate."
        )
    if model == stages.WILLIAMSON and not any(
        entry.distribution.sd for key, entry in given.numbers.items() if key in _DIFFUSION_KEYS
    ):
        yield Unsettled(
            "Williamson's period runs from 2% of the deck, but with no scatter it has to run from "
            "the mean, which is too late. Give the cover and the surface chloride a distribution."
        )
