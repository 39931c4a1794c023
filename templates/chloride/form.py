"""The chloride template: published inputs by drop-down, overrides, and its live cells."""

from collections.abc import Sequence
from functools import partial

from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.chloride.preset_tables import AGENCIES, CHOICES, CITATION, VDOT, Agency
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.design import MAX_TARGET
from spanlife.templates import forms
from spanlife.templates.chloride import choice_cells, findings, overrides, plain, table_cells
from spanlife.templates.chloride import layout as at
from spanlife.templates.chloride.preset_sheets import add_lists, add_presets
from spanlife.templates.chloride.your_values import add_your_values
from spanlife.templates.documents.document import YOURS_NAME
from spanlife.templates.forms import Formula, Setting, goal
from spanlife.templates.forms.inputs import Block
from spanlife.templates.forms.live import with_rows
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.writing.book import Book
from spanlife.templates.writing.frame import TARGET_NAME, YEARS_NAME

_EXAMPLE = {"Region": "Northern", "Mix": "Fly ash", "Steel": "Carbon steel"}
_NUMBERED = with_rows("input_table", YOURS_NAME)
_GOAL = (
    Setting(
        YEARS_NAME, "Design life (years)", 100, "fib Bulletin 34 gives 100 years for bridges.",
        limits=(0, MAX_YEARS),
    ),
    Setting(
        TARGET_NAME, "Target β", 1.3,
        "fib Bulletin 34 gives 1.3: about a 10% chance of depassivation.",
        limits=(-MAX_TARGET, MAX_TARGET),
    ),
)  # fmt: skip


def _inputs(chosen: Agency, system: str) -> list[Block]:
    first = {choice: chosen.options[choice][0].name for choice in chosen.required}
    example = _EXAMPLE if chosen is VDOT else first
    choice = partial(Setting, required=False, template_only=True)
    converts = "Sets the units of the table. Numbers that you have typed are not converted."
    settings = (
        choice("agency", "Agency", chosen.name, "The Presets sheet lists every published value."),
        *(choice(each.lower().replace(" ", "_"), each, example.get(each)) for each in CHOICES),
        choice("units", "Units", system, converts, ("US", "SI")),
        *_GOAL,
    )
    own_rows = len(at.PARAMETERS) + 2
    return [
        forms.Settings("Published inputs and the goal", settings),
        forms.InputTable(
            "input_table",
            "Values used",
            at.PARAMETERS,
            [],
            own_rows=own_rows,
            typed_in=YOURS_NAME,
        ),
    ]


def _own_cells(agencies: Sequence[Agency], sheet: Sheet, system: str) -> str:
    assert sheet.row == at.USED_HEADER, "the form's rows have moved from the layout's"
    sheet.row = at.WORK_LAST + 2
    choice_cells.add_choices(sheet.page, agencies)
    add_your_values(sheet.page, system)
    table_cells.add_values_used(sheet.page)
    return table_cells.own_check(sheet.page)


def _live(agencies: Sequence[Agency], system: str) -> forms.Display:
    def call(function: str, *more: str) -> Formula:
        return Formula(f"{function}({','.join(('input_table', *more))})")

    def look_up_sheets(book: Book) -> None:
        add_presets(book, agencies)
        add_lists(book, agencies)

    values = (
        call("FIB_BETA", YEARS_NAME),
        call("FIB_PF", YEARS_NAME),
        call("FIB_LIFE", TARGET_NAME),
        call("FIB_COVER", YEARS_NAME, TARGET_NAME),
        call("FIB_DMAX", YEARS_NAME, TARGET_NAME),
    )
    curve = [(age, call("FIB_BETA", "A{row}"), Formula(TARGET_NAME)) for age in goal.LIVE_AGES]
    return forms.Display(
        call("FIB_VERDICT", YEARS_NAME, TARGET_NAME),
        findings.results(values, *(goal.unit_of("input_table", p) for p in (COVER, MIGRATION))),
        findings.tables(curve, Formula(YEARS_NAME), Formula("result_beta")),
        [findings.CHART],
        look_up_sheets,
    )


def form_with(own: Sequence[Agency] = (), others: Sequence[Agency] = AGENCIES) -> forms.Form:
    """Filled in with the first of an agency's `own` presets, or else with VDOT's."""
    agencies, problem, unused = (*own, *others), choice_cells.PROBLEM_NAME, choice_cells.UNUSED_NAME
    return forms.Form(
        name="chloride",
        menu_place=1,
        title="Chloride service life",
        tab="Chloride",
        heading="Service life against chloride-induced corrosion",
        subtitle="Full probabilistic design by fib Bulletin 34",
        inputs=partial(_inputs, own[0] if own else VDOT),
        checks=[
            f'IF({problem}="","OK","Error: "&{problem})',
            forms.check_of("FIB_VERDICT", _NUMBERED, YEARS_NAME, TARGET_NAME),
            f'IF({unused}="","OK","Warning: "&{unused})',
        ],
        live=partial(_live, agencies),
        read_case=findings.read_case,
        assess_case=findings.assess,
        footnote="Depassivation is the start of corrosion in uncracked concrete; the time to "
        "visible damage is not included. The life, cover and coefficient are rounded to the safe "
        f"side. Table numbers are those of {CITATION}.",
        plain="input_table",
        own_cells=partial(_own_cells, agencies),
        inspect=overrides.inspect,
        without_add_in=plain.WITHOUT_ADD_IN,
        widths=at.WIDTHS,
    )


FORM = form_with()
