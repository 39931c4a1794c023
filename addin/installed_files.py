"""What the installers for both hosts need: replacing Spanlife's own files, and their findings."""

import os
from dataclasses import dataclass
from pathlib import Path

from spanlife.core import InputError


@dataclass(frozen=True)
class Finding:
    """One line of the doctor's answer. A problem has a remedy."""

    text: str
    remedy: str = ""
    tried: bool = True

    def __str__(self) -> str:
        if self.remedy:
            return f"PROBLEM    {self.text}\n           {self.remedy}"
        return f"{'OK' if self.tried else 'NOT TRIED':<11}{self.text}"


def in_use(path: Path, error: OSError, host: str) -> InputError:
    return InputError(f"{path} cannot be changed: {error.strerror}. Close {host} and try again.")


def put(path: Path, data: bytes, host: str) -> None:
    """Write one of Spanlife's own files, whole or not at all."""
    temporary = path.with_name(f".{path.name}.new")
    try:
        if path.is_file() and path.read_bytes() == data:
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        temporary.write_bytes(data)
        os.replace(temporary, path)
    except OSError as error:
        if os.path.lexists(temporary):
            temporary.unlink()
        raise in_use(path, error, host) from None


def remove(path: Path, host: str) -> bool:
    """Returns whether the file was there."""
    try:
        path.unlink()
    except FileNotFoundError:
        return False
    except OSError as error:
        raise in_use(path, error, host) from None
    return True
