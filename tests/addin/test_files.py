"""Files as people really send them, and what Spanlife does to the disk."""

import errno
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from support.tables import CLOSE, SHRP2, SHRP2_BETA, as_csv, changed
from support.workbooks import TEMPLATE, patch

CSV = as_csv(SHRP2)
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
SAME_CASE = {
    **{e: CSV.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850")},
    "mac": CSV.replace("²", "2").replace("\r\n", "\r").encode("mac_roman"),
    "semicolons": as_csv(SHRP2, ";", ",").encode("cp1252"),
    "quoted decimal commas": as_csv(SHRP2, ",", ",").encode(),
    "Unicode text": as_csv(SHRP2, "\t").encode("utf-16"),
    "declared": ("sep=|\r\n" + as_csv(SHRP2, "|")).encode(),
    "title": ("Deck, span 2, north, draft\n\n" + as_csv(SHRP2, ";", ",") + "\n\nBy hand").encode(),
    "spaces": CSV.replace(",", " , ").upper().encode(),
    "short rows": CSV.replace(",,,", "").replace(",,\r", "\r").encode(),
}


@pytest.mark.parametrize("name", SAME_CASE)
def test_every_kind_of_csv_gives_the_clean_result(spanlife, name):
    Path("a.csv").write_bytes(SAME_CASE[name])
    assert float(spanlife("call", "FIB_BETA", "a.csv").out) == pytest.approx(SHRP2_BETA, abs=CLOSE)


def test_run_takes_a_csv_and_counts_rows_as_the_file_does(spanlife):
    Path("a.csv").write_bytes(SAME_CASE["title"])
    result = spanlife("run", "a.csv", "--json", "--years", "50").json
    assert (result["beta"], result["years"]) == (pytest.approx(1.5950, abs=CLOSE), 50)
    Path("b.csv").write_text("Title\n\n" + as_csv(changed(SHRP2, "Cover", sd=-1.0)), "utf-8")
    assert spanlife("run", "b.csv").refusal.startswith("b.csv: Cover (row 7): Std dev is -1")
    assert spanlife("call", "FIB_BETA", "b.csv").refusal.startswith("Cover (row 7)")


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.xlsx", b"", "is empty"),
        ("a.xlsx", b"hello", "is not a workbook"),
        ("a.xlsx", TEMPLATE.read_bytes()[:9000], "or is damaged"),
        ("a.xlsx", OLE + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
        ("a.xls", OLE, "or is damaged"),
        ("~$a.xlsx", b"x", "Excel's lock file"),
        ("a.csv", b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "neither a workbook"),
        ("a.csv", b"name,age\nx,3\n", "has no input table"),
        ("a.csv", b" \n,,\n", "holds no values"),
        ("a.csv", b'"' + b"x" * 200_000, "quotation mark is not closed"),
        ("a.csv", b"1,2,3,4\n" * 300_000, "limit of 300,000 cells"),
        ("a.csv", b"x" * 20_000_001, "limit of 20 MB"),
        ("a.csv", CSV.replace("0.15,0,1", "0,15,0,1").encode(), "a decimal comma split a number"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_used(spanlife, name, data, message):
    Path(name).write_bytes(data)
    assert message in spanlife("run", name).refusal


def test_a_missing_file_and_a_folder(spanlife):
    assert "does not exist" in spanlife("run", "a.xlsx").refusal
    assert "is a folder" in spanlife("run", ".").refusal


def test_a_workbook_that_unpacks_past_the_limit(spanlife):
    with zipfile.ZipFile("a.xlsx", "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("xl/sharedStrings.xml", bytes(40_000_000))
    assert "unpacks to 40 MB, and the limit is 30 MB" in spanlife("run", "a.xlsx").refusal


def test_a_locked_file(spanlife, monkeypatch):
    """Windows refuses to open a file that another program holds; here that refusal is simulated."""

    def locked(*_):
        raise PermissionError(errno.EACCES, "The file is being used by another process")

    with monkeypatch.context() as patched:
        patched.setattr(Path, "open", locked)
        assert "is locked" in spanlife("run", TEMPLATE).refusal


def test_a_file_that_is_open_in_excel_warns(spanlife):
    Path("a.csv").write_text(CSV, "utf-8")
    Path("~$a.csv").touch()
    assert "seems to be open" in spanlife("run", "a.csv").err


@pytest.mark.slow
def test_nothing_is_ever_overwritten(spanlife):
    Path("chloride.xlsx").write_bytes(original := TEMPLATE.read_bytes() + b" ")
    Path("chloride-report.xlsx").write_text("signed")
    assert "already exists" in spanlife("new", "chloride", "chloride.xlsx").refusal
    assert "already exists" in spanlife("run", "chloride.xlsx", "-o", "chloride.xlsx").refusal
    assert spanlife("new", "Chloride", "--units", "si").out == "Wrote chloride-2.xlsx\n"
    assert spanlife("run", "chloride.xlsx", "--json").json["report"] == "chloride-report-2.xlsx"
    assert Path("chloride.xlsx").read_bytes() == original
    assert Path("chloride-report.xlsx").read_text() == "signed"
    assert spanlife("run", "chloride-2.xlsx", "--json").json["cover_unit"] == "mm"


@pytest.mark.slow
def test_a_failed_write_leaves_nothing(spanlife, monkeypatch, tmp_path):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    assert "does not exist" in spanlife("new", "chloride", "missing/a.xlsx").refusal
    assert "End the name with .xlsx" in spanlife("new", "chloride", "a.csv").refusal
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in spanlife("new", "chloride").refusal
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_the_verdict_prints_whatever_the_code_page(tmp_path):
    command = [sys.executable, "-m", "spanlife.addin", "call", "FIB_VERDICT", TEMPLATE]
    done = subprocess.run(
        command, capture_output=True, env={**os.environ, "PYTHONIOENCODING": "cp1252"}
    )
    assert done.stdout.decode().strip() == "Does not meet β ≥ 1.3 at 100 years"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX signal")
def test_a_process_killed_while_writing_leaves_no_half_written_file(tmp_path):
    script = (
        "import os, signal; from spanlife.addin.cli import main;"
        "os.fsync = lambda _: os.kill(os.getpid(), signal.SIGKILL); main(['new', 'presets', 'a'])"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path)
    assert done.returncode == -9
    assert [path.suffix for path in tmp_path.iterdir()] == [".tmp"]


@pytest.mark.slow
def test_xml_that_defines_entities_is_refused(tmp_path):
    entities = '<!DOCTYPE worksheet [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><worksheet'
    path = patch(TEMPLATE, tmp_path / "a.xlsx", "xl/worksheets/sheet1.xml", "<worksheet", entities)
    command = [sys.executable, "-m", "spanlife.addin", "run", path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1), done.stderr
    assert "a.xlsx" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory in Linux's unit")
@pytest.mark.slow
def test_oversized_files_are_refused_in_little_memory(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(2_000_000_000)
    (tmp_path / "wide.csv").write_text("1," * 9_000_000)
    (tmp_path / "long.csv").write_text("a,b\n" * 4_900_000)
    patch(TEMPLATE, tmp_path / "far.xlsx", "xl/workbook.xml", r"\$H\$64<", "$XFD$1048576<")
    script = (
        "import pathlib, re, sys; from spanlife.addin.cli import main;"
        "codes = {main(['run', name]) for name in sys.argv[1:]};"
        "status = pathlib.Path('/proc/self/status').read_text();"
        "print(*codes, re.search(r'VmHWM:\\s+(\\d+)', status)[1])"
    )
    names = [path.name for path in tmp_path.iterdir()]
    done = subprocess.run(
        [sys.executable, "-c", script, *names], cwd=tmp_path, capture_output=True, text=True
    )
    code, kilobytes = done.stdout.split()
    assert (code, done.stderr.count("limit")) == ("2", len(names)), done.stderr
    assert int(kilobytes) < 500_000
