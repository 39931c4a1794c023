"""The transport template: its inputs, and the few cells that are quick enough to be live."""

from spanlife.core.transport.parameters import THICKNESS, TRANSPORT_PARAMETERS
from spanlife.core.transport.solver import MAX_YEARS
from spanlife.core.transport.study import MAX_REALISATIONS
from spanlife.templates import forms
from spanlife.templates.forms import Formula, examples, goal
from spanlife.templates.forms.inputs import Block
from spanlife.templates.transport import case, example, findings, wording
from spanlife.udfs.transport.table import MAX_SCENARIOS, SCENARIO_COLUMNS

_PENETRATIONS = [step / 20 for step in range(20)]


def _inputs(system: str) -> list[Block]:
    hints = (
        "The age at which the verdict is given.",
        "fib Bulletin 34 gives 1.3: about a 10% chance that corrosion has started.",
    )
    settings = (
        *goal.settings(100, 1.3, hints),
        forms.Setting(
            "run_years", "Years to simulate", 3000,
            "At least the design life. With seasons or wetting cycles, keep it short.",
            limits=(1, MAX_YEARS),
        ),
        forms.Setting(
            "realisations", "Realisations", 50,
            "Snyder (2003) ran 50. More narrow the bounds on the probability, and take longer.",
            limits=(1, MAX_REALISATIONS),
        ),
        forms.Setting(
            "resolution", "Resolution", "Standard",
            "Fine halves the cells and the time steps, and takes three to four times as long.",
            choices=tuple(case.RESOLUTIONS),
        ),
    )  # fmt: skip
    return [
        forms.Settings("The goal and the run", settings),
        forms.InputTable(
            "input_table",
            "Wall, concrete and water",
            TRANSPORT_PARAMETERS,
            example.input_rows(system),
            "For Log10-normal, Mean and Std dev are those of the logarithm. A blank ion is absent.",
        ),
        forms.DataTable(
            "scenarios",
            "Scenarios to compare",
            SCENARIO_COLUMNS,
            example.scenario_rows(),
            MAX_SCENARIOS,
            "Optional: each is a whole run, so list only those you need. A blank keeps the "
            "value above. Salinity factor multiplies every ion of the exposure water.",
            as_text=(0,),
        ),
    ]


def _live(system: str) -> forms.Display:
    values = [Formula(f"INDEX(TRANSPORT_SCREEN(input_table),{row},2)") for row in range(1, 6)]
    call = Formula("TRANSPORT_CONDUCTIVITY(input_table,A{row})")
    curve = forms.Table(
        "cracks",
        "Against crack penetration",
        ("Crack penetration", "Hydraulic conductivity (m/s)"),
        [(share, call) for share in _PENETRATIONS],
        ("0%", "0.00E+00"),
        working=True,
    )
    chart = forms.Chart(
        "How much the depth of the cracks matters",
        "Crack penetration, as a share of the thickness",
        "Initial conductivity (m/s)",
        "The wall's initial hydraulic conductivity against the depth of its cracks.",
        [forms.Series("cracks", 1)],
        x_axis={"min": 0, "max": 1, "num_format": "0%"},
        y_axis={"min": 0, "num_format": "0.0E+00"},
    )
    verdict = Formula(
        '"Press Run on the Spanlife tab for the chance of corrosion by year "&design_life'
    )
    return forms.Display(verdict, findings.quick_results(values), [curve], [chart])


FORM = forms.Form(
    name="transport",
    menu_place=11,
    title="Multi-ion transport",
    heading="Multi-ion transport through a wall or slab",
    subtitle="Seven ions, leaching, cracks and a pressure head, by Monte Carlo",
    inputs=_inputs,
    checks=[
        forms.check_of("TRANSPORT_SCREEN", "[input_table]", "[scenarios]"),
        f'IF(run_years*1<design_life*1,"Error: {case.TOO_SHORT}","OK")',
    ],
    examples=[examples.input_row(_inputs, THICKNESS)],
    live=_live,
    read_case=case.read_case,
    assess_case=findings.assess,
    footnote=f"The figures at the top are at the median inputs. {wording.LIMITS}",
    plain="input_table",
)
