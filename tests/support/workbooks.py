"""Editing workbooks as a script would, and passing them through LibreOffice."""

import io
import itertools
import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest

from spanlife.core.chloride.preset_tables import AGENCIES

ROOT = Path(__file__).parents[2]
TEMPLATE = ROOT / "templates" / "chloride.xlsx"
SAMPLES = ROOT / "tests" / "samples"
NO_CHOICES = dict.fromkeys(("region", "mix", "steel", "exposure", "initial_content"))
_COLUMNS = {"unit": 2, "distribution": 3, "mean": 4, "sd": 5, "lower": 6, "upper": 7, "reason": 8}


def require_program(name):
    """Skips the test where the program is missing, except in CI."""
    if shutil.which(name) is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


def require_calibri():
    """Columns are as wide as their font, so another font changes how a page is scaled."""
    require_program("fc-match")
    found = subprocess.run(["fc-match", "Calibri"], capture_output=True, text=True).stdout
    if not found.lower().startswith(("calibri", "carlito")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Calibri or Carlito font")


def schema_errors(path):
    from openxml_audit import OpenXmlValidator  # slow to import

    return [str(error) for error in OpenXmlValidator().validate(path).errors]


def named_cell(book, name):
    sheet, cell = next(book.defined_names[name].destinations)
    return book[sheet][cell.replace("$", "")]


def table_rows(sheet, label):
    """The parameter's row among the values used, and the row in which the user types it."""
    rows = [cell.row for (cell,) in sheet.iter_rows(max_col=1) if cell.value == label][:2]
    return rows[::-1] if "your_values" in sheet.parent.defined_names else rows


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


def through_libreoffice(paths, folder, kind="xlsx"):
    """Opens and saves each workbook in LibreOffice, which has no Spanlife functions here."""
    require_program("soffice")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=60 + 20 * len(paths))
    return [folder / f"{path.stem}.{kind}" for path in paths]


def contents(data):
    """Every part of a package, with stored numbers cut to six digits, in a packed table too."""
    number = rb"-?[0-9]+\.?[0-9]*(?:[eE][+-]?[0-9]+)?"

    def shortened(match):
        return re.sub(number, lambda each: b"%.6g" % float(each[0]), match[0])

    with zipfile.ZipFile(io.BytesIO(data)) as package:
        stored = rb"<(?:c:)?v>(?:%s|Packed: [^<]*)(?=<)" % number
        return {name: re.sub(stored, shortened, package.read(name)) for name in package.namelist()}


def fill(source, path, **entries):
    """Saves a copy of a form with settings and tables changed, each by its defined name.

    A table takes a list of rows, which replace its own, or {label: {heading: value}}.
    """
    book = openpyxl.load_workbook(source)
    for name, value in entries.items():
        title, cells = next(book.defined_names[name].destinations)
        area = book[title][cells.replace("$", "")]
        if isinstance(value, list):
            assert len(value) < len(area)
            for index, row in enumerate(area[1:]):
                values = value[index] if index < len(value) else ()
                for cell, entry in itertools.zip_longest(row, values):
                    cell.value = entry
        elif isinstance(value, dict):
            headings, rows = [cell.value for cell in area[0]], {r[0].value: r for r in area[1:]}
            for label, changes in value.items():
                for heading, entry in changes.items():
                    rows[label][headings.index(heading)].value = entry
        else:
            area.value = value
    book.save(path)
    return path


def template(name):
    """The committed worked example, in US units."""
    return ROOT / "templates" / "examples" / f"{name}.xlsx"


def clean(name):
    return ROOT / "templates" / f"{name}.xlsx"


def every_option():
    for agency in AGENCIES:
        lists = agency.options
        for i in range(max(map(len, lists.values()), default=1)):
            chosen = {c.lower().replace(" ", "_"): o[i % len(o)].name for c, o in lists.items()}
            yield agency.name, chosen, ("US", "SI")[i % 2]
