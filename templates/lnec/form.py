"""The LNEC E465 template: its inputs and its live cells."""

from spanlife.core.chloride.fib_parameters import BINDER
from spanlife.core.lnec import parameters as rows
from spanlife.core.lnec import specification as spec
from spanlife.core.parameters import Parameter
from spanlife.templates import forms
from spanlife.templates.forms import Computed, Formula, Setting, examples, goal
from spanlife.templates.forms.inputs import Block
from spanlife.templates.lnec import example, findings, plain
from spanlife.udfs.lnec.mixes import MIX_COLUMNS, MIX_RESULTS

_USED = "LNEC_TABLE(input_table,exposure,cement,curing)"
_MIXES = "LNEC_MIXES(mixes,input_table,exposure,curing,design_life,target_beta)"
_EXAMPLE_ROWS = rows.COVER, rows.MIGRATION, rows.W_C, rows.TEMPERATURE, BINDER, rows.STRENGTH
_CHOICES = (
    Setting(
        "exposure",
        "Exposure class",
        "XS1",
        "XS1: airborne salt. XS2: submerged. XS3: tidal, splash and spray.",
        tuple(spec.EXPOSURES),
    ),
    Setting("cement", "Cement", "CEM I", "", tuple(spec.CEMENTS)),
    Setting("curing", "Curing", "Normal", "In water: in permanent contact.", tuple(spec.CURING)),
    *goal.settings(
        50, 1.5, ("LNEC E464 covers 50 and 100 years.", "LNEC E465 gives 1.5 for class RC2: 6.7%.")
    ),
)
_SPECIMEN = tuple(
    Setting(name, label, value, hint, limits=limits, required=False)
    for name, (label, value, hint, limits) in zip(
        findings.SPECIMEN,
        (
            ("Voltage (V)", None, "Across the specimen in the migration test.", (1, 100)),
            ("Mean current (mA)", None, "The mean through the test.", (1, 2000)),
            ("Diameter (mm)", 100, "NT Build 492's specimen.", (30, 300)),
            ("Thickness (mm)", 50, "NT Build 492's specimen.", (10, 200)),
        ),
        strict=True,
    )
)


def _if_blank(parameter: Parameter) -> str:
    """A formula for the specification's mean and sd, for as long as they are in use."""
    mean, sd = (f"ROUND({name}_{parameter.key},3)" for name in ("mean_of", "sd_of"))
    typed = goal.cell_of("input_table", parameter, "Mean")
    return f'IFERROR(IF({typed}="",{mean}&IF({sd}=0,""," ± "&{sd}),""),"")'


def _inputs(system: str) -> list[Block]:
    si = system == "SI"
    own, table_7 = "Example: enter this project's", "Example. Table 7 gives a CoV of"
    given = (
        (rows.COVER, "Lognormal", (45, 11.25) if si else (1.8, 0.45), f"{table_7} 0.25"),
        (rows.MIGRATION, "Normal", (9.4, 1.88) if si else (14.6, 2.92), f"{table_7} 0.20"),
        (rows.TEST_AGE, "Deterministic", (28, None), "The age at the NT Build 492 test"),
        (rows.W_C, "Deterministic", (0.45, None), own),
        (rows.TEMPERATURE, "Deterministic", (15 if si else 59, None), "Example: the yearly mean"),
        (rows.DISTANCE, "Deterministic", (0, None), "For XS1, up to 1 km (0.62 mi)"),
        (BINDER, "Deterministic", (360 if si else 610, None), "Example. For the E464 check"),
        (rows.STRENGTH, "Deterministic", (40 if si else 6000, None), "Example. Of cylinders"),
        *(
            (p, "Normal", (None, None), f"If blank, as in {spec.CITATION}")
            for p in rows.SPECIFIED_PARAMETERS
        ),
    )
    table = [(p.label, p.units[si], kind, *numbers, None, None, s) for p, kind, numbers, s in given]
    published = {p.label: _if_blank(p) for p in rows.SPECIFIED_PARAMETERS}
    results = tuple(
        Computed(heading, forms.in_same_row(_MIXES, "mixes", column), *look)
        for column, (heading, look) in enumerate(
            zip(MIX_RESULTS, (("0.000", 14), ("0.0", 22)), strict=True), 1
        )
    )
    notes = (
        "Leave the optional rows blank to take the specification's values, shown beside them.",
        f"Optional. The worked example has the means over three dosages in {spec.CITATION}, "
        "Table 6. All else is as on the first sheet. The verdict covers every mix that you list.",
    )
    return [
        forms.Settings("The exposure and the goal", _CHOICES),
        forms.InputTable(
            "input_table", "The concrete", rows.PARTIAL_PARAMETERS, table, notes[0],
            published=published,
        ),
        forms.Settings("Resistivity (optional)", _SPECIMEN),
        forms.DataTable(
            "mixes", "More mixes", MIX_COLUMNS, example.mixes(system), 24, notes[1], example.SHEET,
            choices={1: tuple(spec.CEMENTS)}, computed=results,
        ),
    ]  # fmt: skip


def _live(system: str) -> forms.Display:
    def call(function: str, *more: str) -> Formula:
        return Formula(f"{function}({','.join((_USED, *more))})")

    check = "LNEC_PROVISIONS(input_table,exposure,cement,design_life)"
    readings = ",".join(findings.SPECIMEN)
    tested = f'IF(COUNT({readings})=4,LNEC_RESISTIVITY({readings}),"{findings.NOT_TESTED}")'
    results = goal.results(
        call("LNEC_BETA", "design_life"),
        call("LNEC_PF", "design_life"),
        call("LNEC_LIFE", "target_beta"),
        call("LNEC_COVER", "design_life", "target_beta"),
        goal.unit_of("input_table", rows.COVER),
    )
    curve = [(age, call("LNEC_BETA", "A{row}"), Formula("target_beta")) for age in goal.LIVE_AGES]
    verdict = "LNEC_VERDICT(input_table,exposure,cement,curing,design_life,target_beta"
    return forms.Display(
        Formula(f"IF(IFERROR({example.MIXES.formula},FALSE),{verdict}),{verdict},mixes))"),
        [*results, *findings.more_results(Formula(f"INDEX({check},6,5)"), Formula(tested))],
        [
            findings.prescriptive_table(forms.spilled(check, range(2, 6), range(1, 6))),
            goal.curve_table(curve),
        ],
        [goal.BETA_CHART],
    )


FORM = forms.Form(
    name="lnec",
    menu_place=4,
    title="Chloride by LNEC E465",
    heading="Service life in marine exposure, by LNEC E465",
    subtitle=f"Performance-based design, as applied by {spec.CITATION}",
    inputs=_inputs,
    checks=[
        forms.check_of("LNEC_TABLE", "[input_table]", "exposure", "cement", "curing"),
        forms.check_of(
            "LNEC_MIXES",
            "[mixes]",
            "[input_table]",
            "exposure",
            "curing",
            "design_life",
            "target_beta",
        ),
    ],
    examples=[examples.input_row(_inputs, row) for row in _EXAMPLE_ROWS],
    live=_live,
    read_case=findings.read_case,
    assess_case=findings.assess,
    footnote=findings.LIMITS,
    without_add_in=plain.WITHOUT_ADD_IN,
)
