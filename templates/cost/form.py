"""The alternatives template: its inputs and its live cells."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from spanlife.core.cost.parameters import ALL_PARAMETERS
from spanlife.core.diffusion.parameters import BUILD_UP, COVER, SURFACE, THICKNESS
from spanlife.templates import forms
from spanlife.templates.cost import display, example, findings
from spanlife.templates.forms import Formula, examples, goal
from spanlife.templates.forms.inputs import Block
from spanlife.udfs.cost import views
from spanlife.udfs.cost.study import MAX_ALTERNATIVES, SIMULATIONS
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.input_layout import INPUT_TABLE, known_rows

_TABLES = ("input_table", "alternatives", "repairs", "temperatures")
_SETTINGS = ("design_life", "target_beta", "simulations")
_ANSWERS = 7
_HEADERS = {
    "answer": ("Result", "Value"),
    "summary": views.SUMMARY,
    "fib": views.FIB,
    "costs": views.COSTS[:-1],
    "timeline": views.TIMELINE,
}


def _inputs(system: str) -> list[Block]:
    hints = (
        "The age at which β is read.",
        "fib Bulletin 34 gives 1.3: about a 10% chance that corrosion has started.",
    )
    simulations = forms.Setting(
        "simulations",
        "Simulations",
        SIMULATIONS.default,
        "Rounded up to a power of two. More are slower and more exact.",
        limits=(SIMULATIONS.lowest, SIMULATIONS.highest),
    )
    return [
        forms.Settings("The goal", (*goal.settings(75, 1.3, hints), simulations)),
        example.alternatives(system),
        example.input_table(system),
        example.monthly(system),
        example.repairs(),
    ]


def _call(name: str) -> str:
    return f'LCC_COMPARE({",".join(_TABLES)},"{name}",{",".join(_SETTINGS)})'


_SHARED = {name: forms.Shared(name, _call(name)) for name in (*_HEADERS, "beta", "cash flow")}


def _examples() -> list[examples.Example]:
    designs, months = (
        [table(system).rows for system in ("US", "SI")]
        for table in (example.alternatives, example.monthly)
    )
    # A plain concrete that changes nothing is anyone's first alternative.
    priced = ([row for row in rows if any(row[1:])] for rows in designs)
    return [
        examples.named_rows("Alternatives", "alternatives", *priced, decisive=True),
        examples.untouched("Monthly temperatures", "temperatures", *months),
        *(examples.input_row(_inputs, row) for row in (COVER, SURFACE, BUILD_UP)),
    ]


def _view(name: str) -> Sequence[Sequence[Any]]:
    """A row an alternative under a fixed header, or else a column each under its name."""
    call = _SHARED[name]
    if header := _HEADERS.get(name):
        rows = range(2, 2 + (_ANSWERS if name == "answer" else MAX_ALTERNATIVES))
        return [header, *forms.spilled(call, rows, range(1, len(header) + 1))]
    columns = range(1, MAX_ALTERNATIVES + 2)
    return forms.spilled(call, range(1, views.POINTS + 2), columns)


def _recognise(rows: Grid) -> int:
    """A table for the fib model shares most of its rows, but has no thickness."""
    is_ours = INPUT_TABLE.find(rows) is not None and known_rows(rows, (THICKNESS, BUILD_UP))
    return known_rows(rows, ALL_PARAMETERS) if is_ours else 0


def _live(system: str) -> forms.Display:
    summary, fib, *working = display.tables(_view, Formula("target_beta"))
    costs, stages, *by_alternative = display.charts(MAX_ALTERNATIVES)
    return forms.Display(
        Formula(_call("verdict")),
        display.results(_view),
        [replace(each, sheet="Side by side", leading=False, lines=2) for each in (summary, fib)]
        + working,
        [costs, *(replace(each, keyed=True) for each in by_alternative), stages],
    )


FORM = forms.Form(
    name="alternatives",
    menu_place=7,
    title="Cost comparison",
    heading="Life-cycle cost of alternatives",
    subtitle="Chloride-induced corrosion by the Life-365 method, with repairs and uncertainty",
    inputs=_inputs,
    checks=[forms.check_of("LCC_COMPARE", *(f"[{t}]" for t in _TABLES), '"answer"', *_SETTINGS)],
    examples=_examples(),
    live=_live,
    shared=[*_SHARED.values()],
    read_case=findings.read_case,
    assess_case=findings.assess,
    footnote=f"{findings.LIMITS} Run gives a report that adds the spread of life and cost, the "
    "steps from this method to fib, and the latest and cheapest repairs. "
    f"{findings.TRADEMARK}",
    plain="input_table",
    recognise=_recognise,
)
