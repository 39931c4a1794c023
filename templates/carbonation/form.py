"""The carbonation template: its inputs and its live cells."""

from dataclasses import replace

from spanlife.core.carbonation import parameters as rows
from spanlife.core.carbonation import resistance
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.templates import forms
from spanlife.templates.carbonation import findings, plain
from spanlife.templates.forms import Entries, Formula, examples, goal
from spanlife.templates.forms.inputs import Block
from spanlife.udfs.carbonation.depths import AGE, NO_AGE, NONE_LEFT

_FIB = "fib Bulletin 34"
_MEASURED = replace(COVER, key="depth", label="Carbonation depth", aliases=())
_STANDING = "survey_age", findings.DEPTHS
_NONE = None, None
_EXAMPLE_ROWS = COVER, rows.HUMIDITY, rows.CURING, rows.TEST_DEPTH


def _inputs(system: str) -> list[Block]:
    length, cover, depth = ("mm", (40, 8), 8) if system == "SI" else ("in", (1.5, 0.3), 0.3)
    example = "Example: enter this project's"
    table = [
        (COVER.label, length, "Normal", *cover, *_NONE, example),
        (rows.HUMIDITY.label, "%", "Beta", 70, 10, 40, 100, f"{example}, from a weather station"),
        (rows.CURING.label, "days", "Deterministic", 7, None, *_NONE, example),
        (rows.TEST_DEPTH.label, length, "Deterministic", depth, None, *_NONE, example),
        (rows.RESISTANCE.label, rows.PER_SECOND, "Normal", *_NONE, *_NONE, "If there is no test"),
        (
            rows.WETNESS.label, None, "Deterministic", 0.2, None, *_NONE,
            "Example: share of days with 2.5 mm (0.1 in) of rain or more; see the climate template",
        ),
        (
            rows.DRIVING_RAIN.label, None, "Deterministic", 0, None, *_NONE,
            "0 if sheltered, 1 for a top surface; for a wall, the share of rain that blows onto it",
        ),
        (rows.CO2.label, "kg/m³", "Normal", 0.00082, 0.0001, *_NONE, _FIB),
        (rows.REGRESSION.label, None, "Normal", 1.25, 0.35, *_NONE, _FIB),
        (rows.ERROR_TERM.label, rows.PER_YEAR, "Normal", 315.5, 48, *_NONE, _FIB),
        (rows.CURING_EXPONENT.label, None, "Normal", -0.567, 0.024, *_NONE, _FIB),
        (rows.WEATHER_EXPONENT.label, None, "Normal", 0.446, 0.163, *_NONE, _FIB),
        (
            rows.MODEL_FACTOR.label, None, "Deterministic", 1, None, *_NONE,
            "A factor on the depth. fib's model has none",
        ),
    ]  # fmt: skip
    hints = (
        f"{_FIB} gives 100 years for bridges.",
        f"{_FIB} gives 1.3: about a 10% chance of depassivation.",
    )
    note = (
        "Fill in either the accelerated test depth or the inverse resistance. "
        'The sheet "Published" lists resistances for concrete that has not been tested.'
    )
    age = forms.Setting(
        "survey_age", "Age now, if it is built (years)", None,
        "With an age, the sheet gives the years left. Measured depths are those at this age.",
        limits=(AGE.lowest, AGE.highest), required=False, template_only=True,
    )  # fmt: skip
    return [
        forms.Settings("The goal", (*goal.settings(100, 1.3, hints), age)),
        forms.InputTable(
            "input_table", "Concrete and site", rows.CARBONATION_PARAMETERS, table, note
        ),
        forms.DataTable(
            findings.DEPTHS,
            "Measured depths",
            (_MEASURED,),
            (),
            40,
            "Only for a standing structure: one phenolphthalein depth a row, from uncracked "
            "concrete in one exposure. They overrule the design. Enter the age on the first sheet.",
            "Measured depths",
            widths=(28,),
            may_lack=True,
        ),
    ]


def _published() -> forms.Table:
    published = [
        (binder, ratio, resistance.from_binder(binder, ratio))
        for binder in resistance.BY_BINDER
        for ratio in resistance.RATIOS
    ]
    unit = resistance.PUBLISHED_UNIT
    return forms.Table(
        "published",
        f"Inverse carbonation resistance, in {rows.PER_SECOND}",
        ("Binder", "w/c", "Mean", "Std dev"),
        [(binder, ratio, each.mean / unit, each.sd / unit) for binder, ratio, each in published],
        ("@", "0.00", "0.0", "0.00"),
        f"{_FIB}. The distribution is normal. CARB_RESISTANCE gives values between these ratios.",
        sheet="Published",
    )


def _live(system: str) -> forms.Display:
    def call(function: str, *more: str) -> Formula:
        return Formula(f"{function}({','.join(('input_table', *more, *_STANDING))})")

    life, years = call("CARB_LIFE", "target_beta"), "MAX(design_life,SUM(survey_age))"
    left = f'IF(result_life>=survey_age,result_life-survey_age,"{NONE_LEFT}")'
    left = f"IF(ISNUMBER(result_life),{left},result_life)"
    left = f'IF(SUM(survey_age)=0,"{NO_AGE}",{left})'

    unit = goal.unit_of("input_table", COVER)
    results = goal.results(
        call("CARB_BETA", years),
        call("CARB_PF", years),
        life,
        call("CARB_COVER", years, "target_beta"),
        unit,
    )
    depths = call("CARB_DEPTH", years, '"mean"'), call("CARB_DEPTH", years, '"sd"')
    cover = goal.cell_of("input_table", COVER, "Mean")
    curve = [
        (
            age,
            call("CARB_BETA", "A{row}"),
            Formula("target_beta"),
            call("CARB_DEPTH", "A{row}", '"mean"'),
            Formula("D{row}+" + call("CARB_DEPTH", "A{row}", '"sd"')),
            cover,
        )
        for age in goal.LIVE_AGES
    ]
    return forms.Display(
        call("CARB_VERDICT", "design_life", "target_beta"),
        [*results, *findings.more_results(*depths, unit, Formula(left))],
        [goal.curve_table(curve, *findings.DEPTH_COLUMNS), _published()],
        findings.charts(unit),
    )


def _gets_rain(entries: Entries) -> bool:
    return findings.read_case(entries).table.mean(rows.DRIVING_RAIN) > 0


FORM = forms.Form(
    name="carbonation",
    menu_place=3,
    title="Carbonation",
    heading="Service life against carbonation-induced corrosion",
    subtitle="Full probabilistic design by fib Bulletin 34",
    inputs=_inputs,
    checks=[
        forms.check_of("CARB_BETA", "[input_table]", "100", "survey_age", f"[{findings.DEPTHS}]")
    ],
    live=_live,
    read_case=findings.read_case,
    assess_case=findings.assess,
    footnote=f"{findings.LIMITS} The life and the cover are rounded to the safe side.",
    plain="input_table",
    without_add_in=plain.WITHOUT_ADD_IN,
    examples=[
        *(examples.input_row(_inputs, row) for row in _EXAMPLE_ROWS),
        examples.input_row(_inputs, rows.WETNESS).only_if(
            f"{goal.cell_of('input_table', rows.DRIVING_RAIN, 'Mean')}>0", _gets_rain
        ),
    ],
)
