"""Help, as a workbook: it needs no browser and no network."""

from spanlife.addin.ribbon import BUTTONS
from spanlife.core import __version__
from spanlife.templates.writing.book import Book, Page
from spanlife.udfs.registry import FUNCTIONS

_ADVICE = (
    ("A first design", "Press New from template, fill in the yellow cells, and press Run."),
    ("#VALUE!", "An input is wrong. Select the cell and press Explain this error."),
    ("#NAME?", "The workbook came from another computer. Press Repair formulas."),
    ("#N/A everywhere", "Excel could not start Spanlife. Run Doctor.cmd, which came with it."),
    ("Many results at once", "Give a range in place of a number, and the result spills."),
)


def build() -> bytes:
    book = Book("Spanlife help")
    page = Page(book, "Help", (26, 56, 56))
    page.put("A1:C1", f"Spanlife {__version__}: help", "title")
    page.height(1, 30)
    sections = [
        ("Getting started", _ADVICE),
        ("The Spanlife tab", [(button.label, button.tip) for button in BUTTONS]),
        *(
            (f.signature, [("Gives", f.summary), *((a.name, a.help) for a in f.arguments)])
            for _, f in sorted(FUNCTIONS.items())
        ),
    ]
    row = 1
    for title, entries in sections:
        row += 1
        page.put(f"A{row}:C{row}", title, "section")
        page.height(row, 28)
        for label, text in entries:
            row += 1
            page.put(f"A{row}", label)
            page.paragraph(f"B{row}:C{row}", text, "wrapped")
    page.print_only(row, 3)
    return book.close()
