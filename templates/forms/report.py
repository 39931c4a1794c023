"""A report as a workbook: values only, with all that a checker needs to repeat it."""

from spanlife.templates.forms.description import Chosen, Listing, Report
from spanlife.templates.forms.sheet import Sheet, cell_at, column_widths
from spanlife.templates.forms.sheets import Sheets
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book


def write_report(book: Book, report: Report) -> None:
    form, findings = report.form, report.findings
    widths: dict[str, list[float]] = {}
    for each in report.inputs:
        if isinstance(each, Listing) and each.sheet:
            own = column_widths(each.rows[0], each.rows[1:])
            widths[each.sheet] = max(widths.get(each.sheet, []), own, key=len)
    sheets = Sheets(book, "Report", findings, widths)
    first, page = sheets.first, sheets.first.page
    frame.heading(page, form.heading, f"Report. {form.subtitle}", report.fields)
    frame.report_verdict(page, findings.judged)
    sheets.add_results()
    if findings.advice:
        first.section("What to do")
        page.paragraph(first.across(), findings.advice)
    sheets.add_leading()
    first.warnings(findings.judged.warnings, report.origin)
    if notes := report.fields.get(frame.NOTES_NAME):
        first.section("Notes")
        page.name(frame.NOTES_NAME, f"A{first.row}")
        page.paragraph(first.across(), notes)
    first.labelled("Basis of design", findings.basis)
    sheets.add_details()
    for each in report.inputs:
        if isinstance(each, Chosen):
            _add_settings(first, each)
        else:
            _add_table(sheets.sheet(each.sheet), each)
    first.labelled("Method", report.method)
    if report.references:
        first.section("References")
    for work in report.references:
        page.paragraph(first.across(), work)
    frame.signatures(page, first.take(2) + 1)
    frame.stamp(page, first.take(), form.name, form.format)
    sheets.add_working()
    sheets.paginate()
    sheets.finish()


def _section(sheet: Sheet, title: str) -> None:
    sheet.section(f"Inputs: {title[0].lower()}{title[1:]}")


def _add_settings(sheet: Sheet, chosen: Chosen) -> None:
    _section(sheet, chosen.title)
    for setting, value in chosen.values:
        row = sheet.row
        sheet.page.put(f"A{row}", setting.label, "wrapped")
        sheet.page.put(sheet.across(1), value)
        sheet.fit(row, [setting.label])
        sheet.page.name(setting.name, f"B{row}")


def _add_table(sheet: Sheet, listing: Listing) -> None:
    """Under its own name, so that the report can itself be run."""
    _section(sheet, listing.title)
    top, rows = sheet.row, listing.rows
    numeric = [any(type(cell) is float for cell in column) for column in zip(*rows, strict=True)]
    for values in rows:
        row = sheet.take()
        looks = ("column", "column right") if row == top else ("cell", "general")
        sheet.page.put_row(row, values, [looks[n] for n in numeric])
        sheet.fit(row, values)
    sheet.page.name(listing.name, f"A{top}:{cell_at(row, len(numeric) - 1)}")
