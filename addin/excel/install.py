"""Installing for one Windows user, with no admin rights and no change to the registry."""

import contextlib
import ctypes
import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from spanlife.addin.excel.protocol import LOG_NAME
from spanlife.addin.installed_files import in_use, put, remove
from spanlife.core import InputError

ADD_IN = Path(__file__).with_name("spanlife.xlam")
BUNDLE_MARK = "spanlife-bundle.txt"  # in the folder of a bundle's own Python
_LAUNCHERS = ("Check Excel.cmd", "Doctor.cmd", "Report.cmd", "Uninstall.cmd")


@dataclass(frozen=True)
class Places:
    """Where things go. OwnFiles.bas looks in the same `home`."""

    home: Path
    add_in: Path

    @property
    def pointer(self) -> Path:
        return self.home / "python.txt"

    @property
    def log(self) -> Path:
        return self.home / LOG_NAME

    @property
    def python(self) -> Path:
        return self.home / "python"

    def library(self, bits: int) -> Path:
        """A copy of the xlwings DLL, under a name that does not change with its version."""
        return self.home / f"spanlife_xlwings{bits}.dll"


def places() -> Places:
    if sys.platform != "win32":
        raise InputError(
            "The Excel add-in runs on Windows only. For LibreOffice Calc, add --libreoffice."
        )
    # Excel loads what is in XLSTART at every start, and trusts that folder by default.
    start_up = Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART")
    return Places(Path(os.environ["LOCALAPPDATA"], "Spanlife"), start_up / ADD_IN.name)


def install() -> str:
    at, python = places(), Path(sys.executable).parent
    libraries = {bits: _xlwings_library(bits) for bits in (32, 64)}
    if (python / BUNDLE_MARK).exists() and python.resolve() != at.python.resolve():
        _copy_python(python, at.python)
        for name in _LAUNCHERS:
            put(at.home / name, (python.parent / name).read_bytes(), "Excel")
        python = at.python
    put(at.pointer, _for_ansi(python / "pythonw.exe") + b"\r\n", "Excel")
    for bits, library in libraries.items():
        put(at.library(bits), library.read_bytes(), "Excel")
    remove(at.log, "Excel")  # it is about the last installation
    put(at.add_in, ADD_IN.read_bytes(), "Excel")
    return f"Spanlife is installed in {at.home}. Start Excel, and look for the Spanlife tab."


def uninstall() -> str:
    at = places()
    own = [at.add_in, at.library(32), at.library(64), at.pointer, at.log]
    removed = [remove(path, "Excel") for path in own]
    if at.python.exists() and Path(sys.executable).parent.resolve() == at.python.resolve():
        return "The add-in is removed. Your workbooks are untouched."  # Uninstall.cmd does the rest
    _remove_tree(at.python)
    for name in _LAUNCHERS:
        remove(at.home / name, "Excel")
    with contextlib.suppress(OSError):  # it stays if a user has put files there
        at.home.rmdir()
    return (
        "Spanlife is removed. Your workbooks are untouched."
        if any(removed)
        else "Spanlife was not installed."
    )


def _xlwings_library(bits: int) -> Path:
    import xlwings

    name = f"xlwings{bits}-{xlwings.__version__}.dll"
    for folder in (sys.prefix, sys.base_prefix, Path(sys.executable).parent):
        if Path(folder, name).is_file():
            return Path(folder, name)
    raise InputError(f"{name} is missing from {sys.prefix}. Install Spanlife from its Windows zip.")


def _remove_tree(folder: Path) -> None:
    try:
        if folder.exists():
            shutil.rmtree(folder)
    except OSError as error:
        raise in_use(folder, error, "Excel") from None


def _copy_python(source: Path, target: Path) -> None:
    """The old copy stays whole until the new one is."""
    fresh, old = target.with_suffix(".new"), target.with_suffix(".old")
    _remove_tree(fresh)
    _remove_tree(old)
    try:
        # copyfile, unlike copy2, leaves behind the mark that says a file came from the internet.
        shutil.copytree(source, fresh, copy_function=shutil.copyfile)
        if target.exists():
            target.rename(old)
        fresh.rename(target)
    except OSError as error:
        shutil.rmtree(fresh, ignore_errors=True)
        raise in_use(target, error, "Excel") from None
    shutil.rmtree(old, ignore_errors=True)


def _for_ansi(path: Path) -> bytes:
    """The DLL takes its command in the computer's code page; a short name gets round that."""
    short = ctypes.create_unicode_buffer(1024)
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(str(path), short, len(short))
    for spelling in (str(path), short.value):
        with contextlib.suppress(UnicodeError):
            if spelling and spelling.encode("mbcs").decode("mbcs") == spelling:
                return spelling.encode("mbcs")
    raise InputError(
        f"Excel cannot start a program in {path.parent}, because of a letter in that name. "
        "Drop your workbooks on Report.cmd instead."
    )
