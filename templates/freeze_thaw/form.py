"""The freeze-thaw template: its inputs and its live cells."""

from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.freeze_thaw.provisions import PROVISIONS
from spanlife.templates import forms
from spanlife.templates.forms import PROBABILITY, Computed, Formula, Setting, examples
from spanlife.templates.forms.inputs import Block
from spanlife.templates.freeze_thaw import display, example, findings, plain
from spanlife.udfs.freeze_thaw.by_table import MIX_RESULTS
from spanlife.udfs.freeze_thaw.table import MIX_COLUMNS

_PAPER = "Smith, Kurtis and Tien (2018)"
_TARGET = "target_pct/100"
_MIXES = f"FREEZE_MIXES(mixes,input_table,{_TARGET},provision)"
_GOAL = _TARGET, "provision"
_NOT_JUDGED = f"IFERROR({example.MIXES.formula},FALSE)"
_EXAMPLE_ROWS = rows.SPACING, rows.AIR, rows.STRENGTH, rows.W_CM, rows.PASTE
_SETTINGS = (
    Setting(
        "target_pct",
        "Target probability (%)",
        1,
        "An example: no code sets one. Type no % sign.",
        limits=(0.0001, 50),
    ),
    Setting(
        "provision",
        "Provision to check",
        "ACI 318 F2",
        "Severe exposures: ACI F2, CSA F1 and EN XF3. Moderate: ACI F1, CSA F2 and EN XF1.",
        tuple(PROVISIONS),
    ),
    Setting(
        "safety_factor",
        "Quick formula's safety factor",
        2,
        f"{_PAPER} offer 2 and 5.",
        limits=(1, 100),
    ),
)


def _inputs(system: str) -> list[Block]:
    si = system == "SI"
    source = "Example mean; the Std dev is the paper's (§3.2)"
    random = (
        (rows.SPACING, (0.2, 0.05) if si else (0.008, 0.002)),
        (rows.AIR, (6, 0.75)),
        (rows.STRENGTH, (31, 1.72) if si else (4500, 250)),
    )
    fixed = (
        (rows.W_CM, 0.45, "Example: enter this project's"),
        (rows.PASTE, 31, "Example. Of the concrete's volume; 30 if blank"),
        (rows.HYDRATION, None, "If blank, 2 w/cm − 0.15: for w/cm 0.45 to 0.50 only"),
        (rows.RATE, 5 if si else 9, "The paper's; ASTM C666 allows 4.4 to 11 °C/h"),
        (rows.SATURATION, 1, "Of the capillary pores; the paper's"),
        (rows.CEMENT, 340 if si else 570, "Example. Only the EN provisions use it"),
        (rows.RADIUS, None, "Optional: gives Powers' two spacing factors"),
    )
    table = [
        *(
            (p.label, p.units[si], "Lognormal", *moments, None, None, source)
            for p, moments in random
        ),
        *((p.label, p.units[si], "Deterministic", v, None, None, None, s) for p, v, s in fixed),
    ]
    looks = (("0.000", 10), (PROBABILITY, 14), ("0.0000", 14), ("@", 11), ("@", 32))
    computed = tuple(
        Computed(heading, forms.in_same_row(_MIXES, "mixes", column), *look)
        for column, (heading, look) in enumerate(zip(MIX_RESULTS, looks, strict=True), 1)
    )
    note = (
        "Optional. The freezing rate, the saturation and the standard deviations are those of the "
        "first sheet. A blank paste content counts as 30%. The verdict covers every "
        "mix that you list."
    )
    return [
        forms.Settings("The goal", _SETTINGS),
        forms.InputTable("input_table", "The mix", rows.FREEZE_PARAMETERS, table),
        forms.DataTable(
            "mixes",
            "More mixes",
            MIX_COLUMNS,
            example.mixes(system),
            30,
            note,
            example.SHEET,
            computed=computed,
        ),
    ]


def _live(system: str) -> forms.Display:
    call = f"FREEZE_SUMMARY(input_table,{_TARGET},safety_factor)"
    summary = forms.spilled(call, range(1, 11), (1, 2, 3))
    provisions = forms.spilled(
        "FREEZE_PROVISIONS(input_table)", range(2, 2 + len(PROVISIONS)), (1, 2, 3)
    )
    drivers = forms.spilled("FREEZE_SENSITIVITY(input_table)", range(2, 14), range(1, 6))

    def chance(air: float | str) -> Formula:
        return Formula(f'FREEZE_MAP(input_table,$A{{row}},{air},"{system}")')

    fits = [Formula(f'FREEZE_FIT_PF($A{{row}},{n},"{system}")') for n in display.SAFETY_FACTORS]
    count = len(display.SPACINGS[system])
    chances = [[chance(air) for air in display.AIRS]] * count
    curve = [[chance('""'), *fits, Formula(_TARGET)]] * count
    chosen = Formula("VLOOKUP(TRIM(provision),FREEZE_PROVISIONS(input_table),2,FALSE)")
    verdict = f"FREEZE_VERDICT(input_table,{','.join(_GOAL)}"
    return forms.Display(
        Formula(f"IF({_NOT_JUDGED},{verdict}),{verdict},mixes))"),
        display.results(summary, chosen, system),
        display.tables(system, summary, provisions, drivers, chances, curve),
        display.charts(system),
    )


FORM = forms.Form(
    name="freeze-thaw",
    menu_place=5,
    title="Freeze-thaw",
    heading="Resistance to freezing and thawing",
    subtitle=f"Powers' hydraulic pressure as a limit state, by {_PAPER}",
    inputs=_inputs,
    checks=[
        f"IF({_NOT_JUDGED},{forms.check_of('FREEZE_VERDICT', '[input_table]', *_GOAL)},"
        f"{forms.check_of('FREEZE_VERDICT', '[input_table]', *_GOAL, '[mixes]')})"
    ],
    examples=[examples.input_row(_inputs, row) for row in _EXAMPLE_ROWS],
    live=_live,
    read_case=findings.read_case,
    assess_case=findings.assess,
    footnote=display.LIMITS,
    plain="input_table",
    without_add_in=plain.WITHOUT_ADD_IN,
)
