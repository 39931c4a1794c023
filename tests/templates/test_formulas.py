"""The recalculation of formulas, against LibreOffice's."""

import io

import openpyxl
import pytest
import xlsxwriter

from spanlife.core import InputError
from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs.reading.workbook import read_workbook
from support.workbooks import through_libreoffice

FORMULAS = """
=1+2*3-4/8
=-2^2+2^3^2
=(1+2)*50%
=A1*25.4&" mm"
=A4+1
=A4&"x"
=A3="FLY ASH"
=A4=""
=0.1+0.2=0.3
=A1<A3
=1/A4
=SQRT(-1)
=A3*2
=IFERROR(1/0,"none")
=IF(A1>1,"yes",1/0)
=IF(A1>9,1)
=AND(A1>1,OR(A2<0,NOT(FALSE)))
=SUM(A1:A4,10)
=AVERAGE(A:A)
=MIN(A1:A4)+MAX(A1:A4)+MEDIAN(A1:A2,9)
=STDEV(A1:A2)+STDEVP(A1:A2)
=ROUND(2.675,2)&"|"&ROUNDUP(2.181,2)&"|"&ROUNDDOWN(-1250,-2)&"|"&INT(-0.5)
=EXP(LN(2))*LOG10(1000)*ABS(-PI())*POWER(2,0.5)
=TRIM("  a   b ")&LEFT(A3,3)&MID(A3,5,9)&"say ""hi"" "
=INDEX(A1:A4,MATCH("fly ASH",A1:A4,0))
=INDEX(A1:A4,9)
=MATCH(7,A1:A4,0)
=VLOOKUP("b",'It''s data'!A1:B2,2,FALSE)
=AND(ISNUMBER(A1),NOT(ISNUMBER(A3)),ISERROR(NA()))
=AND(ISTEXT(A3),NOT(OR(ISTEXT(A1),ISTEXT(FALSE),ISTEXT(NA()))))
=ROW(A3)*depth
""".strip().splitlines()


def workbook(*formulas):
    book = openpyxl.Workbook()
    for row, value in enumerate((2, 3.5, "Fly ash"), 1):
        book.active.cell(row, 1, value)
    for row, formula in enumerate(formulas, 1):
        book.active.cell(row, 3, formula)
    other = book.create_sheet("It's data")
    other.append(["a", 1])
    other.append(["b", 20])
    book.defined_names["depth"] = openpyxl.workbook.defined_name.DefinedName(
        "depth", attr_text="Sheet!$A$2"
    )
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def calculated(data, row=1, column=3):
    book = read_workbook(data, "test.xlsx")
    return Calculator(book).value(next(iter(book.sheets.values())), row, column)


@pytest.mark.slow
def test_every_function_and_operator_agrees_with_libreoffice(tmp_path):
    data = workbook(*FORMULAS)
    (tmp_path / "test.xlsx").write_bytes(data)
    (saved,) = through_libreoffice([tmp_path / "test.xlsx"], tmp_path / "out")
    sheet = openpyxl.load_workbook(saved, data_only=True).active
    for row, formula in enumerate(FORMULAS, 1):
        ours, theirs = calculated(data, row), sheet.cell(row, 3).value
        if str(theirs).startswith("#"):  # LibreOffice names some errors differently
            assert str(ours).startswith("#"), formula
        else:
            assert ours == (theirs if isinstance(theirs, str) else pytest.approx(theirs)), formula


@pytest.mark.parametrize("prefix", ["", "[1]!", "_xludf."])
def test_a_spanlife_function_is_known_however_excel_saved_its_name(prefix):
    assert calculated(workbook(f"={prefix}y_95(1)")) == pytest.approx(10.7782, abs=1e-4)


def test_the_stored_cells_of_an_array_formula_are_not_believed():
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", [1, 2])
        sheet.write_dynamic_array_formula("C1:C2", "=Y_95(A1:A2)", None, 99)
        sheet.write_number("C2", 99)
    assert calculated(out.getvalue(), 2) == pytest.approx(3.6640, abs=1e-4)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=IFERROR(NORMINV(0.1,0,1),2)", "a function, NORMINV,"),
        ("=[1]Sheet1!A1", "a link to another workbook"),
        ("=MATCH(2,A1:A2)", "an approximate or wildcard look-up"),
        ("=A1:A2*2", "a calculation on a whole range"),
        ('="2,5"*2', "depends on the locale"),
        ("=Table1[Cover]", "a name or table"),
        ("=C1+1", "refers to itself"),
        ("=" + "(" * 3000 + "1" + ")" * 3000, "so long"),
        ("=SUM(A1:XFD1048576)", "more than the limit"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_recalculated_is_refused_and_never_guessed(formula, cause):
    with pytest.raises(InputError, match=cause):
        calculated(workbook(formula))
