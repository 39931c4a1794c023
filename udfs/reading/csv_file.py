"""The one CSV reader, for the encodings and the separators that people save files with."""

import codecs
import csv
import itertools
import re
from collections import deque
from collections.abc import Callable, Iterator

from spanlife.core import InputError
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.files import MAX_FILLED_CELLS, Line

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)". The one that yields unit symbols wins; these
# few characters are all that a table depends on, and too few for a statistical detector.
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_UNIT_SYMBOLS = re.compile("°[CF]|[nm]²/|[dmt]³|× ?10")
_SAMPLE = 20_000
_LONGEST_CELL = 50  # lines
_LINE = re.compile(r"([^\r\n]*)(?:\r*\n|\r)|([^\r\n]+)")


def read_csv(data: bytes, name: str) -> Grid:
    """A whole file as rows of text, with None for a blank."""
    text = decode(data)
    refuse_binary(text, name)
    separator, text = separator_of(text, name)
    rows: Grid = []
    width = 1
    for line in csv_lines(text, separator):
        if line.problem:
            raise InputError(f"{name}, line {line.number}: {line.problem}")
        rows.append([cell if cell.strip() else None for cell in line.cells])
        width = max(width, len(line.cells))
        if width * len(rows) > MAX_FILLED_CELLS:
            raise InputError(
                f"{name} has more than the limit of {MAX_FILLED_CELLS:,} cells. "
                "Keep only the inputs."
            )
    while rows and not any(rows[-1]):
        rows.pop()
    if not rows:
        raise InputError(f"{name} holds no values. Fill it in and save it again.")
    return [row + [None] * (width - len(row)) for row in rows]


def text_lines(text: str) -> Iterator[tuple[int, str]]:
    """Not str.splitlines, which also breaks at form feeds and the like, and holds every line."""
    return enumerate((match[1] or match[2] or "" for match in _LINE.finditer(text)), 1)


def csv_cells(text: str, separator: str) -> list[str] | None:
    """One record, or None if its quotation marks do not pair up."""
    if '"' not in text:
        return text.split(separator)
    text = re.sub(f'" +(?={re.escape(separator)}|$)', '"', text)
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True, strict=True))
    except (csv.Error, ValueError):
        return None


def csv_lines(
    text: str, separator: str, is_header: Callable[[list[str]], bool] | None = None
) -> Iterator[Line]:
    """A record at a time. A damaged one is reported, and never disturbs the next.

    A quoted cell may run over several lines, but below a header not over one that looks like a
    whole row.
    """
    source, width = text_lines(text), 0
    ahead: deque[tuple[int, str]] = deque()
    while True:
        ahead.extend(itertools.islice(source, _LONGEST_CELL - len(ahead)))
        if not ahead:
            return
        number, line = ahead.popleft()
        fields = csv_cells(line, separator) or _continued(line, ahead, separator, width)
        if fields is None:
            yield Line(number, line.split(separator), "A quotation mark is not closed. Mend it.")
        else:
            if not width and is_header and is_header(fields):
                width = len(fields)
            yield Line(number, fields)


def _continued(
    line: str, ahead: deque[tuple[int, str]], separator: str, width: int
) -> list[str] | None:
    for count, (_, more) in enumerate(ahead, 1):
        if width and min(line.count(separator), more.count(separator)) >= width - 2:
            break
        line += f"\n{more}"
        if (fields := csv_cells(line, separator)) is not None:
            for _ in range(count):
                ahead.popleft()
            return fields
    return None


def decode(data: bytes) -> str:
    encoding = next((encoding for mark, encoding in _MARKED if data.startswith(mark)), None)
    head = data[:_SAMPLE]
    if encoding is None and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        pages = [encoding] if encoding else ["utf-8"] if _is_mostly_utf8(data) else _CODE_PAGES
        readings = (data.decode(page, errors="replace") for page in pages)
        text = max(readings, key=lambda reading: len(_UNIT_SYMBOLS.findall(reading[:_SAMPLE])))
    return text.rstrip("\x00\x1a")


def _is_mostly_utf8(data: bytes) -> bool:
    """A code page almost never makes valid UTF-8, so such a file only has stray bytes."""
    text = data.decode("utf-8", errors="replace")
    beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    return beyond_ascii >= 2 * text.count("\ufffd")


def refuse_binary(text: str, name: str) -> None:
    if text.startswith("%PDF") or re.search("[\x00-\x08\x0e-\x19]", text[:_SAMPLE]):
        raise InputError(f"{name} is neither a workbook nor a CSV file. Save it as .xlsx or .csv.")


def separator_of(text: str, name: str) -> tuple[str, str]:
    """The separator, and the text without any "sep=" that declares it."""
    if declared := re.match(r'"?sep=(.)"?[^\S\r\n]*(?=[\r\n])', text):
        return declared[1], text[declared.end() :]
    return _separator(text[:_SAMPLE], name), text


def _separator(sample: str, name: str) -> str:
    bare = re.sub(r'(?<![^\s,;|])"[^"]*"', "", sample)  # 2.5" opens no quotation
    lines = [line.strip() for line in bare.splitlines() if line.strip()]
    if len(lines) > 1 and all(re.fullmatch(r"-?[0-9]+(,[0-9]+)?", line) for line in lines):
        split = next((line for line in lines if "," in line), None)
        if split:
            raise InputError(
                f'{name}: "{split}" could be one number with a decimal comma, or two numbers. '
                'Add a first line "sep=;" for one, or "sep=," for two.'
            )
    counts = {mark: bare.count(mark) for mark in "\t;|"}
    # A comma between digits may be a decimal comma, so it is no evidence.
    counts[","] = len(re.findall(r"(?<![0-9]),|,(?![0-9])", bare))
    best = max(counts, key=lambda mark: counts[mark])
    return best if counts[best] else ","
