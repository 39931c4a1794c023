"""Opening an inventory of either kind, and accounting for every row of it."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from spanlife.addin.batch import nbi, sheet
from spanlife.addin.batch.structure import Design, LeftOut, Structure
from spanlife.core import InputError
from spanlife.core.progress import Progress
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.csv_file import (
    csv_lines,
    decode,
    refuse_binary,
    separator_of,
    text_lines,
)
from spanlife.udfs.reading.files import Line, is_open_elsewhere, is_workbook, read_bytes
from spanlife.udfs.reading.workbook import sheet_lines

MAX_BYTES = 200_000_000
MAX_ROWS = 500_000
_HEADER_WITHIN = 200  # lines
_SAMPLE = 1000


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
    data = read_bytes(path, MAX_BYTES)
    read = _from_workbook if is_workbook(path, data) else _from_text
    source = read(data, path.name, sheet_name)
    if source is None:
        raise NoInventory(
            f"{path.name} has no inventory header. It needs a row that reads like: Structure, Year "
            'built, Deck rating; or the header of an NBI delimited file. "spanlife new inventory" '
            "writes a blank one."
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


def _from_text(data: bytes, name: str, sheet_name: str | None) -> Source | None:
    text = decode(data)
    source = _source(_text_lines(text, name), exact=True)
    if source is None:  # only now, so that a stray byte in one row does not stop the others
        refuse_binary(text, name)
    return source


def _text_lines(text: str, name: str) -> Iterator[Line]:
    for _, line in itertools.islice(text_lines(text), _HEADER_WITHIN):
        if nbi.NUMBER in line.upper():
            separator = max(",;\t|", key=line.count)
            width = line.count(separator) + 1
            return (nbi.split(*each, separator, width) for each in text_lines(text))
    separator, text = separator_of(text, name)
    return csv_lines(text, separator, sheet.is_header)


def _is_filled(line: Line) -> bool:
    return not all(map(cells.is_blank, line.cells))


def _source(rows: Iterator[Line], exact: bool) -> Source | None:
    above: list[Line] = []
    for line in itertools.islice(rows, _HEADER_WITHIN):
        body: Iterator[Line] = filter(_is_filled, rows)
        if nbi.is_header(line.cells):
            return Source(above, nbi.Layout(line.cells, exact), body)
        if not exact and line.cells and nbi.NUMBER in str(line.cells[0]):  # all in column A
            header = line.cells[0].split(",")
            whole = (nbi.split(n, cells.text(row[0]), ",", len(header)) for n, row, _ in body)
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
    first_lines: dict[Any, int] = {}
    for count, line in enumerate(source.body):
        if count >= MAX_ROWS:
            raise InputError(f"The inventory has over {MAX_ROWS:,} rows, the limit. Split it.")
        if count % 1000 == 0:
            progress(0.1 * count / (count + 20_000), f"reading line {line.number:,}")
        row = _read(source.layout, line, year)
        if isinstance(row, LeftOut):
            left_out.append(row)
            continue
        first = first_lines.setdefault((row.id, row.name), row.line) if row.id else row.line
        repeat = (f"Line {first} is the same structure.",) if first != row.line else ()
        design = designs.setdefault(row.design, row.design)  # held once, however many share it
        structures.append(replace(row, design=design, notes=row.notes + repeat))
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
