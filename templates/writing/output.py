"""Writing a file whole or not at all, and never over another."""

import contextlib
import itertools
import os
import secrets
from collections.abc import Collection
from pathlib import Path
from typing import Any

from spanlife.core import InputError


def as_csv_cell(cell: Any) -> Any:
    """Text that a spreadsheet would take for a formula is marked as text."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell


def free_name(path: Path, in_use: Collection[str] = ()) -> Path:
    """`path`, or the first of name-2, name-3… that is neither there nor `in_use`, in lower case."""
    numbered = (path.with_stem(f"{path.stem}-{n}") for n in itertools.count(2))
    names = itertools.chain([path], numbered)
    return next(n for n in names if not os.path.lexists(n) and n.name.casefold() not in in_use)


def require_free(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(
            f"{path} already exists, and Spanlife never overwrites. Choose a new name."
        )


def write_new(path: Path, data: bytes) -> None:
    """Create `path`. A crash leaves at most a hidden temporary file beside it."""
    temporary = path.parent / f".spanlife-{secrets.token_hex(6)}.tmp"
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        try:
            os.link(temporary, path)  # unlike a rename, this fails if the name has been taken
        except OSError:  # it has, or the disk has no hard links
            require_free(path)
            temporary.rename(path)
    except FileNotFoundError:
        raise InputError(f"The folder {path.parent} does not exist. Create it first.") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be written: {error.strerror}. Choose another name or folder."
        ) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
