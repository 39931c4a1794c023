"""Live cells in a real spreadsheet program."""

import io

import openpyxl
import pytest
from openpyxl.utils import get_column_letter, range_boundaries

from spanlife.addin.tools import self_test
from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs.reading.cells import grid
from spanlife.udfs.reading.workbook import Formula, read_workbook
from spanlife.udfs.registry import FUNCTIONS
from support.examples import EXAMPLES
from support.libreoffice import Calc
from support.tables import CLOSE, SHRP2, SHRP2_BETA
from support.workbooks import TEMPLATE, named_cell, template

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def calc(tmp_path_factory):
    return Calc(tmp_path_factory.mktemp("a profile"))


def same(theirs, ours):
    if isinstance(ours, float):
        return theirs == pytest.approx(ours, rel=1e-9, abs=1e-30)
    return (theirs or None) == (ours or None)


@pytest.mark.parametrize("name", TEMPLATES)
def test_after_an_edit_every_formula_of_a_template_equals_pythons(calc, tmp_path, name):
    path = tmp_path / "a.xlsx"
    path.write_bytes(template(name).read_bytes())
    book = read_workbook(path.read_bytes(), name)
    before = Calculator(book)
    # The input to edit is the first typed number that has a name, or else is in a named table.
    names = [n for n in sorted(book.names) if not n.startswith(("spanlife_", "result_", "table_"))]
    areas = sorted(filter(None, map(before.named, names)), key=lambda area: area.bottom > area.top)
    page, place, value = next(
        (area.sheet, (row, column), value)
        for area in areas
        for row in range(area.top, area.bottom + 1)
        for column in range(area.left, area.right + 1)
        if isinstance(value := area.sheet.cells.get((row, column)), float)
    )
    formulas = [
        (sheet, *position)
        for sheet in book.sheets.values()
        for position, cell in sheet.cells.items()
        if isinstance(cell, Formula)
    ]
    old = [before.value(*cell) for cell in formulas]
    page.cells[place] = 0.75 * value
    after = Calculator(book)
    edit = [page.title, f"{get_column_letter(place[1])}{place[0]}", 0.75 * value]
    (theirs,) = calc.recalculated((path, [edit]))
    for sheet, row, column in formulas:
        shown = theirs[sheet.title].cell(row, column).value
        assert same(shown, after.value(sheet, row, column)), (row, column, shown)
    assert old != [after.value(*cell) for cell in formulas]


@pytest.mark.parametrize("name", TEMPLATES)
def test_inserted_rows_and_columns_and_notes_change_no_answer(calc, spanlife, tmp_path, name):
    path = tmp_path / "a.xlsx"
    path.write_bytes(template(name).read_bytes())
    before = openpyxl.load_workbook(path, data_only=True)
    inputs = [n for n in before.defined_names if n in input_names(name)]
    tables = [next(before.defined_names[n].destinations) for n in inputs]
    # From the foot upwards, so that each address still holds when its turn comes.
    rows = sorted(
        ((range_boundaries(cells)[1] + 2, title) for title, cells in tables), reverse=True
    )
    edits = [[title, "A1", ["unprotect"]] for title in before.sheetnames]
    edits += [[title, f"A{row}", ["insert row"]] for row, title in rows]
    edits += [[title, f"A{row - 1}", ["note", "Ask the lab"]] for row, title in rows[-1:]]
    for title in dict.fromkeys([before.sheetnames[0], *(title for title, _ in tables)]):
        edits += [[title, "C1", ["insert column"]], [title, "A2", ["insert row"]]]
    (after,) = calc.recalculated((path, edits))
    results = [n for n in before.defined_names if n.startswith("result_") or n == "verdict"]
    for result in results:
        assert same(named_cell(after, result).value, named_cell(before, result).value), result
    answer = spanlife("check", tmp_path / "a-calc-0.xlsx")
    assert (answer.code, answer.out) == (0, spanlife("check", path).out), answer.err
    assert "typed over" not in answer.err


def input_names(name):
    """The defined names of a template's tables."""
    if name == "chloride":
        return ["your_values"]
    return [block.name for block in TEMPLATES[name].inputs("US") if hasattr(block, "name")]


def test_choosing_and_overriding_on_the_chloride_sheet(calc, tmp_path):
    path = tmp_path / "a.xlsx"
    path.write_bytes(TEMPLATE.read_bytes())
    shrp2, bad = calc.recalculated(
        (path, [["Chloride", "B9", "SHRP2"]]), (path, [["Chloride", "D19", 50]])
    )
    assert named_cell(shrp2, "result_beta").value == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert named_cell(shrp2, "verdict").value == "Meets β ≥ 1.3 at 100 years"
    assert named_cell(bad, "verdict").value.startswith("No result")
    assert "Cover (cell D19): Mean is 50 in" in named_cell(bad, "input_check").value


def test_a_sheet_says_that_a_formula_was_typed_over(calc, tmp_path):
    edits = [
        ("chloride", "Chloride", "B4", 1.5),
        ("chloride", "Chloride", "D51", 3),
        ("carbonation", "Carbonation", "B6", 200),
        ("carbonation", "Carbonation", "A2", "Meets"),
        ("carbonation", "Carbonation", "B4", ["formula", "=target_beta+1"]),
    ]
    paths = [tmp_path / f"{number}.xlsx" for number in range(len(edits))]
    for path, (name, *_) in zip(paths, edits, strict=True):
        path.write_bytes(template(name).read_bytes())
    jobs = ((path, [edit]) for path, (_, *edit) in zip(paths, edits, strict=True))
    books = calc.recalculated(*jobs)
    assert all("typed over" in named_cell(book, "input_check").value for book in books)
    assert all(named_cell(book, "verdict").value.startswith("Doubtful") for book in books[:3])


def test_the_self_test_passes_only_once_it_is_calculated(calc, tmp_path):
    data = self_test.build()
    assert not named_cell(openpyxl.load_workbook(io.BytesIO(data), data_only=True), "verdict").value
    (tmp_path / "a.xlsx").write_bytes(data)
    (book,) = calc.recalculated((tmp_path / "a.xlsx", []))
    assert named_cell(book, "verdict").value == "All 15 pass"


def test_every_function_and_the_awkward_arguments(calc, tmp_path):
    book = openpyxl.Workbook()
    results, ranges, table = book.active, book.create_sheet("R"), book.create_sheet("T")
    for row in SHRP2:
        table.append(row)

    def reference(argument):
        rows = grid(argument, "argument")
        top = ranges.max_row + 1
        for r, row in enumerate(rows, top):
            for c, value in enumerate(row, 1):
                ranges.cell(r, c, value)
        return f"R!A{top}:{get_column_letter(len(rows[0]))}{top + len(rows) - 1}"

    expected = {}
    for name, arguments in EXAMPLES.items():
        result = FUNCTIONS[name].evaluate(arguments)[0]
        call = f"{name}({','.join(map(reference, arguments))})"
        if isinstance(result, list):
            call, result = f"INDEX({call},{len(result)},{len(result[0])})", result[-1][-1]
        expected[call] = result
    expected |= {
        "FIB_BETA(T!A:G)": FUNCTIONS["FIB_BETA"].evaluate([SHRP2])[0],
        "FIB_BETA(T!A1:G9,T!Z1/0)": "#DIV/0!",
        "FIB_BETA(T!A1:G8)": "#VALUE!",
        "FIB_COVER(T!A1:G9,,1.5)": "#VALUE!",  # Calc passes the gap as 0, which is not assumed
        "ROUND(SUM(Y_95({1,2})),2)": 14.44,
    }
    for call in expected:
        results.append([f"={call}"])
    book.save(tmp_path / "a.xlsx")
    (theirs,) = calc.recalculated((tmp_path / "a.xlsx", []))
    for (call, ours), (cell,) in zip(expected.items(), theirs.worksheets[0].rows, strict=True):
        assert same(cell.value, ours), (call, cell.value)
        assert (cell.data_type == "e") is str(ours).startswith("#")


def test_install_doctor_and_uninstall_leave_other_macros_alone(calc, spanlife):
    calc.close()
    index = calc.profile / "user" / "basic" / "Standard" / "script.xlb"
    profile = ("--libreoffice", "--profile", calc.profile)
    assert spanlife("uninstall", *profile).out == "Spanlife is removed from LibreOffice.\n"
    original = index.read_text()
    assert "Module1" in original
    assert {path.suffix for path in calc.profile.rglob("[Ss]panlife*")} <= {".pack"}  # its backups
    missing = spanlife("doctor", *profile)
    assert (missing.code, "are not installed" in missing.out) == (1, True)
    for _ in range(2):
        assert spanlife("install", *profile).code == 0
    assert (
        index.read_text().replace(' <library:element library:name="Spanlife"/>\n', "") == original
    )
    assert index.read_text().count("Spanlife") == 1
    assert spanlife("doctor", *profile).code == 0

    (calc.profile / "user" / "Scripts" / "python" / "spanlife_python.txt").write_text(
        "/gone/python"
    )
    assert "has moved" in spanlife("doctor", *profile).out
    (calc.profile / ".lock").touch()
    assert "LibreOffice is open" in spanlife("install", *profile).refusal
    (calc.profile / ".lock").unlink()
    assert spanlife("install", *profile).code == 0
