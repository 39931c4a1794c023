"""Finding the columns of a list, and their units, by their headings: "Depth (mm)"."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from spanlife.core import InputError
from spanlife.core.names import name_key, nearest, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit, parse_unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid

HEADER_WITHIN = 200  # filled rows
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")


@dataclass(frozen=True, eq=False)
class TextColumn:
    """A column of names or choices. A column of numbers is a Parameter."""

    key: str
    label: str
    aliases: tuple[str, ...] = ()
    required: bool = True
    in_years: bool = False  # its reader takes every number as years


Column: TypeAlias = Parameter | TextColumn


def heading(column: Column, system: str) -> str:
    """The heading that a template gives a column."""
    unit = column.units[system == "SI"] if isinstance(column, Parameter) else ""
    return f"{column.label} ({unit})" if unit else column.label


def known_columns(rows: Grid, columns: Sequence[Column]) -> int:
    """The most of these columns that one row names, to tell which model a range is for."""
    return max(len(_named(row, columns)) for row in rows[:HEADER_WITHIN])


def _identify(cell: Any, columns: Sequence[Column]) -> tuple[Column, str] | None:
    """The column that a heading names, and the unit that it gives."""
    if not isinstance(cell, str) or len(cell) > 120:
        return None
    text = cells.text(cell).translate(_WIDE_BRACKETS)
    label, *rest = re.split(r"[,(\[]", text, maxsplit=1)
    unit = re.sub(r"[)\]]$", "", "".join(rest).strip())
    cuts = [each.start() for each in re.finditer(r"[ _/:-]", text)]
    for column in columns:
        keys = {name_key(name) for name in (column.label, *column.aliases)}
        if name_key(label) in keys and rest:
            return column, unit
        if name_key(text) in keys:
            return column, "%" * text.endswith("%")
        for cut in cuts if isinstance(column, Parameter) else ():
            if name_key(text[:cut]) in keys:
                tail = text[cut + 1 :].replace("_", " ").strip()
                for unit_text in (tail, tail.removeprefix("in ")):
                    if _fits(column, unit_text):
                        return column, unit_text
    return None


def _fits(column: Column, text: str) -> bool:
    if not isinstance(column, Parameter):
        return False
    unit = column.unit(text[:80])
    return unit is not None and column.accepts(unit)


def _named(row: Sequence[Any], columns: Sequence[Column]) -> set[Column]:
    return {found[0] for cell in row[:200] if (found := _identify(cell, columns))}


def find_heading_row(
    rows: list[tuple[int, list[Any]]], columns: Sequence[Column], name: str
) -> int:
    required = {column for column in columns if column.required}
    best, most = 0, 0
    for index, (_, row) in enumerate(rows[:HEADER_WITHIN]):
        named = _named(row, columns)
        if named and required <= named:
            return index
        best, most = (index, len(named)) if len(named) > most else (best, most)
    if most:
        return best
    if len(rows) == 1 and len(rows[0][1]) == 1:
        cells.refuse_error(rows[0][1][0], name)
    wanted = ", ".join(heading(column, "SI") for column in columns if column.required)
    raise InputError(f"{name} has no header row. Include a row that reads like: {wanted}.")


def column_places(
    header: Sequence[Any], columns: Sequence[Column], place: str
) -> dict[Column, tuple[int, str]]:
    """Each column's index and written unit."""
    found: dict[Column, tuple[int, str]] = {}
    unknown = []
    for index, cell in enumerate(header):
        cells.refuse_error(cell, place)
        if (known := _identify(cell, columns)) is None:
            unknown.append(cells.text(cell))
        elif found.setdefault(known[0], (index, known[1]))[0] != index:
            raise InputError(f"{place} has two {known[0].label} columns. Remove or rename one.")
        elif isinstance(known[0], TextColumn) and known[0].in_years and _is_not_years(known[1]):
            raise InputError(f"{place}: {quoted(cells.text(cell))} must be in years. Convert it.")
    # A column that was meant to count must not be passed over as notes.
    missing = {name_key(c.label): c.label for c in columns if c not in found}
    for text in unknown:
        if meant := nearest(re.split(r"[,(\[]", text)[0], missing, cutoff=0.8):
            raise InputError(
                f"{place}: the heading {quoted(text)} is not known. Did you mean {meant}? "
                "Correct it, or call the column Notes."
            )
    if lacking := [heading(c, "SI") for c in columns if c.required and c not in found]:
        raise InputError(f"{place} has no column for {', '.join(lacking)}. Add it.")
    return found


def _is_not_years(text: str) -> bool:
    unit = parse_unit(text[:80])
    is_time = unit is not None and unit.kind is Kind.TIME and unit.scale != 1
    return is_time or bool(re.search("(?i)mo|mth|day|week|wk", text))


def holds_units(row: Sequence[Any], numeric: dict[Parameter, tuple[int, str]]) -> bool:
    filled = {c: row[i] for c, (i, _) in numeric.items() if not cells.is_not_given(row[i])}
    return bool(filled) and all(
        isinstance(cell, str) and cell.strip() != "1" and _fits(c, cell)
        for c, cell in filled.items()
    )


def agreed_unit(column: Parameter, in_heading: str, beneath: Any, name: str) -> str:
    below = "" if cells.is_not_given(beneath) else cells.text(beneath)
    if in_heading and below and column.unit(in_heading[:80]) != column.unit(below[:80]):
        raise InputError(
            f"{name}: {column.label} is headed {quoted(in_heading)} but the row beneath says "
            f"{quoted(below)}. Keep one."
        )
    return in_heading or below


def column_unit(column: Parameter, text: str, name: str, system: str | None) -> Unit:
    text = text or (column.units[system == "SI"] if system else "")
    unit = column.unit(text[:80])
    if unit and column.accepts(unit):
        is_share = column.kind is Kind.NUMBER and unit.kind is Kind.PERCENT
        return Unit("%", Kind.PERCENT, 0.01) if is_share else unit
    cause = f"is in {quoted(text)}, which does not fit it" if text else "has no unit"
    offered = (
        f'"{column.label} ({u})"' if u else column.label for u in dict.fromkeys(column.units)
    )
    raise InputError(f"{name}: the {column.label} column {cause}. Head it {' or '.join(offered)}.")
