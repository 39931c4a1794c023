"""A bridge, and what its report says."""

from collections.abc import Iterator, Sequence
from typing import Any

from spanlife.core.assessment import chart_ages
from spanlife.core.bridge import ElementAssessment, freezing, rapid_tests
from spanlife.core.bridge import parameters as columns
from spanlife.core.bridge.assessment import FREEZING
from spanlife.core.bridge.rapid_tests import Calibration
from spanlife.core.chloride import fib_curve
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.entries import Entry
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.bridge.monitoring import monitoring
from spanlife.templates.chloride.findings import METHOD as CHLORIDE_METHOD
from spanlife.templates.forms.references import fully_cited
from spanlife.templates.writing.frame import TARGET_NAME
from spanlife.udfs.bridge import tables
from spanlife.udfs.bridge.bridge import Bridge, Lists, Row, read_bridge
from spanlife.udfs.bridge.mixes import RAPID
from spanlife.udfs.reading.cells import Grid

CONTRACT_NOTE = (
    "Two alternatives: the least cover with the listed mix, or the poorest concrete at the "
    "specified cover. Do not take both at once. Limits are on the mean of the results, and are "
    "rounded to the safe side. Freezing has limits of its own, and a "
    "code's least cover still applies."
)
LIMITS = (
    "Uncracked, unrepaired concrete. Depassivation is the start of corrosion; the time to visible "
    "damage is not included. Powers' model covers neither deicer scaling nor blended cements."
)
_MOST_BARS, _MOST_CURVES = 12, 4
_USED = (
    fib.COVER,
    fib.MIGRATION,
    fib.AGING,
    fib.SURFACE,
    fib.TRANSFER,
    fib.TEMPERATURE,
    fib.CRITICAL,
)
_METHOD = (
    ("Chloride", CHLORIDE_METHOD[0][1]),
    (
        "Carbonation",
        "fib Bulletin 34, as given by Khan and Alhasan (2023), Eqs. 23 to 26, with fib's CO2 and "
        "exponents. Every surface is taken as sheltered from rain, which is the safe side. The "
        "resistance is from the mix's test depth, or else from fib's table at its w/cm, or at 0.40 "
        "for a lower one.",
    ),
    (
        "Freeze-thaw",
        "The w/cm, strength and air of ACI 318-19 for the class and the aggregate size, from "
        "secondary sources. Where the degree of hydration is entered, or w/cm is 0.45 to 0.50, "
        "also Powers' model by Smith, Kurtis and Tien (2018), with their scatter; otherwise a "
        "spacing factor of 0.008 in (0.2 mm) at most.",
    ),
    (
        "Conventions",
        "Inputs are independent. An element's β is the lower of chloride's and carbonation's. What "
        "governs is what fails, or else has the least margin over its target. β is integrated "
        "numerically, to about 0.001; a margin inside its error is doubtful. A migration "
        "coefficient has fib's CoV of 0.2, or more where the tests show more. b_e is 4,800 K with "
        "an sd of 700 K, T_ref 293 K and t0 0.0767 yr.",
    ),
)
_RAPID = (
    "Rapid tests",
    "Bulk resistivity is V A t / (Q L), for 60 V and six hours on a slice of 95 × 50 mm, or else "
    f"the surface resistivity over {rapid_tests.SURFACE_OVER_BULK}, an unconfirmed factor. "
    "The class is ASTM C1202's, by that charge. The formation factor F is over the pore solution's "
    "resistivity (Snyder 2003, §2.6). With no paired tests, D = D_water / (F × porosity), with the "
    "porosity that the mixing water filled, in a paste of 30% unless one is given.",
)


def read_case(entries: forms.Entries) -> Bridge:
    return read_bridge(Lists(*map(entries.table, Lists._fields)), entries.number(TARGET_NAME))


def results(values: Sequence[Any]) -> list[forms.Result]:
    """From the first rows of the summary."""
    return [
        forms.Result("element_count", "Elements", values[0], format="0"),
        forms.Result("failing", "Elements that fail", values[1], format="@"),
        forms.Result("beta", "Lowest β", values[2]),
        forms.Result("governing", "Element with the lowest β", values[3], format="@"),
    ]


def contract_table(header: Sequence[Any], rows: Grid, sheet: str = "") -> forms.Table:
    formats, title = ("@", "General"), "For the contract"
    spans = (1, 2, 2, 2, 1)
    return forms.Table(
        "contract", title, header, rows, formats, CONTRACT_NOTE, sheet, spans=spans, least_width=23
    )


def as_built_table(header: Sequence[Any], rows: Grid, sheet: str = "") -> forms.Table:
    formats = ("@", "0.00", "0.00", "0.00", "0.000")
    note = "The scatter of the measurements is widened for their number (Snyder 2003, §4)."
    title, spans = "β as built", (1, 1, 1, 2, 2, 1)
    return forms.Table(
        "built", title, header, rows, formats, note, sheet, spans=spans, least_width=19
    )


def _tables(bridge: Bridge) -> Iterator[forms.Table]:
    header, *rows = tables.elements(bridge)
    formats: tuple[str, ...] = ("@", "0.000", "@", "General", "@")
    yield forms.Table(
        "elements", "Elements", header, rows, formats, leading=True, spans=(1, 1, 1, 1, 2, 2)
    )
    header, *rows = tables.mechanisms(bridge)
    formats = ("@", "0.000", "0.000", "0.000", "@")
    yield forms.Table("mechanisms", "By mechanism", header, rows, formats, spans=(1, 1, 1, 2, 3))
    header, *rows = tables.to_specify(bridge)
    yield contract_table(header, rows)
    header, *rows = tables.as_built(bridge)
    if rows:
        yield as_built_table(header, rows)
    header, *rows = tables.mixes(bridge)
    formats, title = ("@", "0.00", "0.00", "@", "#,##0", "@"), "Migration coefficients"
    rows = [[*row[:-1], fully_cited(row[-1])] for row in rows]
    yield forms.Table("used_mixes", title, header, rows, formats, spans=(1, 1, 1, 1, 2, 2))
    yield _used([row for row in bridge.rows if row.element])
    yield monitoring()


def _used(rows: Sequence[Row]) -> forms.Table:
    def moments(entry: Entry) -> str:
        mean, sd = entry.unit.from_solver(entry.mean), entry.distribution.sd / entry.unit.scale
        return f"{mean:.4g} ± {sd:.3g}" if sd else f"{mean:.4g}"

    given = [tables.chloride_table(row) for row in rows]
    header = [f"{p.label} ({given[0][p].unit.name})".removesuffix(" ()") for p in _USED]
    body = [[r.name, *(moments(t[p]) for p in _USED)] for r, t in zip(rows, given, strict=True)]
    note = "Mean ± standard deviation, as built where there are measurements."
    title = "Chloride inputs used"
    return forms.Table("used", title, ["Element", *header], body, ("@",), note, "Inputs used")


def _charts(bridge: Bridge) -> tuple[list[forms.Table], list[forms.Chart]]:
    rows = sorted((r for r in bridge.rows if r.design), key=lambda r: bridge.results[r.name].beta)
    target, lowest = bridge.shared.target, rows[:_MOST_CURVES]
    bars = [(row.name, bridge.results[row.name].beta) for row in rows[:_MOST_BARS]]
    ages = chart_ages(max(row.design.years for row in lowest if row.design))
    curves = [fib_curve(tables.chloride_table(row).inputs, ages).beta for row in lowest]
    points = [(age, target, *betas) for age, *betas in zip(ages, *curves, strict=True)]
    header = ("Age (years)", "Target", *(row.name for row in lowest))
    data = [
        forms.Table("bars", "The lowest β", ("Element", "β"), bars, ("@", "0.000"), working=True),
        forms.Table("curve", "Against age", header, points, ("General", "0.000"), working=True),
    ]
    series = [forms.Series("curve", 2 + n) for n in range(len(lowest))]
    which = "each element" if len(rows) <= _MOST_BARS else f"the {_MOST_BARS} lowest elements"
    return data, [
        forms.Chart(
            f"β of {which}", "Element", f"at its design life; the target is {target:g}",
            "The reliability index of the elements, the lowest first.", [forms.Series("bars", 1)],
            "bar", y_axis={"num_format": "0.0"},
        ),
        forms.Chart(
            "Chloride: the lowest elements against age", "Age (years)", "Reliability index β",
            "The reliability index against age for the elements with the lowest β.",
            [*series, forms.Series("curve", 1, look="target")],
            x_axis={"min": 0}, y_axis={"num_format": "0.0"},
        ),
    ]  # fmt: skip


def _basis(bridge: Bridge) -> Iterator[tuple[str, str]]:
    site, target = bridge.shared.site, bridge.shared.target
    yield (
        "Limit states",
        f"The steel of each element is to keep β ≥ {target:g} against depassivation, by chloride "
        "and by carbonation, at that element's design life. Concrete that freezes is to meet its "
        f"ACI 318 class, and a probability of frost damage of {freezing.TARGET_PF:.0%} or less "
        f"(β ≥ {freezing.TARGET:.2f}) where Powers' model can be used.",
    )
    heat = site.table[columns.TEMPERATURE]
    mean = heat.show(digits=3) if site.has_temperature else "each zone's usual one"
    origin = f" {heat.source}." if heat.source.startswith("The yearly") else ""
    scatter = heat.unit.show(heat.distribution.sd / heat.unit.scale, 3)
    yield (
        "Temperature",
        f"The yearly mean is {mean}, with a standard deviation of {scatter}.{origin}",
    )
    yield (
        "Cover",
        "Normal about the specified cover, with a standard deviation of "
        f"{site.table[columns.COVER_SCATTER].show()} unless the element has its own.",
    )


def _relation(fit: Calibration, bridge: Bridge) -> tuple[str, str]:
    own, unit = RAPID[fit.test].unit(RAPID[fit.test].units[0]), tables.rate_unit(bridge)
    assert own
    return (
        f"Paired tests: {fit.test}",
        f"D = {fit.median(own.scale) / unit.scale:.4g} x^{fit.slope:.4f}, in {unit.name}, for x in "
        f"{own.name}: by least squares in logarithms on {fit.count} mixes from "
        f"{own.from_solver(fit.lowest):g} to {own.from_solver(fit.highest):g}. The sd of ln D "
        f"about it is {fit.scatter:.3f}. With the line's own error, widened by Student's t, it is "
        "part of β and of the contract's limits.",
    )


def _as_json(
    row: Row, result: ElementAssessment | None, line: Sequence[Any], limits: Sequence[Any]
) -> dict[str, Any]:
    keys = ("least_cover", "largest_migration", "largest_charge", "least_resistivity")
    if result is None or row.design is None:
        return {"name": row.name, "beta": None, "status": "doubtful", "problem": row.problem}
    frost, designed = result.mechanisms.get(FREEZING), result.as_designed
    numbers = [cell if isinstance(cell, float) else None for cell in (line[3], *limits[1:])]
    return {
        "name": row.name,
        "beta": result.beta,
        "status": result.verdict.status,
        "verdict": result.verdict.words,
        "years": row.design.years,
        "governs": result.governs.lower(),
        **{
            f"{name.lower()}_beta": m.beta
            for name, m in result.mechanisms.items()
            if m is not frost
        },
        "freeze_thaw_beta": frost.beta if frost else None,
        "designed_beta": (designed or result).beta,
        **dict(zip(("cover_needed", *keys), numbers, strict=True)),
    }


def assess(bridge: Bridge, progress: Progress) -> forms.Findings:
    progress(0.2, "the elements")
    verdict = bridge.verdict
    progress(0.5, "the limits for the contract")
    shown = [*_tables(bridge)]
    progress(0.8, "the charts")
    data, charts = _charts(bridge)
    fits = bridge.shared.laboratory.calibrations.values()
    has_rapid = fits or any(mix.migration.reading for mix in bridge.shared.mixes.good.values())
    rapid = [_RAPID, *(_relation(fit, bridge) for fit in fits)] if has_rapid else []
    each = zip(bridge.rows, shown[0].rows, shown[2].rows, strict=True)
    return forms.Findings(
        verdict,
        results([value for _, value in tables.summary(bridge)]),
        [*shown, *data],
        charts,
        method=[*_METHOD, *rapid, ("Limits", LIMITS)],
        data={
            "target_beta": bridge.shared.target,
            "cover_unit": bridge.length.name,
            "migration_unit": tables.rate_unit(bridge).name,
            "elements": [_as_json(r, bridge.results.get(r.name), a, b) for r, a, b in each],
        },
        basis=[*_basis(bridge)],
        rows_in_use={
            "zones": {row.design.zone.name for row in bridge.rows if row.design},
            "steels": {row.design.steel.name for row in bridge.rows if row.design},
        },
    )
