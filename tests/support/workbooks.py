"""Editing workbooks as a script would, and passing them through LibreOffice."""

import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest

ROOT = Path(__file__).parents[2]
TEMPLATE = ROOT / "templates" / "chloride.xlsx"
SAMPLES = ROOT / "tests" / "samples"
_COLUMNS = {"unit": 2, "distribution": 3, "mean": 4, "sd": 5, "lower": 6, "upper": 7, "reason": 8}


def require_program(name):
    """Skips the test where the program is missing, except in CI."""
    if shutil.which(name) is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


def named_cell(book, name):
    sheet, cell = next(book.defined_names[name].destinations)
    return book[sheet][cell.replace("$", "")]


def table_rows(sheet, label):
    """The parameter's row among the values used, and among the overrides."""
    return [
        row for (cell,) in sheet.iter_rows(max_col=1) if cell.value == label for row in [cell.row]
    ][:2]


def edit(path, overrides=None, typed_over=None, source=TEMPLATE, **names):
    """Saves an edited copy through openpyxl, which leaves no stored values."""
    book = openpyxl.load_workbook(source)
    for name, value in names.items():
        named_cell(book, name).value = value
    sheet = book.worksheets[0]
    for table, changes in enumerate((typed_over, overrides)):
        for label, cells in (changes or {}).items():
            for column, value in cells.items():
                sheet.cell(table_rows(sheet, label)[table], _COLUMNS[column]).value = value
    book.save(path)
    return path


def patch(source, path, part, pattern, replacement):
    """Changes the XML of one part, leaving every stored value as it was."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            data = old.read(name)
            if name == part:
                data, count = re.subn(pattern.encode(), replacement.encode(), data)
                assert count
            new.writestr(name, data)
    return path


def through_libreoffice(paths, folder):
    """Opens and saves each workbook in LibreOffice, which has no Spanlife functions here."""
    require_program("soffice")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return [folder / path.name for path in paths]
