"""The input check without the add-in, and the hidden sheet on which the calculation goes on."""

from collections.abc import Sequence

from spanlife.templates.forms.examples import Example
from spanlife.templates.forms.live import WITHOUT_NAME, first_of
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.plain.hand_check import add_hand_check
from spanlife.templates.plain.model import Check, Inputs
from spanlife.templates.plain.rows import add_rows
from spanlife.templates.plain.work import Line, text
from spanlife.templates.writing import typed_over
from spanlife.templates.writing.book import Page
from spanlife.udfs.reading.workbook import POINTS_SHEET

_A_COPY = (
    "Error: Without the add-in, only the original sheet calculates, and this is a copy. Enter this "
    "design there, or in a workbook of its own."
)


def listed_mixes(example: Example) -> Check:
    """The doubt about a list of mixes that is neither the example nor empty."""
    is_own = f"AND(COUNT(mixes)>0,NOT(IFERROR({example.formula},FALSE)))"
    return is_own, text("Only the add-in judges the listed mixes. Use it, or clear the list.")


def add_inputs(first: Sheet, inputs: Inputs, goal: Sequence[str]) -> tuple[Sheet, dict[str, str]]:
    """Returns the hidden sheet, and the inputs' cells as that sheet must refer to them.

    `goal` names the settings on which the results depend.
    """
    first.section("Plain formulas, for when there is no add-in: not to be changed")
    top = first.row
    known, errors, doubts = add_rows(first, inputs)
    working = f"B{top}:AF{first.row - 1}"
    is_spoiled = f"{typed_over.formulas_in(working)}<{first.page.count_formulas(working)}"
    line = Line(first, "Input check", WITHOUT_NAME)
    for name, cells in (("errors", errors), ("doubts", doubts)):
        line.add(name, "TRIM(" + '&" "&'.join(cells) + ")")
    line.named("plain_doubt", first_of(((f'{cell}<>""', cell) for cell in doubts), '"OK"'))
    parts = ("kind", "p", "q", "alpha", "beta", "scale")
    numbers = [known[f"{each.key}_{part}"] for each in inputs.parameters for part in parts]
    entered = line.add("entered", '&"|"&'.join((*numbers, *goal)))
    cases = (
        (is_spoiled, text(f"Error: {typed_over.warning('the working cells')}")),
        ('{errors}<>""', '"Error: "&{errors}'),
        ("{entered}<>plain_entered", text(_A_COPY)),
        ('{doubts}<>""', '"Warning: "&{doubts}'),
    )
    line.named("plain_check", first_of(cases, '"OK"'))

    def from_afar(cell: str) -> str:
        return first.page.reference(cell.replace("$", ""))

    known = {name: from_afar(cell) for name, cell in known.items()}
    add_hand_check(first.page, inputs.hand_check, known)
    hidden = Sheet(Page(first.page.book, POINTS_SHEET, (30,)), 1)
    hidden.page.raw.hide()
    # A copy of the first sheet still reads this one, which goes on reading the original.
    Line(hidden, "The inputs in use", WITHOUT_NAME).named("plain_entered", from_afar(entered))
    return hidden, known
