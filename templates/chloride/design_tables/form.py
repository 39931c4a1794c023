"""The design tables template: its inputs and its live cells."""

from dataclasses import replace

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.preset_tables import (
    AASHTO,
    BINDER_ROW,
    COEFFICIENT_ROW,
    DENSITY_ROW,
    SHRP2,
)
from spanlife.templates import forms
from spanlife.templates.chloride.design_tables import findings
from spanlife.templates.forms import Formula, goal
from spanlife.templates.forms.inputs import Block
from spanlife.udfs.chloride.options import KINDS
from spanlife.udfs.chloride.table import preset_grid
from spanlife.udfs.reading.input_layout import DISTRIBUTIONS, HEADER

_EXAMPLES = {  # the name to show, and the preset's
    "Exposure": {
        name: name
        for name in (
            *("Deicing, atmospheric", "Indirect deicing", "Direct deicing, high"),
            *("Marine, atmospheric", "Marine, submerged", "Marine, tidal or spray"),
        )
    },
    "Mix": {
        "Fly ash 0.40": "CEM I + fly ash, w/c 0.40",
        "Fly ash 0.50": "CEM I + fly ash, w/c 0.50",
        "Slag 0.40": "CEM III/B, w/c 0.40",
    },
    "Steel": {"Carbon steel": "Ordinary mild steel", "MMFX": "MMFX", "Class I CRR": "Class I CRR"},
}
_STEPS = "0.01 in", "0.1 in", "0.25 in", "0.5 in", "1 mm", "5 mm", "10 mm"
_SIZES = {"Exposure": 30, "Mix": 24, "Steel": 12}
_ROWS, _STEELS, _COVERS = 24, findings.STEELS, 8  # what the live tables have room for
_GIVEN = ("input_table", *findings.OPTIONS)
_COVER = f"FIB_COVER_TABLE({','.join(_GIVEN)},design_life,target_beta,round_to)"
_CHART = ("design_life", "target_beta", "chart_mix", "chart_steel")
_MIGRATION = f"FIB_DMAX_TABLE({','.join((*_GIVEN, 'covers', *_CHART))})"
_COLUMN = 'INDEX(mixes,0,MATCH("{}",INDEX(mixes,1,0),0))'.format
_ROW = f'MATCH("{fib.MIGRATION.label}",{_COLUMN("Parameter")},0)'
_UNIT = Formula(f'IFERROR(INDEX({_COLUMN("Unit")},{_ROW}),"That of its rows")')


def _options(kind: str, name: str, system: str) -> forms.DataTable:
    presets = {option.name: option.rows for option in AASHTO.options[kind]}
    rows = [
        [None if place else shown, *(float(f"{c:.4g}") if type(c) is float else c for c in row)]
        for shown, preset in _EXAMPLES[kind].items()
        for place, row in enumerate(preset_grid(presets[preset], system)[1:])
    ]
    note = (
        f"These are published; keep, change or clear them. Name each {kind.lower()} in its "
        "first row, and give a row for each input that it sets, in place of the shared one."
    )
    choices = {
        1: [parameter.label for parameter in fib.PROJECT_PARAMETERS],
        3: [*dict.fromkeys(DISTRIBUTIONS.values())],
    }
    title, columns = KINDS[kind], (kind, *HEADER, "Source")
    return forms.DataTable(
        name,
        title,
        columns,
        rows,
        _SIZES[kind],
        note,
        title,
        choices,
        (0,),
        kept_columns=len(columns),
    )


def _inputs(system: str) -> list[Block]:
    step, covers = ("5 mm", range(40, 111, 10)) if system == "SI" else ("0.25 in", range(3, 10))
    shared = [row for row in SHRP2.rows if row.parameter in (fib.INITIAL, fib.COVER)]
    shared[1] = replace(shared[1], source="SHRP2, Table 3-2. The Mean plays no part")
    hints = (
        "fib Bulletin 34 gives 100 years for bridges.",
        "fib Bulletin 34 gives 1.3: about a 10% chance of depassivation.",
    )
    which = "Its name, or its place in the list: 1 is the first."
    settings = (
        *goal.settings(100, 1.3, hints),
        forms.Setting("round_to", "Round cover up to", step, "Choose a step.", _STEPS),
        forms.Setting("chart_mix", "Mix to chart", 1, which),
        forms.Setting("chart_steel", "Steel to chart", 1, which),
    )
    table = preset_grid([*shared, BINDER_ROW, DENSITY_ROW, COEFFICIENT_ROW], system)[1:]
    means = [[cover / (1 if system == "SI" else 2)] for cover in covers]
    return [
        forms.Settings("The goal", settings),
        forms.InputTable("input_table", "Shared inputs", fib.FIB_PARAMETERS, table),
        *(_options(kind, name, system) for kind, name in zip(KINDS, findings.OPTIONS, strict=True)),
        forms.DataTable(
            "covers", "Covers to tabulate", [fib.COVER], means, _COVERS, kept_columns=1
        ),
    ]


def _rounded_down(cell: str) -> Formula:
    return Formula(f'IFERROR(ROUNDDOWN({cell},2-INT(LOG10({cell}))),IFERROR({cell},""))')


def _live(system: str) -> forms.Display:
    cover = forms.spilled(_COVER, range(1, _ROWS + 2), range(1, _STEELS + 3))
    columns = range(3, findings.CHARTED + 4)
    migration = forms.spilled(_MIGRATION, range(1, _COVERS + 2), columns)
    charted = [[*row] for row in migration]
    for row, cells in enumerate(migration[1:], 2):
        cells[1:] = (_rounded_down(f"INDEX({_MIGRATION},{row},{c})") for c in columns[1:])
    whole = f"AND(ISERROR(INDEX({_COVER},{_ROWS + 2},3)),ISERROR(INDEX({_COVER},1,{_STEELS + 3})))"
    least, most = (Formula(f'IF(COUNT({_COVER})=0,"None",{f}({_COVER}))') for f in ("MIN", "MAX"))
    length = goal.unit_of("input_table", fib.COVER)
    units = Formula(f'"Cover ("&{length}&"); migration coefficient ("&result_unit&")"')
    return forms.Display(
        Formula(
            '"Cover for β ≥ "&target_beta&" at "&design_life&" years"'
            f'&IF({whole},"",". Only part fits below: press Run for the whole table")'
        ),
        findings.results(least, most, length, _UNIT),
        [
            forms.Table(
                "migration",
                Formula(
                    '"Largest mean migration coefficient ("&result_unit&"): "'
                    f'&INDEX({_MIGRATION},2,1)&", "&INDEX({_MIGRATION},2,2)'
                ),
                migration[0],
                migration[1:],
                ("General",),
                f"For the first {findings.CHARTED} exposures. {findings.MIGRATION_NOTE}",
                "Migration",
            ),
            findings.cover_table(Formula(f'"Mean cover needed ("&{length}&")"'), cover),
            findings.charted_table(charted[0], charted[1:]),
        ],
        [replace(findings.chart(findings.CHARTED), keyed=True, units=units)],
    )


_CHECKED = [f"[{name}]" for name in _GIVEN]

FORM = forms.Form(
    name="design-tables",
    menu_place=8,
    title="Design tables",
    heading="Design tables against chloride-induced corrosion",
    subtitle="Cover and concrete for each exposure, mix and steel, by fib Bulletin 34",
    inputs=_inputs,
    checks=[
        forms.check_of("FIB_COVER_TABLE", *_CHECKED, "design_life", "target_beta"),
        forms.check_of("FIB_DMAX_TABLE", *_CHECKED, "[covers]", *_CHART),
    ],
    live=_live,
    read_case=findings.read_case,
    assess_case=findings.assess,
    footnote=f"Run gives both tables whole. {findings.LIMITS}",
)
