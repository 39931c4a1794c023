"""CSV files, in the encodings and with the separators that people save them in."""

import codecs
import csv
import io
import re

from spanlife.core import InputError
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.workbook import MAX_FILLED_CELLS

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


def read_csv(data: bytes, name: str) -> Grid:
    """Rows of text, with None for a blank. Row n of the result is record n of the file."""
    text = decode(data)
    refuse_binary(text, name)
    separator, text = separator_of(text, name)
    rows: Grid = []
    width = 1
    try:
        for row in csv.reader(
            io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True
        ):
            rows.append([cell if cell.strip() else None for cell in row])
            width = max(width, len(row))
            if width * len(rows) > MAX_FILLED_CELLS:
                raise InputError(
                    f"{name} has more than the limit of {MAX_FILLED_CELLS:,} cells. "
                    "Keep only the inputs."
                )
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"{name}, row {len(rows) + 1}: a cell is too long, or a quotation mark is not closed. "
            "Fix it, or save the file again as CSV."
        ) from None
    while rows and not any(rows[-1]):
        rows.pop()
    if not rows:
        raise InputError(f"{name} holds no values. Fill it in and save it again.")
    return [row + [None] * (width - len(row)) for row in rows]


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
    bare = re.sub(r'"[^"]*"', "", sample)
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
