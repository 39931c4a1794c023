"""The Windows zip under Wine: its installer, the real xlwings DLL and COM server, but no Excel."""

import json
import os
import shutil
import subprocess
import time
import zipfile
from pathlib import Path

import pypdf
import pytest

from spanlife.addin.bundle import build
from spanlife.addin.cli import main
from spanlife.addin.excel.protocol import TABLE_LOST
from spanlife.core import InputError
from support.tables import CLOSE, SHRP2, SHRP2_BETA, VDOT_BETA
from support.workbooks import require_program

pytestmark = pytest.mark.slow

# Plays Excel's part: each call is made as Loader.bas makes it, with arrays as VBA holds them.
CLIENT = Path(__file__).parents[1] / "support" / "com_client.py"


class Windows:
    def __init__(self, folder):
        self.folder = folder
        self.unzipped = folder / "Down loads & é" / "Spanlife"
        self._environment = {
            **{k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "SPANLIFE"))},
            "LC_ALL": "C.UTF-8",
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree=;mshtml=",
        }

    def run(self, *command, cwd=None, program="wine"):
        """Wine's background programs keep the pipe open, so it is not read to its end."""
        print(time.strftime("%X"), *command)  # shown if the test fails
        with subprocess.Popen(
            [program, *map(str, command)],
            cwd=cwd or self.folder,
            env=self._environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        ) as process:
            try:
                process.wait(300)
            finally:
                process.kill()
            os.set_blocking(process.stdout.fileno(), False)
            return (process.stdout.read() or b"").decode(errors="replace")

    def double_click(self, name, *dropped, folder=None):
        return self.run("cmd", "/c", name, *dropped, cwd=folder or self.unzipped)

    def path(self, pattern):
        return next((self.folder / "prefix" / "drive_c" / "users").glob(f"*/{pattern}"), None)


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    require_program("wine")
    wine = Windows(tmp_path_factory.mktemp("windows"))
    assert main(["bundle", "-o", str(wine.folder / "bundle.zip")]) == 0
    with zipfile.ZipFile(wine.folder / "bundle.zip") as bundle:
        bundle.extractall(wine.unzipped.parent)
    wine.run("wineboot", "-i")
    # COM hangs if Wine's services are restarted while those of its first boot are still ending.
    for option in ("-k", "-w", "-p900"):
        wine.run(option, program="wineserver")
    wine.run("net", "start", "rpcss")
    yield wine
    wine.run("-k", program="wineserver")
    shutil.rmtree(wine.folder, ignore_errors=True)


def test_dropping_a_workbook_gives_its_report_with_nothing_installed(windows):
    shutil.copy(windows.unzipped / "chloride.xlsx", windows.unzipped / "my deck.xlsx")
    printed = windows.double_click("Report.cmd", "my deck.xlsx")
    assert "Does not meet β ≥ 1.3 at 100 years" in printed
    assert f"{VDOT_BETA:.3f}" in printed
    assert (windows.unzipped / "my deck-report.xlsx").exists()
    assert (
        "Signatures"
        in pypdf.PdfReader(windows.unzipped / "my deck-report.pdf").pages[-1].extract_text()
    )


def test_install_calculate_diagnose_and_uninstall(windows):
    assert "The add-in is not installed" in windows.double_click("Doctor.cmd")
    assert "the SHRP2 case gives 1.340" in windows.double_click("Install.cmd")
    home = windows.path("AppData/Local/Spanlife")
    assert windows.path("AppData/Roaming/Microsoft/Excel/XLSTART/spanlife.xlam")

    # Code planted beside a workbook, which is where Excel's current folder often is.
    for name in ("xlwings.py", "sitecustomize.py", "numpy.py"):
        (windows.folder / name).write_text("raise SystemExit('planted code ran')")
    shutil.copy(CLIENT, windows.folder / "client.py")
    (windows.folder / "table.json").write_text(json.dumps(SHRP2))
    template = windows.unzipped / "chloride.xlsx"
    printed = windows.run(home / "python" / "python.exe", "client.py", "table.json", template)
    seen = json.loads(printed.splitlines()[-1])
    beta = pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert [seen[case] for case in ("table", "currency", "long note", "restarted")] == [beta] * 4
    assert seen["column"] == [[pytest.approx(1.5950, abs=CLOSE)], [beta]]
    assert seen["bad"].startswith("#SPANLIFE!2015 Cover (row 5): Mean is 50 in. Did you mean mm?")
    assert seen["error"].startswith("#SPANLIFE!2007 ")
    assert "is a date or time" in seen["date"]
    assert max(len(str(cell)) for row in seen["echo"] for cell in row) <= 255
    assert seen["verdict"] == "Meets β ≥ 1.3 at 100 years"
    assert seen["formulas"][0] == [2, 1, True]
    assert (seen["dead"], seen["lost"]) == ("com_error", TABLE_LOST)
    assert "Could not create Python process" in seen["reason"]
    # Every call made its own connection, so the job was found again only if there is one Python.
    assert seen["steps"][0] == ["open", "", "", "C:\\deck-report.xlsx"]

    assert "Excel for Windows was not found" in windows.double_click("Check Excel.cmd", folder=home)
    result = home / "spanlife-excel-check.txt"
    assert "PROBLEM    Excel could not be tried" in result.read_text("utf-8-sig")
    result.unlink()

    rules = r"HKLM\Software\Policies\Microsoft\Windows Defender"
    rules += r"\Windows Defender Exploit Guard\ASR\Rules"
    windows.run("reg", "add", rules, "/v", "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "/d", "1", "/f")
    intune = r"HKLM\Software\Policies\Microsoft\Windows Defender\Policy Manager"
    rule = "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B=1"
    windows.run("reg", "add", intune, "/v", "ASRRules", "/d", rule, "/f")
    (home / "spanlife_xlwings64.dll").unlink()
    diagnosis = windows.double_click("Doctor.cmd", folder=home)
    assert "Defender stops Office" in diagnosis
    assert "from Intune" in diagnosis
    assert "spanlife_xlwings64.dll is missing" in diagnosis

    (home / "mine.xlsx").write_text("a user's file")
    windows.double_click("Uninstall.cmd", folder=home)
    assert [path.name for path in home.iterdir()] == ["mine.xlsx"]
    assert not windows.path("AppData/Roaming/Microsoft/Excel/XLSTART/spanlife.xlam")


def test_a_python_org_zip_gives_the_same_bundle_and_nothing_proprietary(windows):
    """python.org's zip is the same files with no folder around them."""
    with zipfile.ZipFile(
        flat := windows.folder / "embed.zip", "w", zipfile.ZIP_DEFLATED
    ) as package:
        for path in (windows.unzipped / "python").iterdir():
            if path.is_file():
                package.write(path, path.name)
    assert build.build(flat) == (windows.folder / "bundle.zip").read_bytes()
    assert not (windows.unzipped / "python/Lib/site-packages/xlwings/pro").exists()


def test_any_other_zip_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as package:
        package.writestr("python312._pth", "")
        package.writestr("pythonw.exe", "not for 64-bit Windows")
    with pytest.raises(InputError, match="is not an embeddable Python"):
        build.build(tmp_path / "a.zip")
