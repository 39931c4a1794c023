"""Building the Windows zip, on any system."""

import io
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path, PurePosixPath

from spanlife.addin.excel.install import BUNDLE_MARK
from spanlife.addin.tools import self_test
from spanlife.core import InputError, __version__
from spanlife.templates.catalog import TEMPLATES
from spanlife.udfs.reading.files import read_bytes

_HERE = Path(__file__).parent
_PACKAGES = "python/Lib/site-packages"
_VERSIONS = ("311", "312")  # those that wheels.txt has hashes for
_MAX_UNPACKED_PYTHON = 100_000_000
# Test suites, editors, and the parts of xlwings that are not under its BSD licence.
_LEFT_OUT = re.compile(
    r"(^|/)(tests?|demos)/|^(pythonwin|adodbapi|isapi)/|\.(chm|lib|a|pyi|whl)$"
    r"|^xlwings/(pro/|xlwingslib|addin/|quickstart)",
    re.IGNORECASE,
)


def build(python_zip: Path | None = None) -> bytes:
    """`python_zip` is python.org's embeddable zip; without it, a pinned repack is downloaded."""
    with tempfile.TemporaryDirectory() as scratch:
        data = read_bytes(python_zip) if python_zip else _pinned_python(Path(scratch, "python"))
        python, version = _unpack_python(data, python_zip.name if python_zip else "The download")
        files = {f"python/{name}": content for name, content in python.items()}
        windows = ("--platform", "win_amd64", "--python-version", version, "--only-binary", ":all:")
        for wheel in _download("wheels.txt", Path(scratch, "wheels"), *windows):
            files.update(_unpack_wheel(wheel))
        files.update(_unpack_odfpy(_download("sources.txt", Path(scratch, "sources"))[0]))
    # This file fixes the search path, so no environment variable or registry key can add to it.
    search_path = f"python{version}.zip\n.\nLib\\site-packages\nimport site\n"
    files[f"python/python{version}._pth"] = search_path.encode()
    files[f"python/{BUNDLE_MARK}"] = f"Spanlife {__version__}\n".encode()
    files.update(_own_files())
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as bundle:
        for name in sorted(files):
            bundle.writestr(zipfile.ZipInfo(f"Spanlife/{name}"), files[name], zipfile.ZIP_DEFLATED)
    return out.getvalue()


def _download(requirements: str, folder: Path, *options: str) -> list[Path]:
    command = [sys.executable, "-m", "pip", "download", "--no-deps", "--require-hashes", *options]
    done = subprocess.run(
        [*command, "-r", str(_HERE / requirements), "-d", str(folder)],
        capture_output=True,
        text=True,
        errors="replace",
    )
    if done.returncode:
        reason = next((line for line in done.stderr.splitlines() if "ERROR" in line), "pip failed.")
        raise InputError(
            f"The files pinned in {requirements} could not be fetched and verified. {reason} "
            "Check that pip is installed and can reach its package index."
        )
    return sorted(folder.iterdir())


def _pinned_python(folder: Path) -> bytes:
    with tarfile.open(_download("python.txt", folder)[0]) as package:
        inner = package.extractfile(next(n for n in package.getnames() if n.endswith("/data.zip")))
        assert inner
        return inner.read()


def _unpack_python(data: bytes, name: str) -> tuple[dict[str, bytes], str]:
    """An embeddable Python is one flat folder. Returns its files, and its version as "312"."""
    files: dict[str, bytes] = {}
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            entries = [entry for entry in package.infolist() if not entry.is_dir()]
            if sum(entry.file_size for entry in entries) <= _MAX_UNPACKED_PYTHON:
                files = {
                    PurePosixPath(entry.filename.replace("\\", "/")).name: package.read(entry)
                    for entry in entries
                }
    except zipfile.BadZipFile:
        pass
    version = next((v for v in _VERSIONS if f"python{v}._pth" in files), None)
    if version is None or not _is_amd64(files.get("pythonw.exe", b"")):
        raise InputError(
            f"{name} is not an embeddable Python 3.11 or 3.12 for 64-bit Windows. "
            "Give a file from python.org named like python-3.12.9-embed-amd64.zip."
        )
    return files, version


def _is_amd64(program: bytes) -> bool:
    header = int.from_bytes(program[60:64], "little")
    return program[header : header + 6] == b"PE\0\0\x64\x86"


def _unpack_wheel(wheel: Path) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(wheel) as package:
        for name in package.namelist():
            top, _, rest = name.partition("/")
            if top.endswith(".data"):
                if rest.startswith("data/"):  # the xlwings DLLs, which go beside python.exe
                    yield f"python/{rest.removeprefix('data/')}", package.read(name)
            elif not name.endswith("/") and not _LEFT_OUT.search(name):
                yield f"{_PACKAGES}/{name}", package.read(name)


def _unpack_odfpy(source: Path) -> Iterator[tuple[str, bytes]]:
    with tarfile.open(source) as package:
        for member in package:
            name = member.name.partition("/")[2]
            if re.fullmatch(r"odf/\w+\.py|APACHE-LICENSE.*", name) and (
                file := package.extractfile(member)
            ):
                yield f"{_PACKAGES}/odf/{name.removeprefix('odf/')}", file.read()


def _own_files() -> Iterator[tuple[str, bytes]]:
    for layer in ("core", "udfs", "templates", "addin"):
        root = Path(import_module(f"spanlife.{layer}").__path__[0])
        for path in root.rglob("*"):
            if path.is_file() and "__pycache__" not in path.parts:
                name = f"{_PACKAGES}/spanlife/{layer}/{path.relative_to(root).as_posix()}"
                yield name, path.read_bytes()
    for path in (_HERE / "files").iterdir():
        yield path.name, path.read_text("ascii").replace("\n", "\r\n").encode()
    for name, template in TEMPLATES.items():
        yield f"{name}.xlsx", template.build("US")
    yield "self-test.xlsx", self_test.build()
