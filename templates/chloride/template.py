"""The chloride template."""

from collections.abc import Sequence

from spanlife.core.chloride.preset_tables import AGENCIES, CITATION, VDOT, Agency
from spanlife.templates.chloride import common
from spanlife.templates.chloride import layout as at
from spanlife.templates.chloride.choice_cells import add_choices, problem_formula
from spanlife.templates.chloride.preset_sheets import add_lists, add_presets
from spanlife.templates.chloride.result_cells import add_results
from spanlife.templates.chloride.table_cells import add_tables
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book, Page, with_stored_results

_FOOTNOTE = (
    "Depassivation is the start of corrosion in uncracked concrete; the time to visible damage is "
    "not included. The life, cover and coefficient are rounded to the safe side. "
    f"Table numbers are those of {CITATION}."
)


def build(system: str = "US", own: Sequence[Agency] = ()) -> bytes:
    """The workbook, filled in with the first of an agency's `own` presets, or else with VDOT's."""
    agencies = (*own, *AGENCIES)

    def lay_out(book: Book) -> None:
        page = Page(book, "Chloride", frame.WIDTHS)
        common.heading(page, "Full probabilistic design by fib Bulletin 34", {}, "entry text")
        add_choices(page, system, agencies, own[0] if own else VDOT)
        add_tables(page, system)
        add_results(page, problem_formula(agencies))
        page.height(at.FOOT_ROW - 1, 6)
        page.paragraph(f"A{at.FOOT_ROW}:H{at.FOOT_ROW}", _FOOTNOTE, "note")
        frame.stamp(page, at.FOOT_ROW + 1, common.NAME, common.FORMAT)
        frame.section(page, at.WORKING_ROW, frame.WORKING)
        page.raw.print_area(0, 0, at.FOOT_ROW, 7)
        page.raw.fit_to_pages(1, 1)
        page.raw.set_selection("B3")
        add_presets(book, agencies)
        add_lists(book, agencies)

    return with_stored_results(common.TITLE, lay_out)
