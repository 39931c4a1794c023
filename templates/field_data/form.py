"""The assessment template's live cells."""

from dataclasses import replace
from typing import Any

from spanlife.core.chloride.fib_parameters import MIGRATION, SURFACE
from spanlife.templates import forms
from spanlife.templates.field_data import case, findings, inputs, options, parts
from spanlife.templates.field_data.examples import MIX, PLAN
from spanlife.templates.field_data.left_over import EXAMPLES
from spanlife.templates.forms import Formula, goal
from spanlife.udfs import mix
from spanlife.udfs.field_data import samples
from spanlife.udfs.field_data.fits import RESIDUAL_HEADER
from spanlife.udfs.reading.cells import Grid

_SURVEY = "input_table", "survey_age", "cores", "cover_survey"
_TABLES = "input_table", "cores", "cover_survey", "cracks", "potentials", options.NAME
_OPTIONS = "cracks", "skip_layers", "design_weight", "potentials", "delaminated"
_GOAL = "design_life", "target_beta"
_LIFE = *_SURVEY, "no_corrosion_age", "target_beta", *_OPTIONS
_CHOICES = *_SURVEY[:2], options.NAME, *_SURVEY[2:], "no_corrosion_age", *_GOAL, *_OPTIONS
_IS_COMPARED = f'TRIM({options.SWITCH})="Yes"'
_FITS = "input_table", "survey_age", "cores", "skip_layers"
_PLAN = "plan_length", "plan_breadth", "plan_count", "plan_seed"
_MIX, _OXIDES = ("mix_w_cm", "mix_paste", "mix_hydration"), ("mix_k2o", "mix_na2o", "mix_w_cm")
_MEASURED = "mix_resistivity", "mix_conductivity"
_AXES = "Depth", "Chloride"
_UNITS = Formula('INDEX(cores,1,2)&"; "&INDEX(cores,1,3)')
_LIVE_CORES, _LIVE_POINTS = 8, 15


def _call(function: str, *arguments: str) -> str:
    return f"{function}({','.join(arguments)})"


def _beta(years: str) -> str:
    return _call("UPDATED_BETA", *_SURVEY, "no_corrosion_age", years, *_OPTIONS)


def _core_tables() -> list[forms.Table]:
    fitted = _call("FIB_CORES", *_FITS)
    limits = "Lower 95%", "Upper 95%"
    header = ["Core", "Surface chloride", *limits, "Apparent D", *limits]
    header += ["Equivalent migration coefficient", "R²", "Note"]
    chloride, rate = (goal.unit_of("input_table", row) for row in (SURFACE, MIGRATION))
    rows: parts.Rows = [
        ["Unit", *[chloride] * 3, *[rate] * 4, None, "The input check gives a long note in full"],
        *forms.spilled(fitted, range(2, _LIVE_CORES + 2), range(1, 11)),
    ]
    chosen = f'IF(TRIM(charted_core)="",INDEX({fitted},2,1),charted_core)'
    points = forms.spilled(
        _call("FIB_CORES", *_FITS, chosen), range(2, _LIVE_POINTS + 2), (1, 2, 3)
    )
    return [
        replace(
            parts.core_fits(
                header, rows, f" The first {_LIVE_CORES} are shown; the report has all."
            ),
            lines=2,
        ),
        forms.Table("readings", "The charted core", RESIDUAL_HEADER[:3], points, working=True),
    ]


def _cover_table() -> forms.Table:
    count, mean, sd = (f"{name}(cover_survey)" for name in ("COUNT", "AVERAGE", "STDEV"))
    figures = count, mean, sd, f"2*{mean}-Y_95({count}-1,{mean},{sd})"
    note = (
        "With no help from the design, if every column is in one unit. The percentile takes the "
        "cover to be normal, and is widened for the number of readings by Y_95."
    )
    return forms.Table(
        "cover_alone",
        "The cover readings alone, in their own unit",
        ("Readings", "Mean", "Std dev", "5th percentile"),
        [[Formula(f'IF({count}>1,{figure},"")') for figure in figures]],
        ("0", "0.00"),
        note,
    )


def _mix_rows() -> list[list[str]]:
    rows: list[list[str]] = [
        [*row] for row in forms.spilled(_call("MIX_PROPERTIES", *_MIX), range(1, 10), (1, 2))
    ]
    ions = forms.spilled(_call("PORE_SOLUTION", *_OXIDES), range(1, 5), (2,))
    rows += [[parts.ION.format(ion), *cell] for ion, cell in zip(mix.IONS, ions, strict=True)]
    measured = Formula(f'IFERROR({_call("FORMATION_FACTOR", *_MEASURED)},"")')
    return [*rows, [parts.MEASURED_FACTOR, measured]]


def _bars_table(found: str) -> forms.Table:
    (_, critical), *cores = forms.spilled(found, range(6, _LIVE_CORES + 7), (1, 2))
    rows: list[list[Any]] = [["Critical", None, critical], *([*core, None] for core in cores)]
    return forms.Table("bars", "At the bar", parts.AT_BAR_HEADER, rows, working=True)


def _option_tables() -> list[forms.Table]:
    def compared(rows: range, columns: range) -> Grid:
        cells = forms.spilled(_call("DECK_OPTIONS", *_CHOICES), rows, columns)
        return [[Formula(f'IF({_IS_COMPARED},{cell},"")') for cell in row] for row in cells]

    advice = compared(range(1, 2), range(2, 3))
    return [
        forms.Table(
            "advice",
            "Recommendation",
            ("The least mean cost",),
            advice,
            ("@",),
            sheet=options.SHEET,
            spans=(1,),
            lines=2,
        ),
        *options.tables(
            compared(range(6, 6 + options.COUNT), range(1, 6)),
            compared(range(2, 5), range(1, 3)),
            options.SHEET,
        ),
    ]


def _live(system: str) -> forms.Display:
    life = [Formula(f"INDEX({_call('REMAINING_LIFE', *_LIFE)},{row},2)") for row in range(1, 8)]
    found = _call("DECK_CONDITION", *_LIFE)
    *started, advice, measure_next = (Formula(f"INDEX({found},{row},2)") for row in range(1, 6))
    after = _beta("A{row}")  # 7 up to an age with no corrosion, if that counts
    curve = [
        (
            age,
            Formula(f"IF(OR(A{{row}}>SUM(no_corrosion_age),{after}<7),{after},NA())"),
            Formula("target_beta"),
            Formula("FIB_BETA(input_table,A{row})"),
        )
        for age in goal.LIVE_AGES
    ]
    plan = forms.spilled(_call("SAMPLE_PLAN", *_PLAN), range(2, inputs.MOST_PLANNED + 2), (1, 2, 3))
    # The map has its own copy, since a plotted cell with no point shows #N/A.
    places = forms.spilled("table_plan", range(2, inputs.MOST_PLANNED + 2), (1, 2, 3))
    profile = forms.Series("readings", 1, look="points"), forms.Series("readings", 2, look="fit")
    return forms.Display(
        Formula(_call("UPDATED_VERDICT", *_SURVEY, "no_corrosion_age", *_GOAL, *_OPTIONS)),
        parts.results(
            started,
            life,
            Formula(_beta("design_life")),
            Formula("FIB_BETA(input_table,design_life)"),
        ),
        [
            parts.next_table(measure_next),
            _bars_table(found),
            parts.half_cell_table(forms.spilled("HALF_CELL(potentials)", range(1, 4), (1, 2))),
            *_option_tables(),
            *_core_tables(),
            _cover_table(),
            *parts.crack_tables(
                forms.spilled("CRACK_SENSITIVITY(cracks)", range(1, 9), range(1, 6))
            ),
            parts.mix_table(_mix_rows()),
            parts.plan_table(plan, 3),
            forms.Table("map", "The map", samples.PLAN_HEADER[:3], places, working=True),
            goal.curve_table(curve, parts.BEFORE),
        ],
        [
            parts.at_bar_chart(),
            parts.BETA_CHART,
            replace(parts.profile_chart("The charted core", profile, *_AXES), units=_UNITS),
            parts.plan_chart("map"),
        ],
        advice=advice,
    )


def _checks() -> list[str]:
    """The survey, and each optional sheet that is in use."""
    life, choices = (
        forms.check_of(function, *(f"[{a}]" if a in _TABLES else a for a in arguments))
        for function, arguments in (("REMAINING_LIFE", _LIFE), ("DECK_OPTIONS", _CHOICES))
    )
    checks = [f"IF({_IS_COMPARED},{choices},{life})"]
    for needed, function, arguments in (
        (("charted_core",), "FIB_CORES", (*_FITS, "charted_core")),
        (("mix_w_cm",), "MIX_PROPERTIES", _MIX),
        (("mix_k2o", "mix_w_cm"), "PORE_SOLUTION", _OXIDES),
        (("mix_resistivity",), "FORMATION_FACTOR", _MEASURED),
        (("plan_count",), "SAMPLE_PLAN", _PLAN),
    ):
        blank = ",".join(f'TRIM({name})=""' for name in needed)
        checks.append(f'IF(OR({blank}),"OK",{forms.check_of(function, *arguments)})')
    return checks


FORM = forms.Form(
    name="assessment",
    menu_place=6,
    title="Assessment",
    heading="Remaining life of an existing structure",
    subtitle="The fib Bulletin 34 chloride model, updated with cores, cover readings and cracks",
    inputs=inputs.blocks,
    checks=_checks(),
    examples=EXAMPLES,
    starts_with=dict.fromkeys(("survey_age", *MIX, *PLAN)),
    live=_live,
    read_case=case.read_case,
    assess_case=findings.assess,
    footnote=f"{parts.LIMITS} Run the report for the updated inputs, the residuals and the method.",
)
