"""A workbook that shows whether the functions work in the spreadsheet program that opens it."""

from spanlife.templates.writing.book import Book, Page

_SHRP2 = 'FIB_PRESET("SHRP2")'
FIRST_ROW = 6
_F1 = "0.2,6.5,24.13165,0.5"
# What is tested, its formula, the expected value, and the tolerance. The values come from closed
# forms and separate implementations; the manual's model pages give them.
CHECKS: tuple[tuple[str, str, float | str, float], ...] = (
    ("A number", "Y_95(1)", 10.7782, 0.0001),
    ("A preset as an input table", f"FIB_BETA({_SHRP2})", 1.3402, 0.0005),
    ("A range as an input table", "FIB_BETA(A24:G32,50)", 1.5950, 0.0005),
    ("A blank cell takes the default", "FIB_BETA(A24:G32,G25)", 1.3402, 0.0005),
    ("Many results in one call", "SUM(Y_95(D34:D35))", 10.7782 + 3.6640, 0.0002),
    ("Arguments left out", f'FREEZE_BETA({_F1},"","",11)', 2.2568, 0.0001),
    ("Choices", 'FIB_BETA(FIB_PRESET("VDOT","Northern","fly ash","carbon steel"))', 1.2358, 0.0005),
    ("A very small number", "BULK_PERM(1E-18,0.1,10,0.4)*1E+18", 1.67, 0.005),
    ("Text with symbols", "FIB_VERDICT(A24:G32)", "Meets β ≥ 1.3 at 100 years", 0),
    ("Bad input is a real error", 'IFERROR(Y_95(0),"error")&ROUND(Y_95(1),0)', "error11", 0),
    ("An error cell stays that error", "IF(ISNA(Y_95(1,D36)),ROUND(Y_95(1),0),0)", 11, 0),
    ("The reason in words", 'LEFT(SPANLIFE_CHECK("Y_95",0),15)', "Error: dof is 0", 0),
    ("A row of constants", "SUM(Y_95({1,2}))", 10.7782 + 3.6640, 0.0002),
    ("Currency keeps its digits", "(Y_95(1,D37)-Y_95(1))*1000000", 123456.78, 0.01),
    ("A long note in a result", "COUNT(SPANLIFE_ROWS(D37:E37,1))", 1, 0),
)
_TABLE = (
    ("Parameter", "Unit", "Distribution", "Mean", "Std dev", "Lower", "Upper"),
    ("Initial chloride", "% binder", "Deterministic", 0.1, None, None, None),
    ("Critical chloride", "% binder", "Beta", 0.6, 0.15, 0.2, 2),
    ("Surface chloride", "% binder", "Lognormal", 1.75, 0.875, None, None),
    ("Cover", "in", "Normal", 2, 0.24, None, None),
    ("Transfer function", "in", "Deterministic", 0, None, None, None),
    ("Aging exponent", None, "Beta", 0.65, 0.15, 0, 1),
    ("Temperature", "°F", "Normal", 58.3, 15.7, None, None),
    ("Migration coefficient", "1e-9 in²/s", "Normal", 15.5, 3.1, None, None),
)


def build() -> bytes:
    """No result is stored, so nothing can seem to pass without having been calculated."""
    book = Book("Spanlife self-test")
    page = Page(book, "Self-test", (30, 26, 26, 10, 10, 10, 10))
    page.put("A1:G1", "Spanlife self-test", "title")
    page.put(
        "A2:G2",
        "Enable editing, then press Ctrl+Alt+F9 (Ctrl+Shift+F9 in LibreOffice).",
        "subtitle",
    )
    page.height(1, 30)
    first, last = FIRST_ROW, FIRST_ROW + len(CHECKS) - 1
    passes = f'COUNTIF(D{first}:D{last},"Pass")'
    summary = (
        f'=IF({passes}={len(CHECKS)},"All {len(CHECKS)} pass","Failing: only "&{passes}&" pass")'
    )
    page.formula("A3:G3", summary, "verdict")
    page.height(3, 36)
    page.name("verdict", "A3")
    page.name("spanlife_self_test", "A1")  # so that the add-in binds its formulas on opening
    page.highlight("A3:G3", 'LEFT($A$3,3)="All"', "good")
    page.highlight("A3:G3", 'LEFT($A$3,3)="Fai"', "bad")
    page.put_row(5, ("Check", "Result", "Expected", "Outcome", None, None, None), ["heading"] * 7)
    for row, (label, formula, expected, tolerance) in enumerate(CHECKS, first):
        page.put(f"A{row}", label)
        page.formula(f"B{row}", f"={formula}")
        page.put(f"C{row}", expected)
        agrees = f"ABS(B{row}-C{row})<={tolerance:g}" if tolerance else f"B{row}=C{row}"
        page.formula(f"D{row}", f'=IF(IFERROR({agrees},FALSE),"Pass","FAIL")')
    page.highlight(f"A{first}:D{last}", f'$D{first}="FAIL"', "bad")
    page.put("A23:G23", "Cells that the checks read", "section")
    for row, values in enumerate(_TABLE, 24):
        page.put_row(row, values, ["heading" if row == 24 else "text"] * 7)
    for row, dof in ((34, 1), (35, 2)):
        page.put(f"A{row}", "Degrees of freedom")
        page.put(f"D{row}", dof)
    page.put("A36", "An error, on purpose")
    page.formula("D36", "=NA()")
    page.put("A37", "A price, and a note of 300 letters")
    page.raw.write_number("D37", 0.12345678, book.raw.add_format({"num_format": "$0.00"}))
    page.raw.write_string("E37", "note " * 60, book.raw.add_format({"align": "fill"}))
    return book.close()
