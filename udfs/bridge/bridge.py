"""A bridge as its lists describe it. A bad row stops only the elements that rest on it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from spanlife.core import InputError
from spanlife.core.bridge import Element, ElementAssessment
from spanlife.core.bridge import parameters as columns
from spanlife.core.bridge.assessment import MOST_ELEMENTS, assess_element, bridge_verdict
from spanlife.core.bridge.migration import Laboratory
from spanlife.core.bridge.rapid_tests import PORE_SOLUTION
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.core.units import Unit
from spanlife.core.verdict import Unsettled, Verdict, settled
from spanlife.udfs.bridge import as_built, elements, mixes, site
from spanlife.udfs.bridge.elements import ELEMENT, Design, Shared
from spanlife.udfs.bridge.lists import Named, cell_of, key_of, naming_cells, rows_of
from spanlife.udfs.cache import remembered
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.records import Record


class Lists(NamedTuple):
    elements: Cells
    site: Cells
    zones: Cells
    mixes: Cells
    steels: Cells
    air_voids: Cells
    paired_tests: Cells
    as_built: Cells
    daily: Cells


@dataclass(frozen=True)
class Row:
    """One row of the list of elements. With a `problem`, it has nothing but its name."""

    record: Record
    name: str
    problem: str = ""
    design: Design | None = None
    built: Design | None = None
    element: Element | None = None
    result: ElementAssessment | None = None


@dataclass(frozen=True)
class Bridge:
    rows: list[Row]
    shared: Shared
    warnings: tuple[str, ...]  # about the bridge as a whole

    @property
    def length(self) -> Unit:
        return self.rows[0].record.table.units[columns.COVER]

    @cached_property
    def results(self) -> dict[str, ElementAssessment]:
        """By name, for the rows that can be read."""
        return {row.name: row.result for row in self.rows if row.result}

    @property
    def verdict(self) -> Verdict:
        results = [*self.results.values()]
        whole = bridge_verdict(results)
        if len(results) < len(self.rows) and whole.meets and len(results) > 1:
            whole = replace(whole, finding=f"{whole.finding} that can be read")
        whole = replace(whole, warnings=self.warnings).given(whole.warnings)
        return settled(whole, (each.verdict for each in results))

    def chosen(self, wanted: Cells) -> Row:
        """By its name, or its place in the list; the first, for a blank."""
        text = cells.word(wanted, "element")
        known = {"": self.rows[0], **{str(n): row for n, row in enumerate(self.rows, 1)}}
        known |= {key_of(row.name): row for row in reversed(self.rows)}
        if key_of(text) not in known:
            hint = did_you_mean(text, {name_key(row.name): row.name for row in self.rows})
            raise InputError(
                f"The element to show is {quoted(text)}, which is not in Elements.{hint} Enter a "
                "name from there, or clear it."
            )
        return known[key_of(text)]


def read_bridge(given: Lists, target: float) -> Bridge:
    return _read_bridge(target, *given)


@remembered
def _read_bridge(target: float, *lists: Cells) -> Bridge:
    given = Lists(*lists)
    records = rows_of(given.elements, elements.ELEMENT_COLUMNS, "Elements")
    if not 1 <= len(records) <= MOST_ELEMENTS:
        raise InputError(f"Elements has {len(records):,} rows. Give 1 to {MOST_ELEMENTS}.")
    shared, measured = _shared(given, target), as_built.by_element(given.as_built)
    rows: list[Row] = []
    for record in records:
        rows.append(_row(record, shared, measured, rows))
    if all(row.problem for row in rows):
        raise InputError(" ".join(dict.fromkeys(row.problem for row in rows[:3])))
    warnings: list[str] = [
        Unsettled(f"{r.name} is not assessed. {r.problem}") for r in rows if r.problem
    ]
    used = {row.problem for row in rows}
    for listed in (shared.zones, shared.mixes, shared.steels, shared.air):
        warnings += [problem for problem in listed.problems.values() if problem not in used]
    names = {key_of(row.name) for row in rows}
    strays = [(own[0], ELEMENT, "Elements") for key, own in measured.items() if key not in names]
    strays += [
        (record, mixes.MIX, "Mixes")
        for record in shared.air.records
        if key_of(cells.text(record.cells[mixes.MIX])) not in ("", *shared.mixes.names)
    ]
    warnings += [
        f"{cell_of(record, column)} is not in {title}, so it is not used. Correct the name."
        for record, column, title in strays
    ]
    return Bridge(rows, shared, (*warnings, *shared.site.table.warnings))


def _shared(given: Lists, target: float) -> Shared:
    place = site.read_site(given.site, given.daily)
    solution = place.table.mean(columns.PORE_SOLUTION, PORE_SOLUTION)
    laboratory = Laboratory(mixes.read_pairs(given.paired_tests), solution)
    air = Named(given.air_voids, mixes.AIR_COLUMNS, "Air voids", mixes.read_air)

    def read_mix(record: Record) -> mixes.Mix:
        return mixes.read_mix(record, laboratory, air.good.get(key_of(record.text(mixes.MIX))))

    return Shared(
        place,
        laboratory,
        Named(given.zones, site.ZONE_COLUMNS, "Zones", site.read_zone),
        Named(given.mixes, mixes.MIX_COLUMNS, "Mixes", read_mix),
        Named(given.steels, site.STEEL_COLUMNS, "Steels", site.read_steel),
        air,
        target,
    )


def _row(
    record: Record, shared: Shared, measured: dict[str, list[Record]], above: list[Row]
) -> Row:
    name = f"Row {record.row}"
    if not cells.is_blank(record.cells[site.ZONE]):  # so "Median" is the barrier, and no statistic
        record = record._replace(summarises=False)
    try:
        with naming_cells(record):
            typed = " ".join(record.text(ELEMENT).split())
            if not typed or key_of(typed) in (key_of(row.name) for row in above):
                cause = f"{quoted(typed)} again" if typed else "blank"
                raise InputError(f"{record.place(ELEMENT)} is {cause}. Give it a name of its own.")
            name = typed
            design = elements.read_design(record, shared)
        element, built = elements.element_of(design, shared), None
        if own := measured.get(key_of(name)):
            built = as_built.as_built(design, own, shared.laboratory)
            element = replace(element, as_built=elements.element_of(built, shared))
        result = assess_element(element, shared.target)
    except InputError as error:
        return Row(record, name, str(error))
    return Row(record, name, "", design, built, element, result)
