"""The sensitivity template: a live tornado, and a report with the other measures."""

from spanlife.core.model import BETA
from spanlife.templates import forms
from spanlife.templates.forms import Formula
from spanlife.templates.forms.inputs import Block
from spanlife.templates.sensitivity import common, findings
from spanlife.udfs.sensitivity.levels import USUAL_LEVELS

_BARS = 9
_CALL = f"SENS_TORNADO({common.ARGUMENTS})"


def _inputs(system: str) -> list[Block]:
    note = (
        f"Leave this empty to move every input by {USUAL_LEVELS}. Otherwise list the inputs to "
        "move. A blank Unit is the one above."
    )
    return common.inputs(system, None, [], note)


def _live(system: str) -> forms.Display:
    rows = range(2, _BARS + 2)
    header = [
        "Parameter",
        "Unit",
        "Low",
        "High",
        "β at low",
        "β at high",
        "Change in β",
        "Scatter kept as",
    ]
    changes = [
        [name, *(Formula(f"{answer}-result_answer") for answer in answers)]
        for name, *answers in forms.spilled(_CALL, rows, (1, 5, 6))
    ]
    base = Formula(f"FIB_BETA({common.TABLE_NAME},design_life)")
    return forms.Display(
        Formula(f'"Most influential: "&INDEX({_CALL},2,1)'),
        findings.headline(BETA, base, Formula(f"INDEX({_CALL},2,7)")),
        findings.tornado_tables(BETA, [header, *forms.spilled(_CALL, rows, range(1, 9))], changes),
        [findings.tornado_chart(BETA)],
    )


FORM = forms.Form(
    name="sensitivity",
    menu_place=15,
    title="Sensitivity",
    heading="What drives the answer",
    subtitle="One input at a time, importance factors and Sobol indices",
    inputs=_inputs,
    checks=[forms.check_of("SENS_TORNADO", *common.CHECKED)],
    live=_live,
    read_case=common.read_case,
    assess_case=findings.assess,
    footnote=f"Run adds the sweeps, importance factors and Sobol indices. {findings.LIMITS}",
)
