"""Writes docs/functions.md, and the workbook of the tables that its examples use.

    python tests/function_reference.py

Each example's formula is run on that workbook, and the page gives its result.
"""

import datetime
import io
import sys
import warnings
from pathlib import Path

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

sys.path.insert(0, str(Path(__file__).parent))

from spanlife.templates.formulas.calculator import Calculator
from spanlife.templates.formulas.syntax import parse
from spanlife.udfs.function_list import TASKS, task_of
from spanlife.udfs.reading.workbook import read_workbook
from spanlife.udfs.registry import FUNCTIONS
from support.examples import EXAMPLES
from support.repaired_decks import OPTIONS
from support.tables import SHRP2
from support.workbooks import ROOT

PAGE, SAMPLES = ROOT / "docs" / "functions.md", ROOT / "docs" / "function-samples.xlsx"
MOST_USED = {
    "FIB_PRESET": "Fill an input table with an agency's published values",
    "FIB_VERDICT": "Say whether a design lasts against salt",
    "FIB_BETA": "Get its reliability index at an age",
    "FIB_LIFE": "Get its life in years",
    "FIB_COVER": "Find the cover that it needs",
    "CARB_BETA": "Check it against carbonation",
    "FREEZE_PF": "Check a mix against freezing",
    "CHLORIDE_FIT": "Fit a core's chloride profile",
    "REMAINING_LIFE": "Get the years left in a standing deck",
    "DECK_OPTIONS": "Choose between leaving, sealing, overlaying and replacing it",
    "INITIATION_YEARS": "Get the years to corrosion by the Life-365 method",
    "SPANLIFE_CHECK": "Find out why a cell shows an error",
}
_SURVEY = EXAMPLES["DECK_CONDITION"]
ARGUMENTS = EXAMPLES | {
    "FIB_BETA": (SHRP2, 75.0),
    "FIB_PF": (SHRP2, 75.0),
    "CARB_BETA": (EXAMPLES["CARB_BETA"][0], 50.0),
    "FREEZE_PF": (0.2, 6.0, 30.0, 0.45),
    "FREEZE_BETA": (0.2, 6.0, 30.0, 0.45),
    "FREEZE_SPACING": (0.01, 6.0, 30.0, 0.45),
    "REMAINING_LIFE": _SURVEY,
    "UPDATED_BETA": _SURVEY,
    "UPDATED_VERDICT": _SURVEY,
    "UPDATED_INPUTS": _SURVEY,
    "DECK_OPTIONS": (*_SURVEY[:2], OPTIONS, *_SURVEY[2:]),
    "DELAM_TABLE": ([[1.0], [2.0]], *EXAMPLES["DELAM_TABLE"][1:]),
    "SPANLIFE_CHECK": ("FREEZE_PF", 0.2, 60.0, 30.0, 0.45),
}
INTRODUCTION = """\
# Worksheet functions

<!-- Generated: python tests/function_reference.py -->

With the add-in, type these in any cell. Excel's Function Wizard has them in the same groups.
Names such as `deck` in the examples are tables in [this workbook](function-samples.xlsx), where you
can try each one.

## The dozen that most people need

| To | Type | And get |
|---|---|---|
"""
RULES = """\
## Rules for all of them

- An argument in square brackets may be left out or blank. An error cell is never taken for a blank.
- Give a range for a number and the result spills in that shape, blank where the range is blank.
  A column and a row make a two-way table.
- The same inputs always give the same result.
- A cell cannot show a warning. `FIB_CHECK` and `SPANLIFE_CHECK` put warnings and errors in words.
- `Y95` is a cell address, so a sheet must write `Y_95`.
- Each also works through [`spanlife call`](command-line.md) and from [Python](python.md).
"""


def _name_of(table, function, argument, tables):
    """Adds the table to `tables`, unless it is there already."""
    if known := [name for name, rows in tables.items() if rows == table]:
        return known[0]
    family = function.name.lower().partition("_")[0]
    names = (f"my_{argument}", f"my_{family}_{argument}", f"my_{function.name.lower()}_{argument}")
    name = next(each for each in names[argument == "inputs" :] if each not in tables)
    tables[name] = table
    return name


def _is_default(value, argument):
    return argument.optional and value == argument.default


def _formula(function, tables):
    given = [*ARGUMENTS[function.name]]
    arguments = [*function.arguments, *[function.arguments[-1]] * len(given)]
    while given and _is_default(given[-1], arguments[len(given) - 1]):
        given.pop()
    parts = []
    for argument, value in zip(arguments, given, strict=False):
        if isinstance(value, list):
            rows = [each if isinstance(each, list | tuple) else [each] for each in value]
            parts.append(_name_of(rows, function, argument.name, tables))
        else:
            parts.append(f"{value:g}" if isinstance(value, float) else f'"{value or ""}"')
    return f"={function.name}({', '.join(parts)})"


def formulas_and_tables():
    tables = {"deck": SHRP2}
    return {name: _formula(FUNCTIONS[name], tables) for name in (*MOST_USED, *FUNCTIONS)}, tables


def sample_workbook(tables):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "strings_to_formulas": False}) as book:
        book.set_properties({"created": datetime.datetime(2026, 1, 1)})
        sheet, bold, top = book.add_worksheet("Samples"), book.add_format({"bold": True}), 0
        sheet.set_column(0, 20, 18)
        for name, rows in tables.items():
            sheet.write(top, 0, name, bold)
            for number, row in enumerate(rows, top + 1):
                sheet.write_row(number, 0, row)
            cells = xl_range_abs(top + 1, 0, top + len(rows), max(map(len, rows)) - 1)
            book.define_name(name, f"=Samples!{cells}")
            top += len(rows) + 2
    return data.getvalue()


def _cell(value):
    """Three digits, so that another computer's last digits do not change the page."""
    if isinstance(value, str):
        return " ".join(value.split()).replace("|", "/")
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.3g}"


def _result(value):
    if not isinstance(value, list):
        return _cell(value)
    filled = [row for row in value if any(cell != "" for cell in row)]
    shown = [" · ".join(_cell(cell) for cell in row[:4] if cell != "") for row in filled[:2]]
    size = f"{len(value)} by {len(value[0])} cells"
    return f"{size}, starting: {'; then '.join(shown)}"


def markdown(workbook):
    calculator = Calculator(read_workbook(workbook, SAMPLES.name))
    sheet, formulas = calculator.book.sheets["samples"], formulas_and_tables()[0]
    results = {name: _result(calculator._evaluate(parse(f), sheet)) for name, f in formulas.items()}
    parts = [
        INTRODUCTION
        + "".join(
            f"| [{task}](#{name.lower()}) | `{formulas[name]}` | "
            f"{results[name].partition('; then ')[0]} |\n"
            for name, task in MOST_USED.items()
        )
    ]
    by_task = {task: sorted(name for name in FUNCTIONS if task_of(name) == task) for task in TASKS}
    index = (
        f"| {task} | {', '.join(f'[{name}](#{name.lower()})' for name in names)} |\n"
        for task, names in by_task.items()
    )
    parts += [
        "## All of them, by task\n\n| Task | Functions |\n|---|---|\n" + "".join(index),
        RULES,
    ]
    for task, names in by_task.items():
        parts.append(f"## {task}\n")
        for function in map(FUNCTIONS.get, names):
            name = function.name
            arguments = "".join(f"| `{a.name}` | {a.help} |\n" for a in function.arguments)
            parts.append(
                f"### {name}\n\n{function.summary}\n\n`{formulas[name]}` gives "
                f"{results[name].rstrip('.')}.\n\n| `{function.signature}` | "
                f"|\n|---|---|\n{arguments}"
            )
    return "\n".join(parts)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    SAMPLES.write_bytes(sample_workbook(formulas_and_tables()[1]))
    PAGE.write_text(markdown(SAMPLES.read_bytes()), "utf-8", newline="\n")
