"""Formulas by which a sheet notices that one of its own has been typed over."""

from collections.abc import Mapping

REMEDY = "Undo that, or copy your entries to a fresh workbook."


def warning(what: str) -> str:
    return f"A value was typed over a formula in {what}, so the sheet cannot be trusted. {REMEDY}"


def formulas_in(cells: str) -> str:
    return f"SUMPRODUCT(_xlfn.ISFORMULA({cells})*1)"


def check(tests: Mapping[str, str]) -> str:
    """Gives "OK" or a warning. `tests` holds, by what it guards, a test that this is spoiled."""
    formula = '"OK"'
    for what, test in reversed([*tests.items()]):
        formula = f'IF(IFERROR({test},TRUE),"Warning: {warning(what)}",{formula})'
    return formula
