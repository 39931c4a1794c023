"""Reading back the presets that a chloride workbook holds: they may be an agency's own."""

from dataclasses import replace
from typing import Any

from spanlife.core import InputError
from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.chloride.preset_tables import Agency, Option, PresetRow
from spanlife.templates.documents.document import Document
from spanlife.udfs.reading import cells

_COLUMNS = "source", "distribution", "mean", "sd", "lower", "upper", "cov"
_WARNING_COLUMN = 1  # to the right of the source


def _column(document: Document, name: str, across: int = 0) -> list[Any]:
    area = document.required(name)
    rows = range(area.top, area.bottom + 1)
    return [document.calculator.value(area.sheet, row, area.left + across) for row in rows]


def agencies_in(document: Document) -> list[Agency]:
    parameters = {parameter.label: parameter for parameter in FIB_PARAMETERS}
    columns = [_column(document, f"preset_{name}") for name in ("key", "unit", *_COLUMNS)]
    doubts = _column(document, "preset_source", _WARNING_COLUMN)
    listed: dict[str, dict[str, dict[str, list[PresetRow]]]] = {}
    for doubt, key, unit, source, *rest in zip(doubts, *columns, strict=True):
        *place, label = cells.text(key).split("|")
        if len(place) != 3 or label not in parameters or str in map(type, rest[1:]):
            raise InputError(
                "The sheet of presets has been changed in a way that cannot be carried over. Make "
                'a template with "spanlife new chloride --presets", and copy your entries to it.'
            )
        row = replace(
            PresetRow(parameters[label], unit or "", source or "", *rest), doubt=doubt or ""
        )
        agency, choice, option = place
        listed.setdefault(agency, {}).setdefault(choice, {}).setdefault(option, []).append(row)
    lists = zip(_column(document, "list_name"), _column(document, "list_required"), strict=True)
    required = {name for name, is_required in lists if is_required}
    return [
        Agency(
            name,
            tuple(choices.pop("", {}).get("", ())),
            {c: tuple(Option(o, tuple(r)) for o, r in each.items()) for c, each in choices.items()},
            tuple(choice for choice in choices if f"{name}|{choice}" in required),
        )
        for name, choices in listed.items()
        if name != "Any"
    ]
