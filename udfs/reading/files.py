"""Opening a user's file, and saying plainly why it cannot be read."""

import errno
from pathlib import Path
from typing import Any, NamedTuple

from spanlife.core import InputError

MAX_FILE_BYTES = 20_000_000
MAX_FILLED_CELLS = 300_000
OLE = b"\xd0\xcf\x11\xe0"  # how an .xls file starts
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xls", ".xlsb", ".ods")


class Line(NamedTuple):
    """`number` counts from 1, as an editor or a sheet does. `problem` says why it is unreadable."""

    number: int
    cells: list[Any]
    problem: str = ""


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The whole file, if it is one that Spanlife can take."""
    data = read_start(path, limit + 1)
    if len(data) > limit:
        raise InputError(
            f"{path.name} is over the limit of {limit // 10**6} MB. "
            "Copy the inputs to a smaller file."
        )
    return data


def read_start(path: Path, size: int) -> bytes:
    if path.name.startswith("~$"):
        raise InputError(f"{path.name} is Excel's lock file. Give {path.name[2:]} instead.")
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give a .xlsx or .csv file.")
        with path.open("rb") as file:
            data = file.read(size)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        if error.errno in (errno.EACCES, errno.EPERM, errno.EAGAIN, errno.EBUSY):
            raise InputError(
                f"{path.name} is locked, or you may not read it. "
                "Close it in Excel, or copy it to a folder of your own, and try again."
            ) from None
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the name.") from None
    if not data:
        raise InputError(f"{path.name} is empty. Save it again.")
    if data.startswith(OLE) and "Encrypt".encode("utf-16-le") in data:
        raise InputError(
            f"{path.name} is encrypted. In Excel, remove its password or sensitivity label "
            "(File, Info, Protect Workbook) and save a copy."
        )
    return data


def is_workbook(path: Path, data: bytes) -> bool:
    """Whether to read the file as a workbook; if not, it is taken for text."""
    return data.startswith((b"PK\x03\x04", OLE)) or path.suffix.lower() in _WORKBOOK_SUFFIXES


def is_open_elsewhere(path: Path) -> bool:
    """Whether Excel or LibreOffice has left its mark of an open file beside this one."""
    marks = (f"~${path.name}", f".~lock.{path.name}#")
    try:
        return any(path.with_name(mark).exists() for mark in marks)
    except OSError:
        return False
