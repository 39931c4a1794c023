"""A file that may be too large to hold, and may be zipped."""

import contextlib
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO

from spanlife.core import InputError
from spanlife.udfs.reading.csv_file import decode, text_lines
from spanlife.udfs.reading.files import read_start

_CHUNK = 2**21
_TABLES = (".txt", ".csv", ".json", ".tsv", ".dat", ".xlsx", ".xls", ".ods")
_OF_A_WORKBOOK = {"[Content_Types].xml", "mimetype"}


@dataclass(frozen=True)
class LargeFile:
    """`member` is its name within a zip file. `start` is its first bytes."""

    path: Path
    member: str
    size: int
    start: bytes

    @property
    def name(self) -> str:
        return PurePosixPath(self.member).name or self.path.name

    @contextlib.contextmanager
    def _opened(self) -> Iterator[IO[bytes]]:
        with _readable(self.path):
            if not self.member:
                with self.path.open("rb") as file:
                    yield file
            else:
                with zipfile.ZipFile(self.path) as archive, archive.open(self.member) as part:
                    yield part

    def whole(self, limit: int) -> bytes:
        if self.size > limit:
            raise InputError(
                f"{self.name} is over the limit of {limit // 10**6} MB for this kind of file. "
                "Split it."
            )
        with self._opened() as file:
            return file.read(limit)

    def lines(self, limit: int) -> Iterator[tuple[int, str]]:
        """Numbered from 1. `limit` is for text that cannot be read a piece at a time."""
        if b"\0" in self.start[:100] or b"\n" not in self.start:  # UTF-16, or old line endings
            yield from text_lines(decode(self.whole(limit)))
            return
        count = 0
        with self._opened() as file:
            while data := file.read(_CHUNK) + file.readline(_CHUNK):
                lines = _split(decode(data))
                yield from enumerate(lines, count + 1)
                count += len(lines)


def _split(text: str) -> list[str]:
    """A line ends at a line feed with any returns before it, or at a return on its own."""
    lines = [line.rstrip("\r") for line in text.removesuffix("\n").split("\n")]
    if any("\r" in line for line in lines):
        return "\r".join(lines).split("\r")
    return lines


@contextlib.contextmanager
def _readable(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(
            f"{path.name} cannot be read to its end: {error}. Download or copy it again."
        ) from None


def open_large(path: Path, limit: int) -> LargeFile:
    """Of a zip file, its one table."""
    start = read_start(path, _CHUNK)
    found = LargeFile(path, "", path.stat().st_size, start)
    if start.startswith(b"PK\x03\x04") and not path.suffix.lower().startswith((".xl", ".od")):
        with _readable(path), zipfile.ZipFile(path) as archive:
            if not _OF_A_WORKBOOK & set(archive.namelist()):
                member = _the_table(archive, path.name)
                with archive.open(member) as part:
                    found = LargeFile(path, member.filename, member.file_size, part.read(_CHUNK))
    if found.size > limit:
        raise InputError(f"{found.name} is over the limit of {limit // 10**6:,} MB. Split it.")
    return found


def _the_table(archive: zipfile.ZipFile, name: str) -> zipfile.ZipInfo:
    tables = [
        each
        for each in archive.infolist()
        if each.filename.lower().endswith(_TABLES)
        and not re.search(r"(?i)__MACOSX|read\W?me|licen[cs]e", each.filename)
    ]
    if len(tables) != 1:
        listed = ", ".join(PurePosixPath(each.filename).name[:40] for each in tables[:5])
        found = f"{len(tables)} tables ({listed})" if tables else "no table"
        raise InputError(f"{name} holds {found}. Unzip it, and give the one file to rank.")
    return tables[0]
