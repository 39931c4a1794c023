"""The bridge template's lists, with the published zones and steels, and a worked example."""

from collections.abc import Sequence
from typing import Any

from spanlife.core.bridge import freezing, rapid_tests
from spanlife.core.bridge import parameters as columns
from spanlife.core.bridge.assessment import MOST_ELEMENTS
from spanlife.core.carbonation.parameters import CURING, HUMIDITY
from spanlife.core.chloride.binders import BINDERS
from spanlife.core.freeze_thaw.parameters import RATE
from spanlife.core.parameters import Parameter
from spanlife.core.statements import NAMES
from spanlife.templates import forms
from spanlife.templates.forms import Computed, Setting, goal
from spanlife.templates.forms.inputs import Block
from spanlife.templates.forms.live import with_rows
from spanlife.udfs.bridge import as_built, mixes, site
from spanlife.udfs.bridge.bridge import Lists
from spanlife.udfs.bridge.elements import ELEMENT_COLUMNS
from spanlife.udfs.reading.headings import Column

SHOWN_NAME = "element_shown"
_FLY_ASH, _PORTLAND = BINDERS[1].name, BINDERS[0].name
# In US units.
_ELEMENTS = (
    ("Example deck", "Direct deicing, low", 3.0, "Example A", "Epoxy coated", 100, "F3", None),
    ("Example barrier", "Direct deicing, high", 2.5, "Example A", "Epoxy coated", 75, "F3", None),
    ("Example pier", "Indirect deicing", 3.0, "Example B", "Carbon steel", 100, "F2", None),
    ("Example footing", "Buried", 3.5, "Example C", "Carbon steel", 100, "F0", None),
)
_MIXES = (
    ("Example A", _FLY_ASH, 0.40, None, None, None, None, None, None),
    ("Example B", _FLY_ASH, 0.45, 9.5, 1400, None, None, None, None),
    ("Example C", _PORTLAND, 0.42, None, None, None, None, None, None),
)
_AIR = (
    ("Example A", 5200, 0.75, 6.2, 0.007, None, None, 28, None),
    ("Example B", 4800, 1.0, 5.8, None, 680, None, 27, None),
)


def call(part: str, *more: str, numbered: bool = False) -> str:
    tables = (with_rows(name) if numbered else name for name in Lists._fields)
    arguments = (*tables, "target_beta", f'"{part}"', *more)
    return f"BRIDGE_DESIGN({','.join(arguments)})"


SHARED = {
    part: forms.Shared(part, call(part, *more, numbered=numbered))
    for part, more, numbered in (
        ("summary", [SHOWN_NAME], False),
        ("inputs", [SHOWN_NAME], False),
        ("elements", [], True),  # their messages must number rows as the sheet does
        ("mixes", [], True),
        ("contract", [], False),
        ("as built", [], False),
    )
}


def _in_units(
    rows: Sequence[Sequence[Any]], given: Sequence[Column], system: str
) -> list[list[Any]]:
    def converted(cell: Any, column: Column) -> Any:
        if system == "US" or not isinstance(column, Parameter) or cell is None:
            return cell
        us, si = (column.unit(name) for name in column.units[:2])
        assert us
        assert si
        return float(f"{si.from_solver(us.to_solver(cell)):.4g}")

    return [[converted(*each) for each in zip(row, given, strict=True)] for row in rows]


def example(system: str) -> dict[str, list[list[Any]]]:
    return {
        "elements": _in_units(_ELEMENTS, ELEMENT_COLUMNS, system),
        "mixes": _in_units(_MIXES, mixes.MIX_COLUMNS, system),
        "air_voids": _in_units(_AIR, mixes.AIR_COLUMNS, system),
    }


def _site(system: str) -> forms.InputTable:
    def row(parameter: Parameter, us: float | None, si: float | None, source: str) -> list[Any]:
        mean, unit = si if system == "SI" else us, parameter.units[system == "SI"]
        return [parameter.label, unit, "Deterministic", mean, None, None, None, source]

    temperature = row(
        columns.TEMPERATURE, None, None, "Scatter of a yearly mean: AASHTO, Table 3-6"
    )
    temperature[2], temperature[4] = "Normal", 2.0 if system == "SI" else 3.6
    solution = rapid_tests.PORE_SOLUTION
    rows = (
        temperature,
        row(columns.COVER_SCATTER, 0.24, 6.1, "Std dev of cover: SHRP2, Table 3-2"),
        row(columns.INITIAL, 0.1, 0.1, "SHRP2, Table 3-2"),
        row(HUMIDITY, 40, 40, "A dry site, the safe side for carbonation"),
        row(CURING, 7, 7, "fib's reference; enter the specified curing"),
        row(RATE, 9, 5, "Smith et al. (2018)"),
        row(columns.PORE_SOLUTION, solution, solution, "For bucket-cured specimens"),
    )
    note = (
        "Type the site's yearly mean as the temperature's Mean, or paste its weather on the sheet "
        "Daily. With neither, each zone's usual temperature is used. The Std dev is that of a "
        "yearly mean, as the zones expect, and not of daily readings."
    )
    return forms.InputTable("site", "The site", columns.SITE, rows, note)


def _beside(part: str, *looks: tuple[str, int, str, float]) -> tuple[Computed, ...]:
    return tuple(
        Computed(heading, forms.entry(SHARED[part], "ROW($A{row})", column), style, width)
        for heading, column, style, width in looks
    )


def _elements(system: str) -> forms.DataTable:
    computed = _beside(
        "elements",
        ("β", 2, "0.000", 8),
        ("Verdict", 3, "@", 15),
        ("Cover needed (same unit)", 4, "General", 12),
        ("Governs", 5, "@", 13),
        ("Why", 6, "@", 70),
    )
    lists = {i: f"=INDEX({name},0,1)" for i, name in ((1, "zones"), (3, "mixes"), (4, "steels"))}
    note = (
        "One row for each deck, barrier, pier or footing. Name its mix on the sheet Mixes first. "
        "The cover is as specified; leave its scatter blank for the site's. The freezing class is "
        "ACI 318's: F0 for no freezing, F1 if seldom wet, F2 if often wet, F3 with deicers too."
    )
    return forms.DataTable(
        "elements", "Elements", ELEMENT_COLUMNS, example(system)["elements"], MOST_ELEMENTS, note,
        "Elements", {**lists, 6: freezing.CLASSES}, (0,), computed, required=True,
        widths=(20, 28, 9, 16, 17, 9, 10, 9),
    )  # fmt: skip


def _mixes(system: str) -> list[forms.DataTable]:
    computed = _beside(
        "mixes",
        ("Coefficient used (same unit)", 2, "0.00", 13),
        ("Class", 4, "@", 11),
        ("Formation factor", 5, "#,##0", 11),
        ("From", 6, "@", 50),
    )
    note = (
        "A binder and a w/cm are enough, for fib's published values. A test replaces them: a "
        "migration coefficient by NT Build 492, or else a charge (ASTM C1202) or a surface "
        "resistivity (AASHTO T 358), at 28 days. Silica fume and Other need an aging exponent."
    )
    air = (
        "For each mix that freezes, as specified or by ASTM C457. Give the spacing factor, or else "
        "the paste content with the specific surface or the void frequency."
    )
    own = example(system)
    return [
        forms.DataTable(
            "mixes", "Mixes", mixes.MIX_COLUMNS, own["mixes"], 20, note, "Mixes",
            {1: mixes.BINDER_NAMES}, (0,), computed, required=True,
            widths=(16, 35, 8, 13, 12, 12, 10, 8, 13),
        ),
        forms.DataTable(
            "air_voids", "Air voids", mixes.AIR_COLUMNS, own["air_voids"], 20, air, "Air voids",
            {}, (0,), widths=(16, *[13] * 8),
        ),
    ]  # fmt: skip


def _published(system: str) -> list[forms.DataTable]:
    zones = [
        (z.name, s.mean, s.sd, "Yes" if depth.mean else "No", t.mean, s.source)
        for z in site.ZONES
        for t, s, depth in [z.rows]
    ]
    steels = [
        (each.name, r.distribution, r.mean, r.sd, r.lower, r.upper, r.source)
        for each in site.STEELS
        for r in each.rows
    ]
    zone_note = (
        "Published values: keep or change them, or add your own. Surface chloride is lognormal. A "
        "convection zone, for a surface that is wetted and dried, is 0.35 in (9 mm) deep."
    )
    steel_note = (
        "Published values: keep or change them, or add your own. This model gives an epoxy coating "
        "no credit. SHRP2's Appendix C has averages from the literature, which it says need more "
        "testing: a pass that rests on one is doubtful until you type the owner's approval, or a "
        "test, over its Source."
    )
    return [
        forms.DataTable(
            "zones", "Zones", site.ZONE_COLUMNS, _in_units(zones, site.ZONE_COLUMNS, system), 22,
            zone_note, "Zones", {3: ("Yes", "No")}, (0,), kept_columns=len(site.ZONE_COLUMNS),
        ),
        forms.DataTable(
            "steels", "Steels", site.STEEL_COLUMNS, steels, 22, steel_note, "Steels",
            {1: NAMES[:5]}, (0,), kept_columns=len(site.STEEL_COLUMNS),
        ),
    ]  # fmt: skip


def _measured(system: str) -> list[forms.DataTable]:
    pairs = (
        f"Optional. Your agency's mixes that have had both tests: {rapid_tests.FEWEST_PAIRS} or "
        "more. They turn a charge or a resistivity into a migration coefficient."
    )
    built = (
        "Optional, after construction. One reading or specimen a row; a blank name continues the "
        "element above. An element that is listed here is judged as built."
    )
    daily = "Optional. Paste up to three years of one station's readings, over the headings too."
    degrees = "°C" if system == "SI" else "°F"
    weather = "Date", f"TMAX ({degrees})", f"TMIN ({degrees})", "PRCP", "Station"
    wide = (20, 15, 15, 15, 15)
    return [
        forms.DataTable(
            "paired_tests", "Paired tests", mixes.PAIR_COLUMNS, [], 40, pairs, "Paired tests", {},
            (0,), widths=wide[:4],
        ),
        forms.DataTable(
            "as_built", as_built.TITLE, as_built.COLUMNS, [], 400, built, as_built.TITLE, {}, (0,),
            widths=wide,
        ),
        forms.DataTable("daily", "Daily weather", weather, [], 1100, daily, "Daily"),
    ]  # fmt: skip


def blocks(system: str) -> list[Block]:
    hint = "fib Bulletin 34 gives 1.3: about a 10% chance of depassivation."
    shown = "Its name, or its place in the list. The chart and the hand check are of this one."
    settings = (
        goal.settings(100, 1.3, ("", hint))[1],
        Setting(SHOWN_NAME, "Element to show", None, shown, required=False, template_only=True),
    )
    lists = _elements(system), *_mixes(system), *_published(system), *_measured(system)
    return [forms.Settings("The goal", settings), _site(system), *lists]
