"""An agency's own presets: the workbook in which it lists them, and reading that."""

import re
from dataclasses import replace

from spanlife.core import InputError
from spanlife.core.chloride import fib_parameters as rows
from spanlife.core.chloride.preset_tables import AGENCIES, CHOICES, Agency, Option, PresetRow
from spanlife.core.names import name_key, quoted
from spanlife.templates.documents.document import Document
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book, Page
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.input_layout import HEADER, find_rows
from spanlife.udfs.reading.input_table import read_table
from spanlife.udfs.reading.records import Record, Records

NAME, FORMAT = "presets", 1
MAX_ROWS, MAX_AGENCIES = 1000, 8
_HEADINGS = ("Agency", "Choice", "Option", *HEADER, "Source")
_COLUMNS = {
    label: TextColumn(label, label, required=label in ("Agency", "Parameter", "Unit", "Mean"))
    for label in _HEADINGS
}
_KINDS = ("Deterministic", "Normal", "Lognormal", "Beta")
_ANY_ROWS = tuple(replace(parameter, required=False) for parameter in rows.FIB_PARAMETERS)
_NOTE = (
    "One row per value. Leave Choice and Option blank for a value that always applies; otherwise "
    "each Option becomes an entry of that drop-down. Where two set the same row, the Choice that "
    "is lower on the chloride sheet wins. A parameter that you leave out is left to the project. "
    "Then press Agency template, or run: spanlife new chloride --presets THIS-FILE"
)
_EXAMPLE_SOURCE = "Made-up example: replace it"
_EXAMPLE = (
    (None, None, "Initial chloride", "% binder", "Deterministic", 0.05, None, None, None),
    (None, None, "Transfer function", "in", "Deterministic", 0.5, None, None, None),
    (None, None, "Cover", "in", "Normal", 2.5, 0.3, None, None),
    (None, None, "Critical chloride", "% binder", "Beta", 0.6, 0.15, 0.2, 2),
    ("Region", "North", "Temperature", "°F", "Normal", 48, 18, None, None),
    ("Region", "North", "Surface chloride", "% binder", "Lognormal", 1.5, 0.7, None, None),
    ("Region", "South", "Temperature", "°F", "Normal", 58, 15, None, None),
    ("Region", "South", "Surface chloride", "% binder", "Lognormal", 0.8, 0.4, None, None),
    ("Mix", "Deck mix", "Migration coefficient", "1e-9 in²/s", "Normal", 12, 2.4, None, None),
    ("Mix", "Deck mix", "Aging exponent", None, "Beta", 0.6, 0.15, 0, 1),
)


def build(system: str = "US") -> bytes:
    """The list to fill in. Each row has its own unit, so one layout serves both systems."""
    book = Book("Agency presets")
    page = Page(book, "Presets", (14, 12, 15, 20, 10, 13, 8, 9, 7, 7, 25))
    sheet = Sheet(page, 1)
    page.put(sheet.across(), "An agency's own presets for the chloride template", "title")
    page.height(1, 30)
    page.paragraph(sheet.across(), _NOTE, "note")
    frame.stamp(page, sheet.take(), NAME, FORMAT)
    top = sheet.take()
    page.put_row(top, _HEADINGS, ["heading"] * 6 + ["heading right"] * 4 + ["heading indented"])
    styles = ["entry text"] * 3 + ["entry"] * 3 + ["entry number"] * 4 + ["entry source"]
    for line in range(30):
        example = line < len(_EXAMPLE)
        values = (
            ("Example DOT", *_EXAMPLE[line], _EXAMPLE_SOURCE) if example else [None] * len(styles)
        )
        page.put_row(sheet.take(), values, styles)
    units = dict.fromkeys(unit for p in rows.FIB_PARAMETERS for unit in p.units if unit)
    labels = [parameter.label for parameter in rows.PROJECT_PARAMETERS]
    for column, entries in (("B", CHOICES), ("D", labels), ("E", list(units)), ("F", _KINDS)):
        page.drop_down(f"{column}{top + 1}:{column}{top + MAX_ROWS}", entries)
    page.raw.freeze_panes(top, 0)
    page.raw.repeat_rows(top - 1)
    return book.close()


def _name(record: Record, label: str, pattern: str, rule: str) -> str:
    """Names go into look-ups and lists, where some characters have a meaning."""
    name = " ".join(record.text(_COLUMNS[label]).split())
    if not re.fullmatch(pattern, name):
        shown = quoted(name) if name else "blank"
        raise InputError(f"{record.place(_COLUMNS[label])} is {shown}. Enter {rule}.")
    return name


def _preset_row(record: Record, source: str, warnings: list[str]) -> PresetRow:
    """Checked as a row of an input table. Chloride per volume is checked at a usual mix."""
    typed = [record.cells.get(_COLUMNS[label]) for label in HEADER]
    raws = find_rows([list(HEADER), typed], _ANY_ROWS, record.row - 1)
    if not raws:
        raise InputError(f"Row {record.row} has no Parameter with a Mean. Fill it in, or clear it.")
    parameter = next(iter(raws.values())).parameter
    usual = [
        [p.label, "kg/m³", "Deterministic", value]
        for p, value in ((rows.BINDER, 380), (rows.DENSITY, 2350))
        if p.key != parameter.key
    ]
    table = read_table([list(HEADER), typed, *usual], _ANY_ROWS, record.row - 1)
    warnings += table.warnings
    place = f"{parameter.label} (row {record.row})"
    if (row := table.rows.get(parameter.key)) is None:
        raise InputError(f"{place}: Mean is blank. Enter it, or delete the row.")
    stated, offered = row.stated, dict.fromkeys(parameter.units)
    if row.unit.name not in offered:
        raise InputError(f"{place}: a preset's Unit must be {' or '.join(offered) or 'blank'}.")
    if stated.name not in _KINDS:
        raise InputError(f"{place}: a preset's Distribution must be one of {', '.join(_KINDS)}.")
    numbers = stated.mean, stated.sd, stated.lower, stated.upper
    return PresetRow(parameter, row.unit.name, source, stated.name, *numbers)


_Listed = dict[tuple[str, str], dict[str, PresetRow]]  # by choice and option, then by parameter


def _agency(name: str, listed: _Listed) -> Agency:
    own = listed.pop(("", ""), {})
    options = {
        choice: tuple(Option(o, tuple(r.values())) for (c, o), r in listed.items() if c == choice)
        for choice in CHOICES
        if any(c == choice for c, _ in listed)
    }
    required = {
        choice for (choice, _), option_rows in listed.items() if option_rows.keys() - own.keys()
    }
    return Agency(name, tuple(own.values()), options, tuple(c for c in CHOICES if c in required))


def read_presets(document: Document) -> tuple[tuple[Agency, ...], list[str]]:
    """The agencies in a workbook or CSV file, and any warnings."""
    area = document.table() or document.whole_sheet()
    area = replace(area, top=1, left=1)
    records = Records(document.values(area), tuple(_COLUMNS.values()), document.name)
    if not 0 < len(records) <= MAX_ROWS:
        raise InputError(f"{document.name} has {len(records):,} presets. List 1 to {MAX_ROWS:,}.")
    taken = {name_key(name) for name in ("Any", *(agency.name for agency in AGENCIES))}
    spellings: dict[str, str] = {}
    agencies: dict[str, _Listed] = {}
    warnings = list(document.warnings)
    for record in records:
        agency = _name(
            record, "Agency", r"\w[\w .&'-]{0,23}", "up to 24 letters, digits and spaces"
        )
        if name_key(agency) in taken:
            raise InputError(
                f"{record.place(_COLUMNS['Agency'])} is {agency}, which is built in. "
                f'Give yours another name, such as "{agency} 2026".'
            )
        choice, option = record.choice(_COLUMNS["Choice"], CHOICES), ""
        if choice:
            option = _name(
                record, "Option", r"[^*?~|]{1,80}", "up to 80 characters, with no * ? ~ or |"
            )
        elif not cells.is_blank(record.cells.get(_COLUMNS["Option"])):
            raise InputError(
                f"{record.place(_COLUMNS['Choice'])} is blank. Choose one, or clear the Option."
            )
        agency, option = (spellings.setdefault(n.lower(), n) for n in (agency, option))
        row = _preset_row(record, record.text(_COLUMNS["Source"])[:200] or agency, warnings)
        option_rows = agencies.setdefault(agency, {}).setdefault((choice, option), {})
        if option_rows.setdefault(row.parameter.key, row) is not row:
            raise InputError(
                f"{row.parameter.label} (row {record.row}) is given twice for {option or agency}. "
                "Delete one of the rows."
            )
    if len(agencies) > MAX_AGENCIES:
        raise InputError(
            f"{document.name} has {len(agencies)} agencies. List {MAX_AGENCIES} at most."
        )
    return tuple(_agency(name, listed) for name, listed in agencies.items()), warnings
