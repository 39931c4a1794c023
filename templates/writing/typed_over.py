"""Formulas by which a sheet notices that one of its own has been typed over."""

from collections.abc import Mapping

REMEDY = "Undo that, or copy your entries to a fresh workbook."


def warning(what: str) -> str:
    return f"Something was typed over a formula in {what}, so the sheet cannot be trusted. {REMEDY}"


def formulas_in(cells: str) -> str:
    return f"SUMPRODUCT(_xlfn.ISFORMULA({cells})*1)"


def is_replaced(cell: str, name: str) -> str:
    """A test that a cell has lost its formula, or has one that does not use the defined `name`.

    A program that cannot give a formula's text is left with the first half of that.
    """
    lacks_name = f'ISERROR(FIND("{name}",IFERROR(_xlfn.FORMULATEXT({cell}),"{name}")))'
    return f"OR(NOT(_xlfn.ISFORMULA({cell})),{lacks_name})"


def check(tests: Mapping[str, str]) -> str:
    """Gives "OK" or a warning. `tests` holds, by what it guards, a test that this is spoiled."""
    formula = '"OK"'
    for what, test in reversed([*tests.items()]):
        formula = f'IF(IFERROR({test},TRUE),"Warning: {warning(what)}",{formula})'
    return formula
