"""Plain formulas in LibreOffice with no add-in, and in Gnumeric, against the solver."""

import math
import re
import shutil

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs.function_list import MODULE_OF
from spanlife.udfs.reading.workbook import read_workbook
from support.libreoffice import Calc
from support.plain import ROWS, errors_in_beta, filled, in_gnumeric, shown, with_add_in
from support.tables import VDOT_BETA
from support.workbooks import TEMPLATE, edit, named_cell, template

pytestmark = pytest.mark.slow

IN_BOTH_PROGRAMS = """
ABS AND BETADIST BETAINV CHAR CHOOSE COUNT COUNTA ERFC EXP FIND FORMULATEXT IF IFERROR IFNA
INDEX INT ISTEXT
ISERROR ISFORMULA ISNUMBER LARGE LEFT LN LOG10 LOOKUP MATCH MAX MEDIAN MID MIN MOD NA NORMSDIST
NORMSINV NOT OR ROUND ROUNDDOWN ROUNDUP ROW SQRT SUBSTITUTE SUM SUMPRODUCT SUMSQ TRIM VLOOKUP
"""


def status(values):
    return values["verdict"].split()[0]


def test_an_emailed_workbook_answers_an_edit(tmp_path):
    path = shutil.copy(TEMPLATE, tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(path)
    cover, life = (named_cell(book, name).coordinate for name in ("cover_mean", "design_life"))
    edits = [("Chloride", cover, 2.1), ("Chloride", cover, 2.25), ("Chloride", life, 50)]
    calc = Calc(tmp_path / "profile", add_in=False)
    thin, thick, short = calc.recalculated(*((path, [each]) for each in edits))
    assert named_cell(thin, "verdict").value == "Does not meet β ≥ 1.3 at 100 years"
    assert named_cell(thin, "result_beta").value == pytest.approx(VDOT_BETA, abs=0.005)
    assert named_cell(thick, "verdict").value == "Meets β ≥ 1.3 at 100 years"
    assert named_cell(short, "verdict").value == "Meets β ≥ 1.3 at 50 years"
    assert "Calculated by plain formulas" in thick["Chloride"]["A3"].value
    assert thick["Hand check"]["C6"].value == pytest.approx(2.25 * 25.4)


@pytest.mark.parametrize("name", ROWS)
@pytest.mark.filterwarnings("ignore:Workbook contains no default style")
def test_seeded_designs_agree_with_the_solver_in_two_engines(tmp_path, name):
    paths = [filled(name, tmp_path / f"{seed}.xlsx", ROWS[name](seed)) for seed in (3, 5)]
    for path, plain in zip(
        paths, (*shown(paths[:1], tmp_path), in_gnumeric(paths[1])), strict=True
    ):
        exact = with_add_in(path)
        assert status(plain) == status(exact)
        if name == "freeze-thaw":
            for key in ("result_beta", "result_pf", "result_largest_spacing"):
                assert plain[key] == pytest.approx(exact[key], rel=1e-3)
            assert plain["result_provision"] == exact["result_provision"]
            assert dict(plain["curve"]) == pytest.approx(dict(exact["curve"]), rel=1e-3)
            continue
        for error, beta in errors_in_beta(plain, exact):
            assert error < (0.005 if abs(beta) <= 2 else 0.02)
        for key in {"result_life", "result_cover", "result_cover_needed"} & plain.keys():
            assert plain[key] == pytest.approx(exact[key], rel=0.01)


SLIPS = [
    ("chloride", "Cover", (None, 50), "Cover (cell D19): Mean is 50 in. Enter 0.25 to 12 in"),
    ("chloride", "Cover", (None, "deep"), "Cover (cell D19): Mean is not a number"),
    ("chloride", "Cover", ("Weibull",), "Cover (cell C19): Distribution is not valid"),
    ("chloride", "Aging exponent", (None, 0.9, 0.4), "no beta distribution has this Mean"),
    ("chloride", "Temperature", (None, 288), "Temperature (cell D23): Mean is 288 °F"),
    ("carbonation", "Cover", ("Normal", None, None), "Mean is blank"),
    ("carbonation", "Cover", ("Normal", 2, None), "Std dev is blank"),
    ("carbonation", "Inverse resistance", ("Normal", 5, 2), "Fill in just one"),
    ("lnec", "Test age", ("Normal", 28, 3), "this is a constant"),
    ("lnec", "w/c", ("Deterministic", None), "the specification has no value"),
    ("freeze-thaw", "Air content", ("Normal", 6, 1), "takes only Lognormal"),
]


def test_what_the_add_in_refuses_gets_a_message_and_no_number(tmp_path):
    paths = [
        filled(name, tmp_path / f"{number}.xlsx", {label: row})
        for number, (name, label, row, _) in enumerate(SLIPS)
    ]
    for path, plain, (*_, words) in zip(paths, shown(paths, tmp_path), SLIPS, strict=True):
        assert words in plain["input_check"]
        assert (status(plain), plain["result_beta"]) == ("No", "–")
        exact = with_add_in(path)
        assert exact["result_beta"] == "–"


def test_a_doubt_is_never_green_and_a_sound_preset_is(tmp_path):
    cases = [
        ({"overrides": {"Cover": {"mean": 3, "sd": 0.01}}}, "too little scatter"),
        ({"mix": "Plain PCC"}, "VDOT's 1.55e-9"),
        ({"cover_mean": 2.19}, "so near the target"),
        ({"cover_mean": 3, "typed_over": {"Temperature": {"mean": 50}}}, "typed over"),
        ({"agency": "SHRP2"}, "Meets β ≥ 1.3 at 100 years"),
    ]
    paths = [edit(tmp_path / f"{i}.xlsx", **changes) for i, (changes, _) in enumerate(cases)]
    for plain, (_, words) in zip(shown(paths, tmp_path), cases, strict=True):
        assert words in plain["verdict"]
        assert status(plain) == ("Meets" if words.startswith("Meets") else "Doubtful:")


def test_a_copy_of_the_sheet_never_shows_the_originals_answer(tmp_path):
    path = shutil.copy(TEMPLATE, tmp_path / "a.xlsx")
    cover = named_cell(openpyxl.load_workbook(path), "cover_mean").coordinate
    edits = [["Chloride", cover, 3], ["Chloride", "A1", ["copy", "Pier"]], ["Pier", cover, 1.5]]
    (book,) = Calc(tmp_path / "profile", add_in=False).recalculated((path, edits))
    assert book["Chloride"]["A2"].value.startswith("Meets")
    assert book["Pier"]["A2"].value.startswith("No result")
    assert "this is a copy" in book["Pier"][named_cell(book, "input_check").coordinate].value


@pytest.mark.parametrize("name", ROWS)
def test_a_template_is_small_and_keeps_to_excel_2016(name):
    assert template(name).stat().st_size < 1_000_000
    for sheet in openpyxl.load_workbook(template(name)):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            text = cell.value.text if isinstance(cell.value, ArrayFormula) else cell.value
            used = set(re.findall(r"([A-Z][A-Z0-9._]*)\(", re.sub('"[^"]*"', "", text)))
            assert used <= {*IN_BOTH_PROGRAMS.split(), *MODULE_OF}


def hand_check(name):
    sheet = Calculator(read_workbook(template(name).read_bytes(), name))
    page = sheet.book.sheets["hand check"]
    rows = range(1, page.rows + 1)
    return {page.cells.get((row, 1)): sheet.value(page, row, 3) for row in rows}


def test_the_hand_checks_against_a_calculator():
    warmth = math.exp(4800 * (1 / 293 - 1 / ((57.4 + 459.67) / 1.8)))
    spread = 2 * math.sqrt(warmth * 27.9e-9 * (0.0767 / 100) ** 0.6 * 100 * 31_557_600)
    at_bar = 0.034 + (0.99 - 0.034) * math.erfc((2.1 - 0.5) / spread)
    assert hand_check("chloride")["Chloride at the bar"] == pytest.approx(at_bar)

    resistance = 1.25 * (0.3 * 0.0254 / 420) ** 2 * 31_536_000 + 315.5e-6
    damp = ((1 - 0.7**5) / (1 - 0.65**5)) ** 2.5
    depth = 1000 * math.sqrt(2 * damp * resistance * 0.00082 * 100)
    assert hand_check("carbonation")["Carbonated depth"] == pytest.approx(depth)

    spread = 2 * math.sqrt(2.4 * 0.4 * 0.8 * 14.6e-9 * (28 / 365.25 / 50) ** 0.55 * 50 * 31_557_600)
    at_bar = 2 * 2.5 * 0.45 * 0.7 * 1.2 * math.erfc(1.8 / spread)
    assert hand_check("lnec")["Chloride at the bar"] == pytest.approx(at_bar)

    water = 0.45 / (0.45 + 1 / 3.15)
    permeability = 3.55e-18 * (water - 1.32 * (1 - water) * 0.75) ** 3.6
    flow = 0.03 * 1.9e-3 * 0.234 * 5 / 3600 / permeability
    pressure = flow * (0.008 * 0.0254) ** 2 * (1.4 * (31 / 6 + 1) ** (1 / 3) + 0.5)
    assert hand_check("freeze-thaw")["Hydraulic pressure"] == pytest.approx(pressure / 1e6)
