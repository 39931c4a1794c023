"""Finding a change to the locked sheets in which a chloride workbook looks its values up."""

import math
from collections.abc import Iterator
from typing import Any

from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.chloride.preset_tables import AGENCIES
from spanlife.core.units import unit_named
from spanlife.core.verdict import Unsettled
from spanlife.templates.chloride.preset_sheets import preset_entries
from spanlife.templates.documents.document import Document
from spanlife.templates.formulas.calculator import address
from spanlife.udfs.reading import cells

_FIELDS = "unit", "distribution", "mean", "sd", "cov", "lower", "upper"


def changed_presets(document: Document) -> list[str]:
    """A warning of the first change, if there is any. An agency's own rows cannot be checked."""
    return [*_changed_rows(document), *_changed_units(document)][:1]


def _changed_rows(document: Document) -> Iterator[str]:
    published = {"|".join((*at, row.parameter.label)): row for *at, row in preset_entries(AGENCIES)}
    in_use = cells.text(document.cell("agency")).lower(), "any"
    for (key, _), (source, _), *values in _lines(document, "preset", ("key", "source", *_FIELDS)):
        row = published.get(key)
        if not row or source != row.source or key.partition("|")[0].lower() not in in_use:
            continue
        for field, (value, place) in zip(_FIELDS, values, strict=True):
            if not _is_same(value, getattr(row, field)):
                yield Unsettled(
                    f"{row.parameter.label}: {place} is not the published value, but is still "
                    f'credited to "{source}". Undo that, and type yours in the yellow cells.'
                )


def _changed_units(document: Document) -> Iterator[str]:
    known = {name for parameter in FIB_PARAMETERS for name in parameter.units if name}
    for (name, _), *values in _lines(document, "unit", ("name", "scale", "offset")):
        if name in known:
            unit = unit_named(name)
            for (value, place), own in zip(values, (unit.scale, unit.offset), strict=True):
                if not _is_same(value, own):
                    yield Unsettled(
                        f"The conversion of {name}, in {place}, has been changed. Copy your "
                        "entries to a fresh workbook."
                    )


def _lines(
    document: Document, table: str, columns: tuple[str, ...]
) -> Iterator[list[tuple[Any, str]]]:
    """Each row of the columns with these defined names: what each cell holds, and where it is."""
    areas = [area for name in columns if (area := document.area(f"{table}_{name}"))]
    if len(areas) == len(columns):
        for row in range(areas[0].top, min(areas[0].bottom, areas[0].sheet.rows) + 1):
            yield [(a.sheet.cells.get((row, a.left)), address(a.sheet, row, a.left)) for a in areas]


def _is_same(cell: Any, own: str | float | None) -> bool:
    if isinstance(own, int | float):
        return type(cell) is float and math.isclose(cell, own)
    return (cell or None) == (own or None) and type(cell) is not float
