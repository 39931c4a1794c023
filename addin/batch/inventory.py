"""Opening an inventory of either kind, and accounting for every row of it."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from spanlife.addin.batch import nbi, nbi_lines, sheet, snbi
from spanlife.addin.batch.structure import Design, LeftOut, Structure
from spanlife.core import InputError
from spanlife.core.progress import Progress
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.csv_file import (
    csv_cells,
    csv_lines,
    decode,
    refuse_binary,
    separator_of,
    text_lines,
)
from spanlife.udfs.reading.files import Line, is_open_elsewhere, is_workbook
from spanlife.udfs.reading.large_file import LargeFile, open_large
from spanlife.udfs.reading.workbook import sheet_lines

MAX_BYTES, MAX_ROWS = 1_000_000_000, 2_000_000
MAX_HELD = 200_000_000  # bytes of a workbook, JSON or a table of your own, which are read whole
_HEADER_WITHIN = 200  # lines
_SAMPLE = 1000
_FROM_SNBI = (
    "This is read as the SNBI, whose layout has not been confirmed on a real file. Check a few "
    "rows of the list against it."
)


class NoInventory(InputError):
    """The file can be read, but has no inventory's header."""


@dataclass(frozen=True)
class Source:
    """A file whose header is found. `body` gives its filled lines, once."""

    above: list[Line]
    layout: nbi.Layout | sheet.Layout
    body: Iterator[Line]
    warnings: tuple[str, ...] = ()

    def warning_of(self, warning: str) -> "Source":
        return replace(self, warnings=(*self.warnings, warning))


def open_source(path: Path, sheet_name: str | None = None) -> Source:
    file = open_large(path, MAX_BYTES)
    if is_workbook(Path(file.name), file.start):
        source = _from_workbook(file.whole(MAX_HELD), file.name, sheet_name)
    else:
        source = _from_nbi_text(file) or _from_text(decode(file.whole(MAX_HELD)), file.name)
    if source is None:
        raise NoInventory(
            f"{path.name} has no inventory header. It needs a row that reads like: Structure, Year "
            "built, Deck rating; or to be an NBI, InfoBridge or SNBI file. "
            '"spanlife new inventory" writes a blank one.'
        )
    if is_open_elsewhere(path):
        return source.warning_of(f"{path.name} seems to be open. Unsaved changes are not included.")
    return source


def _from_workbook(data: bytes, name: str, sheet_name: str | None) -> Source | None:
    pages = iter(sheet_lines(data, name, sheet_name))
    for title, rows in pages:
        if source := _source(rows, exact=False):
            tops = (line for _, more in pages for line in itertools.islice(more, _HEADER_WITHIN))
            if any(nbi.is_header(line.cells) or sheet.is_header(line.cells) for line in tops):
                return source.warning_of(f'Only sheet "{title}" was read. Use --sheet for another.')
            return source
    return None


def _from_nbi_text(file: LargeFile) -> Source | None:
    """Read a piece at a time, since the national file is large."""
    top = [*itertools.islice(text_lines(decode(file.start)), _HEADER_WITHIN)]
    filled = ((n, line) for n, line in file.lines(MAX_HELD) if line and not line.isspace())
    if nbi_lines.is_fixed_width(sample := [line for _, line in top if line.strip()]):
        return Source(
            [], nbi.Layout(nbi_lines.FIXED_HEADER, True), nbi_lines.fixed_width(filled, sample)
        )
    for number, line in top:
        separator = max(",;\t|", key=line.count)
        header = csv_cells(line[:20_000], separator) or []
        if nbi.is_header(header):
            width, blank = len(header), f'{separator} "'
            body = (
                nbi_lines.split(n, text, separator, width)
                for n, text in filled
                if n > number and text.lstrip(blank)
            )
            return Source([], nbi.Layout(header, exact=True), body)
    return None


def _from_text(text: str, name: str) -> Source | None:
    if text.lstrip()[:1] in ("[", "{") and (name.lower().endswith(".json") or '"BID01"' in text):
        bridges = snbi.from_json(text, name)
        if bridges is None:
            return None
        return Source([], nbi.Layout(snbi.HEADER, True), bridges, (_FROM_SNBI,))
    separator, rest = separator_of(text, name)
    source = _source(csv_lines(rest, separator, sheet.is_header), exact=True)
    if source is None:  # only now, so that a stray byte in one row does not stop the others
        refuse_binary(text, name)
    return source


def _is_filled(line: Line) -> bool:
    return not all(map(cells.is_blank, line.cells))


def _source(rows: Iterator[Line], exact: bool) -> Source | None:
    above: list[Line] = []
    for line in itertools.islice(rows, _HEADER_WITHIN):
        body: Iterator[Line] = filter(_is_filled, rows)
        if nbi.is_header(line.cells):
            return Source(above, nbi.Layout(line.cells, exact), body)
        if snbi.is_header(line.cells):
            bridges = snbi.from_rows(line.cells, body, exact)
            return Source(above, nbi.Layout(snbi.HEADER, True), bridges, (_FROM_SNBI,))
        header = str(line.cells[0]).split(",") if line.cells else []
        if not exact and nbi.is_header(header):  # all in column A
            whole = (nbi_lines.split(n, cells.text(row[0]), ",", len(header)) for n, row, _ in body)
            return Source(above, nbi.Layout(header, exact=True), whole)
        if sheet.is_header(line.cells):
            sample = list(itertools.islice(body, _SAMPLE))
            layout = sheet.Layout(line, sample, exact)
            body = itertools.chain(sample[layout.has_units_row :], body)
            source, unused = Source(above, layout, body), ", ".join(layout.unused[:30])
            return (
                source.warning_of(f"These columns were not used: {unused}.") if unused else source
            )
        above.append(line)
    return None


def read_structures(
    source: Source, year: float, progress: Progress
) -> tuple[list[Structure], list[LeftOut]]:
    """Each filled line is in one list or the other."""
    structures: list[Structure] = []
    left_out: list[LeftOut] = []
    designs: dict[Design, Design] = {}
    for count, line in enumerate(source.body):
        if count >= MAX_ROWS:
            raise InputError(f"The inventory has over {MAX_ROWS:,} rows, the limit. Split it.")
        if count % 5000 == 0:
            progress(0.1 * count / (count + 100_000), f"reading line {line.number:,}")
        row = _read(source.layout, line, year)
        if isinstance(row, LeftOut):
            left_out.append(row)
        elif row.design.given or row.design.agency or row.design.choices:
            design = designs.setdefault(row.design, row.design)  # held once, however many share it
            structures.append(row._replace(design=design))
        else:
            structures.append(row)
    if not structures and not left_out:
        raise InputError("The inventory has a header but no structures. Enter one on each row.")
    return structures, left_out


def _read(layout: nbi.Layout | sheet.Layout, line: Line, year: float) -> Structure | LeftOut:
    try:
        if line.problem:
            raise InputError(line.problem)
        return layout.structure(line, year)
    except InputError as error:
        return LeftOut(line.number, layout.id_of(line), str(error))
