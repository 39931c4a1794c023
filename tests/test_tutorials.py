"""The tutorials are followed as they are written: their commands, their entries, their output."""

import re
import shlex

import openpyxl
import pytest

from support.workbooks import ROOT, fill

STEPS = re.compile(
    r"```sh\n(?P<commands>.*?)```|```text\n(?P<output>.*?)```|(?P<table>(?:^\|[^\n]*\n)+)",
    re.DOTALL | re.MULTILINE,
)


def typed(text):
    return float(text) if re.fullmatch(r"[0-9.]+", text) else text or None


def enter(path, label, heading, value):
    """Into the first cell that is no formula, beside a label or where its row meets a heading."""
    book = openpyxl.load_workbook(path)
    for sheet in book:
        column = None
        for row in sheet.iter_rows():
            values = [cell.value for cell in row]
            column = values.index(heading) if heading and heading in values else column
            target = row[1] if not heading else column and row[column]
            if values[0] == label and target and target.data_type != "f":
                target.value = value
                return book.save(path)
    raise AssertionError(f"no cell for {label}")


def paste(path, title, rows):
    """Over the table on the sheet of this title."""
    book = openpyxl.load_workbook(path)
    name = next(
        name
        for name, defined in book.defined_names.items()
        for sheet, cells in defined.destinations
        if sheet == title and ":" in cells and not name.startswith("table_")
    )
    fill(path, path, **{name: rows})


@pytest.mark.parametrize("page", sorted((ROOT / "docs").glob("tutorial-*")), ids=lambda p: p.name)
@pytest.mark.slow
def test_a_tutorial_prints_what_it_says(spanlife, page):
    text, compared = page.read_text("utf-8"), 0
    for step in STEPS.finditer(text):
        if step["commands"]:
            arguments = shlex.split(step["commands"])[1:]
            answer = spanlife(*arguments)
            assert answer.code == 0, answer.err
            if arguments[0] == "new":
                workbook = arguments[2]
        elif step["output"]:
            assert set(step["output"].splitlines()) <= set(
                (answer.out + answer.err).splitlines()
            ), answer.out + answer.err
            compared += 1
        else:
            lines = step["table"].splitlines()
            header, _, *rows = ([typed(c.strip()) for c in line[1:-1].split("|")] for line in lines)
            if header[0] == "In the row":
                for row in rows:
                    enter(workbook, *row)
            else:
                paste(workbook, re.findall(r'sheet "([^"]+)"', text[: step.start()])[-1], rows)
    assert compared >= 2
