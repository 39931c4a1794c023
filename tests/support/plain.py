"""Workbooks as someone with no add-in has them, and seeded random designs to put in them."""

import math
import re
import subprocess

import numpy as np
import openpyxl

from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs.reading.workbook import read_workbook
from support.workbooks import named_cell, require_program, table_rows, template, through_libreoffice

NAMES = "verdict", "input_check", "result_beta", "result_pf", "result_life"
FOR_GNUMERIC = {
    r"SUMPRODUCT\(_xlfn.ISFORMULA\([^()]*\)\*1\)": "9999",
    r"INDEX\((\w+),0,1\)": r"OFFSET(\1,0,0,ROWS(\1),1)",
    r"INDEX\((\w+),1,0\)": r"OFFSET(\1,0,0,1,COLUMNS(\1))",
}


def shown(paths, folder):
    """What LibreOffice, with no add-in, shows in each workbook."""
    return [*map(_values_in, through_libreoffice(paths, folder / "out"))]


def _values_in(path):
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    sheet = openpyxl.Workbook().active
    for row in book.worksheets[0].iter_rows(values_only=True):
        sheet.append(row)
    sheet.parent.defined_names = book.defined_names
    sheet.title = book.sheetnames[0]
    wanted = [n for n in book.defined_names if n.startswith("result_") or n in NAMES]
    values = {name: named_cell(sheet.parent, name).value for name in wanted}
    curve = named_cell(sheet.parent, "table_curve")[1:]
    return {**values, "curve": [(row[0].value, row[1].value) for row in curve]}


def drawn(random, mean, cov, share_fixed):
    """A row's Distribution, Mean, Std dev, Lower and Upper, of any kind."""
    mean = float(mean)
    sd = mean * cov * random.uniform(0.4, 1.3)
    if not mean or random.random() < share_fixed:
        return "Deterministic", mean, None, None, None
    low, high = max(mean - random.uniform(2, 4) * sd, 0), mean + random.uniform(2, 6) * sd
    spread = math.log1p((sd / mean) ** 2) ** 0.5 / math.log(10)
    return [
        ("Normal", mean, sd, None, None),
        ("Lognormal", mean, sd, None, None),
        ("Uniform", None, None, mean - 1.7 * sd, mean + 1.7 * sd),
        ("Beta", mean, sd, low, high),
        ("Log10-normal", math.log10(mean), spread, None, None),
    ][random.integers(5)]


def chloride_rows(seed):
    random = np.random.default_rng(seed)
    fixed, between = (0.1, 0.4, 0.75)[seed % 3], random.uniform
    means = {
        "Critical chloride": (between(0.5, 1), 0.25),
        "Initial chloride": (between(0.02, 0.12), 0.4),
        "Surface chloride": (between(1.5, 3.5), 0.35),
        "Cover": (between(2, 3.2), 0.15),
        "Transfer function": (random.choice([0, 0.4]), 0.4),
        "Aging exponent": (between(0.4, 0.6), 0.2),
        "Migration coefficient": (between(6, 18), 0.25),
    }
    rows = {label: drawn(random, *each, fixed) for label, each in means.items()}
    return rows | {"Temperature": ("Normal", between(48, 65), between(0.1, 15), None, None)}


def carbonation_rows(seed):
    random = np.random.default_rng(seed)
    fixed, between = (0.1, 0.4, 0.75)[seed % 3], random.uniform
    means = {
        "Cover": (between(0.9, 1.4), 0.2),
        "Relative humidity": (between(55, 80), 0.1),
        "Inverse resistance": (between(8, 20), 0.35),
        "CO2 concentration": (0.00082, 0.12),
        "Regression parameter": (1.25, 0.25),
        "Weather exponent": (0.446, 0.3),
        "Probability of driving rain": (random.choice([0, 0.05]), 0),
    }
    rows = {label: drawn(random, m, cov, fixed if cov else 1) for label, (m, cov) in means.items()}
    return rows | {"Accelerated test depth": ("Deterministic", None, None, None, None)}


def lnec_rows(seed):
    random = np.random.default_rng(seed)
    fixed, between = (0.1, 0.4, 0.75)[seed % 3], random.uniform
    means = {"Cover": (between(1.6, 2.4), 0.18), "Migration coefficient": (between(8, 15), 0.2)}
    if seed % 2:
        means |= {"Aging exponent": (0.5, 0.12), "Surface chloride": (between(1.5, 3), 0.25)}
        means |= {"Critical chloride": (0.45, 0.15), "Model uncertainty": (1, 0.15)}
    rows = {label: drawn(random, *each, fixed) for label, each in means.items()}
    return rows | {"Temperature": ("Deterministic", between(45, 75), None, None, None)}


def freeze_rows(seed):
    between = np.random.default_rng(seed).uniform
    air = ("Lognormal", between(4, 7), 0.75) if seed % 2 else ("Deterministic", 6, None)
    rows = {
        "Spacing factor": ("Lognormal", between(0.007, 0.016), between(0.0015, 0.004)),
        "Air content": air,
        "Compressive strength": ("Lognormal", between(4400, 6000), between(100, 600)),
        "w/cm": ("Deterministic", (0.45, 0.45, 0.48)[seed % 3], None),
    }
    return {label: (*row, None, None) for label, row in rows.items()}


ROWS = {
    "chloride": chloride_rows,
    "carbonation": carbonation_rows,
    "lnec": lnec_rows,
    "freeze-thaw": freeze_rows,
}


def filled(name, path, rows, **settings):
    """A template with these rows typed in, and its example rows confirmed."""
    book = openpyxl.load_workbook(template(name))
    sheet = book.worksheets[0]
    for label, values in rows.items():
        row = table_rows(sheet, label)[name == "chloride"]
        for column, value in enumerate(values, 3):
            sheet.cell(row, column).value = value
    for row in named_cell(book, "input_table")[1:] if name != "chloride" else ():
        row[7].value = "From the contract"
    for setting, value in settings.items():
        named_cell(book, setting).value = value
    book.save(path)
    return path


def errors_in_beta(plain, exact):
    """Each error along the curve, with the exact β. Beyond 3, no number may be shown."""
    pairs = [(a[1], b[1]) for a, b in zip(plain["curve"], exact["curve"], strict=True)]
    pairs.append((plain["result_beta"], exact["result_beta"]))
    assert all(isinstance(ours, str) == (abs(b) > 3) for ours, b in pairs if abs(abs(b) - 3) > 0.03)
    return [(abs(ours - beta), beta) for ours, beta in pairs if not isinstance(ours, str)]


def with_add_in(path):
    """What the same workbook shows where the add-in is loaded."""
    sheet = Calculator(read_workbook(path.read_bytes(), path.name))
    wanted = [n for n in sheet.book.names if n.startswith("result_") or n in NAMES]
    values = {name: sheet.values(sheet.named(name))[0][0] for name in wanted}
    return {**values, "curve": [tuple(r[:2]) for r in sheet.values(sheet.named("table_curve"))[1:]]}


def in_gnumeric(path):
    """What Gnumeric shows, once the formulas that it lacks are respelt. None is arithmetic."""
    require_program("ssconvert")
    book = openpyxl.load_workbook(path)
    for cell in (cell for row in book.worksheets[0].iter_rows() for cell in row):
        if cell.data_type == "f":
            for pattern, spelling in FOR_GNUMERIC.items():
                cell.value = re.sub(pattern, spelling, cell.value)
    book.save(source := path.with_stem(f"{path.stem}-in"))
    command = ["ssconvert", "--recalc", source, saved := path.with_stem(f"{path.stem}-out")]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return _values_in(saved)
