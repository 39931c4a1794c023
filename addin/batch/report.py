"""The ranked workbook and its PDF: a summary with charts, the list, and the rows left out."""

import datetime

from spanlife.addin.batch import summary
from spanlife.addin.batch.listing import Heading, Listing, Row
from spanlife.addin.batch.long_lists import LongLists
from spanlife.addin.batch.outcome import Outcome
from spanlife.core.progress import Progress
from spanlife.templates.forms.description import Report, Titles
from spanlife.templates.forms.sheets import Sheets
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book

_TITLES = Titles("Ranked inventory", "Concrete decks, worst first")
_LEFT_OUT = (
    Heading("Line", "0", 9),
    Heading("Structure", width=20),
    Heading("Status", width=17),
    Heading("Reason", width=88),
)
_KEY = (
    "Shaded italics are a preset's, not the structure's own. A negative life ended that long ago."
)


def as_workbook(outcome: Outcome, progress: Progress) -> bytes:
    book = Book(_TITLES.heading, created=datetime.datetime.now(datetime.UTC))
    listing, lists = Listing(outcome), LongLists(book)
    findings = summary.findings(outcome, listing)
    sheets = Sheets(book, "Summary", findings, {})
    first = sheets.first
    frame.heading(first.page, *_TITLES[:2], {})
    frame.report_verdict(first.page, findings.judged)
    lists.add("Ranked", _KEY, listing.headings, listing.rows(progress), len(outcome.ranked))
    left_out = (Row((r.line, r.id, r.status, r.reason), frozenset()) for r in outcome.left_out)
    note = "Lines are counted as in the inventory's file."
    lists.add("Left out", note, _LEFT_OUT, left_out, len(outcome.left_out))
    sheets.add_results()
    first.warnings(outcome.warnings, outcome.origin)
    sheets.add_details()
    first.labelled("Method", findings.method)
    frame.signatures(first.page, first.take(2) + 1)
    sheets.add_working()
    sheets.paginate()
    sheets.finish()
    return lists.filled(book.close())


def as_pdf(outcome: Outcome) -> bytes:
    from spanlife.templates.pdf import package  # slow to import

    findings = summary.findings(outcome, Listing(outcome))
    return package.of_one(
        Report(_TITLES, outcome.origin, {}, findings, (), findings.method, (), "")
    )
