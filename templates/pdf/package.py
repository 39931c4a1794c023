"""The calculation package: its sections in order, its signature block, and its pages."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from reportlab.graphics.shapes import Drawing
from reportlab.lib.pagesizes import LETTER
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Frame,
    KeepTogether,
    PageBreak,
    PageTemplate,
    Spacer,
    Table,
)

from spanlife.core import __version__
from spanlife.core.verdict import Note, Verdict
from spanlife.templates.forms import outputs
from spanlife.templates.forms.description import Chosen, Listing, Report
from spanlife.templates.forms.outputs import shown
from spanlife.templates.pdf import charts, text
from spanlife.templates.pdf.tables import tables
from spanlife.templates.pdf.text import BODY, BOLD, PLAIN, SMALL, WIDTH, paragraph
from spanlife.templates.writing import frame
from spanlife.templates.writing.styles import GREY, HIGHLIGHTS, NAVY

_MARGIN = (LETTER[0] - WIDTH) / 2
_ROOM = 110  # points that a heading needs beneath it, or it starts the next page
_BANNERS = {"pass": "good", "fail": "bad", "doubtful": "caution"}
_NO_GOAL = {"bg_color": "#ECEFF3", "font_color": NAVY}


def of_one(report: Report) -> bytes:
    story = [
        *_opening(report.form.heading, report.form.subtitle, report.fields),
        *_sections(report),
    ]
    return _pages(
        [*story, _signatures(report.fields, report.findings.judged)],
        report.form.heading,
        report.fingerprint,
    )


def of_several(reports: Mapping[str, Report], fields: Mapping[str, str], verdict: Verdict) -> bytes:
    """A page on them all, then each design's own sections, and one signature block."""
    heading = next(iter(reports.values())).form.heading
    rows = [[title, r.findings.judged.words, r.fingerprint] for title, r in reports.items()]
    story = [*_opening(heading, "Report on every design", fields), *_banner(verdict)]
    story += tables([["Design", "Verdict", "Fingerprint"], *rows], [False] * 3)
    for title, report in reports.items():
        story += [PageBreak(), *_opening(title, report.form.subtitle, report.fields)]
        story += _sections(report)
    return _pages([*story, _signatures(fields, verdict)], heading, "on page 1")


def _opening(title: str, subtitle: str, fields: Mapping[str, str]) -> Iterator[Any]:
    yield paragraph(title, "title")
    yield paragraph(subtitle, "note")
    for name, (label, *_) in frame.FIELDS.items():
        if fields.get(name):
            yield paragraph(fields[name], label=label)


def _banner(verdict: Verdict) -> Iterator[Any]:
    status = "doubtful" if verdict.doubts else verdict.status
    look = HIGHLIGHTS[_BANNERS[status]] if status in _BANNERS else _NO_GOAL
    finding, _, reason = text.drawable(verdict.words).partition("\n")
    rows = [(line, BOLD, 12) for line in text.wrapped(finding, WIDTH - 16, BOLD, 12)]
    rows += [(line, PLAIN, BODY) for line in text.wrapped(reason, WIDTH - 16, PLAIN, BODY) if line]
    style = [
        ("BACKGROUND", (0, 0), (-1, -1), look["bg_color"]),
        ("TEXTCOLOR", (0, 0), (-1, -1), look["font_color"]),
        ("TOPPADDING", (0, 0), (-1, -1), 0),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 1),
        ("TOPPADDING", (0, 0), (-1, 0), 7),
        ("BOTTOMPADDING", (0, -1), (-1, -1), 8),
        *(("FONT", (0, n), (0, n), font, size, size + 3) for n, (_, font, size) in enumerate(rows)),
    ]
    yield Table([[line] for line, *_ in rows], [WIDTH], style=style)
    yield Spacer(0, 9)


def _sections(report: Report) -> Iterator[Any]:
    sections = {
        "Summary": _summary(report),
        "Basis of design": _basis(report),
        "Inputs": _inputs(report),
        "Results": _results(report),
        "Doubts and notes": _doubts(report),
        "Method": (paragraph(words, label=label) for label, words in report.method),
        "References": (paragraph(work, "item") for work in report.references),
    }
    filled = {title: parts for title, each in sections.items() if (parts := [*each])}
    for number, (title, parts) in enumerate(filled.items(), 1):
        yield CondPageBreak(40 + (parts[0].height if isinstance(parts[0], Drawing) else _ROOM))
        yield paragraph(f"{number}. {title}", "section")
        yield from parts


def _heading(title: str) -> Iterator[Any]:
    yield CondPageBreak(_ROOM)
    yield paragraph(title, "heading")


def _summary(report: Report) -> Iterator[Any]:
    findings = report.findings
    yield from _banner(findings.judged)
    if findings.advice:
        yield paragraph(findings.advice, label="What to do")
    yield from _charts(findings, True)
    rows = [
        [each.label, shown(each.rounded, each.format), "" if type(each.value) is str else each.unit]
        for each in findings.results
    ]
    yield from tables([["Result", "Value", "Unit"], *rows], [False, True, False])
    for table in findings.tables:
        if table.leading:
            yield from _table(table)
    if notes := report.fields.get(frame.NOTES_NAME):
        yield paragraph(notes, label="Notes")


def _basis(report: Report) -> Iterator[Any]:
    for chosen in report.inputs:
        if isinstance(chosen, Chosen):
            given = [(setting, value) for setting, value in chosen.values if value is not None]
            rows = [[setting.label, shown(value, "General")] for setting, value in given]
            yield from tables([[chosen.title, "Value"], *rows], [False, False]) if rows else ()
    for label, words in report.findings.basis:
        yield paragraph(words, label=label)


def _inputs(report: Report) -> Iterator[Any]:
    for listing in report.inputs:
        if isinstance(listing, Listing) and len(listing.in_use) > 1:
            columns = zip(*listing.in_use[1:], strict=True)
            numeric = [any(type(cell) is float for cell in column) for column in columns]
            yield from _heading(listing.title)
            yield from tables([[*map(_as_typed, row)] for row in listing.in_use], numeric)


def _as_typed(cell: float | str | None) -> str:
    return f"{cell:.10g}" if isinstance(cell, float) else cell or ""


def _charts(findings: outputs.Findings, leading: bool) -> Iterator[Any]:
    by_name = {table.name: table for table in findings.tables}
    for chart in findings.charts:
        if chart.leading == leading and (drawn := charts.drawing(chart, by_name)):
            yield drawn
            yield Spacer(0, 7)


def _results(report: Report) -> Iterator[Any]:
    findings = report.findings
    yield from _charts(findings, False)
    for table in findings.tables:
        if not table.working and not table.leading:
            yield from _table(table)


def _table(table: outputs.Table) -> Iterator[Any]:
    yield from _heading(table.title)
    if table.note:
        yield paragraph(table.note, "note")
    rows = [[shown(cell, table.format(i)) for i, cell in enumerate(row)] for row in table.rows]
    header = [shown(cell, "General") for cell in table.header]
    yield from tables([header, *rows], [table.format(i) != "@" for i in range(len(header))])


def _doubts(report: Report) -> Iterator[Any]:
    warnings = report.findings.judged.warnings
    for warning in sorted(warnings, key=lambda each: isinstance(each, Note)):
        yield paragraph(warning, label="Note" if isinstance(warning, Note) else "Doubt")
    if not warnings:
        yield paragraph("None.")
    if any(re.search(r"\b([Rr]ows?|cell) [A-Z]?\d", warning) for warning in warnings):
        yield paragraph(f"Rows and cells are those of {report.origin}.", "note")


def _signatures(fields: Mapping[str, str], verdict: Verdict) -> Any:
    """With the verdict again, so that a signature never stands on a page alone."""
    rows = []
    style: list[Any] = [
        ("FONT", (0, 0), (-1, -1), PLAIN, BODY),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ]
    for number, name in enumerate(("engineer", "checker")):
        person = text.wrapped(text.drawable(fields.get(name, "")), 170, PLAIN, BODY)[:3]
        rows += [["\n".join(person), "", "", "", ""]]
        rows += [[frame.FIELDS[name][0], "", "Signature", "", "Date"]]
        style += [("VALIGN", (0, 2 * number), (-1, 2 * number), "BOTTOM")]
        style += [("LINEBELOW", (c, 2 * number), (c, 2 * number), 0.6, GREY) for c in (0, 2, 4)]
    lines = Table(rows, [184, 14, 192, 14, 100], [42, 16] * 2, style=style)
    return KeepTogether(
        [paragraph("Signatures", "section"), paragraph(verdict.words, label="Verdict"), lines]
    )


def _pages(story: Sequence[Any], title: str, fingerprint: str) -> bytes:
    def add_footer(canvas: Any, document: Any) -> None:
        canvas.setFont(PLAIN, SMALL)
        canvas.setFillColor(GREY)
        inputs = f". Inputs' fingerprint {fingerprint}" if fingerprint else ""
        canvas.drawString(_MARGIN, 32, f"Spanlife {__version__}{inputs}")
        canvas.drawRightString(_MARGIN + WIDTH - 20, 32, f"Page {document.page} of")
        canvas.doForm("pages")

    body = Frame(_MARGIN, 54, WIDTH, LETTER[1] - 104, 0, 0, 0, 0)
    out = io.BytesIO()
    document = BaseDocTemplate(
        out, pagesize=LETTER, title=title, author="Spanlife", lang="en", initialFontName=PLAIN
    )
    document.addPageTemplates(PageTemplate(frames=[body], onPage=add_footer))
    document.build([*story], canvasmaker=_CountingCanvas)
    return out.getvalue()


class _CountingCanvas(Canvas):  # type: ignore[misc]
    """Every footer refers to one drawing of the number of pages, which is made last."""

    def save(self) -> None:
        self.beginForm("pages")
        self.setFont(PLAIN, SMALL)
        self.setFillColor(GREY)
        self.drawString(_MARGIN + WIDTH - 17, 32, str(self.getPageNumber() - 1))
        self.endForm()
        super().save()
