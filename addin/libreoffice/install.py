"""Installing into one user's LibreOffice profile: a Basic module and a Python script."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

from spanlife.addin.installed_files import Finding, put, remove
from spanlife.addin.wrappers import wrappers
from spanlife.core import InputError

_HOST = "LibreOffice"
_ENTRY = ' <library:element library:name="Spanlife"/>\n'
_REINSTALL = 'Close LibreOffice, then run "spanlife install --libreoffice".'
_PROGRAMS = (
    "soffice",
    "libreoffice",
    "/Applications/LibreOffice.app/Contents/MacOS/soffice",
    r"C:\Program Files\LibreOffice\program\soffice.exe",
)


@dataclass(frozen=True)
class Profile:
    """The folder that holds `user`. A sheet finds Basic functions in its Standard library only."""

    folder: Path

    @property
    def index(self) -> Path:
        return self.folder / "user" / "basic" / "Standard" / "script.xlb"

    @property
    def pointer(self) -> Path:
        return self.folder / "user" / "Scripts" / "python" / "spanlife_python.txt"

    def files(self) -> dict[Path, bytes]:
        here = Path(__file__).parent
        source = escape(f"{(here / 'host.bas').read_text('ascii')}\n{wrappers()}")
        module = (
            '<?xml version="1.0" encoding="UTF-8"?>\n<script:module xmlns:script='
            '"http://openoffice.org/2000/script" script:name="Spanlife" '
            f'script:language="StarBasic">{source}</script:module>\n'
        )
        return {
            self.index.with_name("Spanlife.xba"): module.encode(),
            self.pointer.with_name("spanlife_client.py"): (here / "client.py").read_bytes(),
            self.pointer: sys.executable.encode(),
        }

    def require_closed(self) -> None:
        """LibreOffice writes its own list of modules back when it closes."""
        if (self.folder / ".lock").exists():
            raise InputError(
                "LibreOffice is open. Close it and try again. "
                f"If it is not, delete {self.folder / '.lock'}."
            )


def _profile(folder: Path | None) -> Profile:
    if folder is None:
        homes = {
            "win32": Path(os.environ.get("APPDATA", ""), "LibreOffice"),
            "darwin": Path.home() / "Library" / "Application Support" / "LibreOffice",
        }
        config = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config")
        folder = homes.get(sys.platform, config / "libreoffice") / "4"
    return Profile(folder.absolute())


def _program() -> Path | None:
    program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    return Path(program).resolve() if program else None


def _prerequisites() -> Finding:
    program = _program()
    if program is None:
        return Finding("LibreOffice was not found.", "Install LibreOffice Calc.")
    if not any(program.parent.parent.glob("*/pythonscript.py")):
        return Finding(
            "This LibreOffice cannot run Python scripts.",
            "Install its Python support: libreoffice-script-provider-python on Debian and Ubuntu.",
        )
    return Finding("LibreOffice is here, and can run Python scripts.")


def install(folder: Path | None = None) -> str:
    profile, needs = _profile(folder), _prerequisites()
    if needs.remedy:
        raise InputError(f"{needs.text} {needs.remedy}")
    profile.require_closed()
    if not profile.index.exists():  # LibreOffice makes its profile on first start
        command = [str(_program()), f"-env:UserInstallation={profile.folder.as_uri()}"]
        subprocess.run([*command, "--headless", "--terminate_after_init"], capture_output=True)
    if not profile.index.exists():
        raise InputError(f"There is no profile in {profile.folder}. Start LibreOffice once first.")
    for path, data in profile.files().items():
        put(path, data, _HOST)
    index = _without_entry(profile)
    index = re.sub(r"(<library:library\b[^>]*)/>", r"\1>\n</library:library>", index)
    put(
        profile.index,
        index.replace("</library:library>", f"{_ENTRY}</library:library>").encode(),
        _HOST,
    )
    return "Spanlife's functions are installed. Open a workbook in LibreOffice Calc."


def _without_entry(profile: Profile) -> str:
    return re.sub(
        r' ?<library:element library:name="Spanlife" ?/>\n?', "", profile.index.read_text("utf-8")
    )


def uninstall(folder: Path | None = None) -> str:
    profile = _profile(folder)
    profile.require_closed()
    if profile.index.exists():
        put(profile.index, _without_entry(profile).encode(), _HOST)
    removed = [remove(path, _HOST) for path in profile.files()]
    return (
        "Spanlife is removed from LibreOffice." if any(removed) else "Spanlife was not installed."
    )


def examine(folder: Path | None = None) -> Iterator[Finding]:
    """Why cells do not calculate in LibreOffice."""
    profile = _profile(folder)
    yield _prerequisites()
    files = profile.files()
    listed = profile.index.exists() and '"Spanlife"' in profile.index.read_text("utf-8")
    if not listed or not all(path.exists() for path in files):
        yield Finding(f"The functions are not installed in {profile.folder}.", _REINSTALL)
        return
    names = set(re.findall(r"Public Function (\w+)", wrappers()))
    module = profile.index.with_name("Spanlife.xba").read_text("utf-8")
    if names - set(re.findall(r"Public Function (\w+)", module)):
        yield Finding("The installed functions are those of an older Spanlife.", _REINSTALL)
    else:
        yield Finding(f"The functions are installed in {profile.folder}.")
    first = shutil.which("python3")
    if sys.platform == "linux" and first and not first.startswith(("/usr/bin/", "/bin/")):
        yield Finding(
            f"Start LibreOffice from the desktop, not from this shell: {first} comes first on its "
            "PATH, and can stop LibreOffice's own Python."
        )
    python = profile.pointer.read_text("utf-8").strip()
    try:
        command = [python, "-E", "-P", "-m", "spanlife.addin.libreoffice.server"]
        done = subprocess.run(command, input=b'["Y_95", [1]]\n', capture_output=True, timeout=120)
        yield Finding(
            f"Python answers as it would for a cell: Y_95(1) is {float(done.stdout):.3f}."
        )
    except (OSError, ValueError, subprocess.TimeoutExpired):
        yield Finding(f"{python} has moved, or no longer has Spanlife.", _REINSTALL)
