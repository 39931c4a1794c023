"""Formulas that find a list's column by its heading, wherever it has moved."""

from spanlife.core.parameters import Parameter
from spanlife.udfs.reading.headings import Column


def _place(table: str, wanted: Column | str) -> str:
    label = wanted if isinstance(wanted, str) else wanted.label
    has_unit = isinstance(wanted, Parameter) and wanted.units[0]
    return f'MATCH("{label}{" (*" if has_unit else ""}",INDEX({table},1,0),0)'


def column(table: str, wanted: Column) -> str:
    return f"INDEX({table},0,{_place(table, wanted)})"


def cell(table: str, row: str, wanted: Column | str) -> str:
    return f"INDEX({table},{row},{_place(table, wanted)})"


def unit(table: str, wanted: Parameter) -> str:
    """What its heading has in brackets."""
    return f'SUBSTITUTE(MID({cell(table, "1", wanted)},{len(wanted.label) + 3},30),")","")'


def row_of(table: str, names: Column, name: str) -> str:
    """0 unless the name is there just once."""
    listed = column(table, names)
    return f"IFERROR(IF(COUNTIF({listed},{name})=1,MATCH({name},{listed},0),0),0)"
