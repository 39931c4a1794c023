"""The sheets that the drop-downs and the input table look their values up in."""

from collections.abc import Iterator, Sequence

from xlsxwriter.utility import xl_col_to_name

from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.chloride.preset_tables import (
    CITATION,
    OPTIONAL_ROWS,
    UNSET_ROWS,
    Agency,
    PresetRow,
)
from spanlife.core.units import unit_named
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.writing.book import Book, Page

_TOP = 4  # the first row of data
# Heading, defined name and width.
_PRESET_COLUMNS = (
    ("Agency", "", 8),
    ("Choice", "", 12),
    ("Option", "", 22),
    ("Parameter", "", 20),
    ("Unit", "preset_unit", 10),
    ("Distribution", "preset_distribution", 11),
    ("Mean", "preset_mean", 7),
    ("Std dev", "preset_sd", 8),
    ("CoV", "preset_cov", 5),
    ("Lower", "preset_lower", 7),
    ("Upper", "preset_upper", 7),
    ("Source", "preset_source", 18),
    ("Warning", "", 50),
    ("SI unit", "preset_si_unit", 11),
    ("Look-up key", "preset_key", 60),
)


def preset_entries(agencies: Sequence[Agency]) -> Iterator[tuple[str, str, str, PresetRow]]:
    for agency in agencies:
        yield from ((agency.name, "", "", row) for row in agency.rows)
        for choice, options in agency.options.items():
            for option in options:
                yield from ((agency.name, choice, option.name, row) for row in option.rows)
    yield from (("Any", "", "", row) for row in (*UNSET_ROWS, *OPTIONAL_ROWS))


def _name_columns(page: Page, names: dict[int, str], count: int) -> None:
    for index, name in names.items():
        letter = xl_col_to_name(index)
        page.name(name, f"{letter}{_TOP}:{letter}{_TOP + count - 1}")


def add_presets(book: Book, agencies: Sequence[Agency]) -> None:
    """Every published row, with its source."""
    headings, names, widths = zip(*_PRESET_COLUMNS, strict=True)
    page = Page(book, "Presets", widths)
    page.put("A1:L1", "Published inputs", "title")
    page.put(
        "A2:L2",
        f"Table numbers are those of {CITATION}, whose values stand as printed. A blank is left to "
        "the project.",
        "subtitle",
    )
    page.height(1, 30)
    page.put_row(
        3,
        headings,
        ["heading"] * 6 + ["heading right"] * 5 + ["heading indented"] + ["heading"] * 3,
    )
    entries = list(preset_entries(agencies))
    for number, (*place, row) in enumerate(entries, _TOP):
        label = row.parameter.label
        page.put_row(
            number,
            (*place, label, row.unit, row.distribution, row.mean, row.sd, row.cov, row.lower,
             row.upper, row.source, row.doubt, row.si_unit, "|".join((*place, label))),
            ["wrapped"] * 6 + ["general"] * 5 + ["source wrapped", "wrapped", "working", "working"],
        )  # fmt: skip
        Sheet(page, number).fit(number, (*place, label, *[None] * 7, row.source, row.doubt))
    _name_columns(page, {i: name for i, name in enumerate(names) if name}, len(entries))
    page.raw.protect()
    page.raw.freeze_panes(3, 0)
    page.raw.repeat_rows(2)
    page.print_only(_TOP + len(entries) - 1, 12)


def add_lists(book: Book, agencies: Sequence[Agency]) -> None:
    """The entries of each drop-down, and the unit conversions."""
    page = Page(book, "Lists", (24, 30, 8, 10, 50, 3, 13, 12, 14, 12))
    page.put("A1:J1", "Drop-down lists and unit conversions", "title")
    page.put(
        "A2:J2", "The first sheet looks these up. There is nothing to fill in here.", "subtitle"
    )
    page.height(1, 30)
    headings = ["List", "Entry", "Entries", "Required", "Look-up key", ""]
    headings += ["Unit", "Converts to", "Times", "Plus"]
    page.put_row(3, headings, ["heading"] * len(headings))
    options = [
        (f"{agency.name}|{choice}", option.name, len(offered), int(choice in agency.required))
        for agency in agencies
        for choice, offered in agency.options.items()
        for option in offered
    ]
    for number, entry in enumerate(options, _TOP):
        page.put_row(number, (*entry, f"{entry[0]}|{entry[1]}"), ["text"] * 4 + ["source"])
    names = ("list_name", "list_entry", "list_size", "list_required", "list_key")
    _name_columns(page, dict(enumerate(names)), len(options))

    units = [unit_named(u) for u in dict.fromkeys(u for p in FIB_PARAMETERS for u in p.units) if u]
    for number, unit in enumerate(units, _TOP):
        for letter, value in zip(
            "GHIJ", (unit.name, unit.kind.value, unit.scale, unit.offset), strict=True
        ):
            page.put(f"{letter}{number}", value)
    names_of_units = ("unit_name", "unit_base", "unit_scale", "unit_offset")
    _name_columns(page, dict(enumerate(names_of_units, 6)), len(units))
    page.raw.hide()
