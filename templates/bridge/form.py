"""The bridge template: its live cells."""

from spanlife.core.bridge.assessment import MOST_ELEMENTS
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.templates import forms
from spanlife.templates.bridge import findings, inputs, shown_element
from spanlife.templates.bridge.monitoring import monitoring
from spanlife.templates.forms import Formula, examples, goal
from spanlife.udfs.bridge import tables
from spanlife.udfs.bridge.bridge import Lists
from spanlife.udfs.reading.cells import Grid


def _of_each(part: str, columns: int) -> Grid:
    """A header, and a row for each element. Cells past the last element call nothing."""
    rows = forms.spilled(inputs.SHARED[part], range(1, MOST_ELEMENTS + 2), range(1, columns + 1))
    return [
        [Formula(f'IF(result_element_count>={number},{cell},"")') for cell in row]
        for number, row in enumerate(rows)
    ]


def _live(system: str) -> forms.Display:
    def of_shown(function: str, *more: str) -> Formula:
        return Formula(f'IFERROR({function}({",".join(("input_table", *more))}),"–")')

    summary = [Formula(forms.entry(inputs.SHARED["summary"], row, 2)) for row in range(1, 6)]
    unit, cover = (
        goal.unit_of("input_table", COVER),
        of_shown("FIB_COVER", "design_life", "target_beta"),
    )
    results = [
        *findings.results(summary),
        forms.Result("shown", "Element shown", summary[4], format="@"),
        forms.Result("shown_beta", "Its β against chloride", of_shown("FIB_BETA", "design_life")),
        forms.Result("shown_cover", "Cover it needs against chloride", cover, unit, "0.00", "up"),
    ]
    curve = [
        (age, of_shown("FIB_BETA", "A{row}"), Formula("target_beta")) for age in goal.LIVE_AGES
    ]
    limits, built = (
        _of_each("contract", len(tables.CONTRACT)),
        _of_each("as built", len(tables.AS_BUILT)),
    )
    return forms.Display(
        Formula(inputs.call("verdict")),
        results,
        [
            goal.curve_table(curve),
            findings.contract_table(limits[0], limits[1:], "Contract"),
            findings.as_built_table(built[0], built[1:], "β as built"),
            monitoring(),
        ],
        [goal.BETA_CHART],
    )


_PROBLEM = shown_element.PROBLEM_NAME
_VERSIONS = inputs.example("US"), inputs.example("SI")

FORM = forms.Form(
    name="bridge",
    menu_place=2,
    format=1,
    title="Whole bridge",
    tab="Bridge",
    heading="Service life design of a bridge",
    subtitle="Each element against chloride, carbonation and freezing",
    inputs=inputs.blocks,
    checks=[
        f'IF({_PROBLEM}="","OK","Error: "&{_PROBLEM})',
        forms.check_of("BRIDGE_DESIGN", *(f"[{name}]" for name in Lists._fields), "target_beta"),
    ],
    live=_live,
    shared=[*inputs.SHARED.values()],
    read_case=findings.read_case,
    assess_case=findings.assess,
    footnote=f"Each element's result is beside its row on the sheet Elements. {findings.LIMITS}",
    own_cells=shown_element.add_cells,
    without_add_in=shown_element.WITHOUT_ADD_IN,
    examples=[
        examples.named_rows(title, name, *(each[name] for each in _VERSIONS))
        for title, name in (("Elements", "elements"), ("Mixes", "mixes"))
    ],
)
