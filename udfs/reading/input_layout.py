"""Finding the columns and rows of an input table by their labels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import did_you_mean, name_key, nearest, quoted
from spanlife.core.parameters import Parameter
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid

HEADER = ("Parameter", "Unit", "Distribution", "Mean", "Std dev", "Lower", "Upper")
NUMBER_COLUMNS = ("Mean", "Std dev", "CoV", "Lower", "Upper")
DISTRIBUTIONS = {
    name_key(spelling): name
    for name, spellings in {
        "Deterministic": ("Constant", "Fixed", "Det"),
        "Normal": ("Gaussian", "Norm"),
        "Lognormal": ("Lognorm", "LN"),
        "Beta": (),
        "Uniform": ("Rectangular",),
        "Log10-normal": (),
    }.items()
    for spelling in (name, *spellings)
}


def _headings(spellings: dict[str, str]) -> dict[str, str]:
    return {name_key(word): name for name, words in spellings.items() for word in words.split("|")}


_HEADINGS = _headings(
    {
        "Parameter": "Parameter|Parameters|Variable|Variable name|Input parameter|Input parameters",
        "Unit": "Unit|Units",
        "Distribution": "Distribution|Dist|Distribution type|Distr",
        "Mean": "Mean|Mean value|Mean (μ)|Average",
        "Std dev": "Std dev|Standard deviation|SD|St dev|Std|Std deviation|Std dev (σ)|"
        "Standard deviation (σ)",
        "CoV": "CoV|CV|Coefficient of variation",
        "Lower": "Lower|Lower bound|Lower limit|Lower boundary|Lower bound, a",
        "Upper": "Upper|Upper bound|Upper limit|Upper boundary|Upper bound, b",
    }
)
# These count only where no column has a plainer heading.
_LOOSE_HEADINGS = _headings(
    {
        "Parameter": "Name|Input|Quantity",
        "Distribution": "Type",
        "Mean": "Value|μ",
        "Std dev": "σ|Sigma",
        "Lower": "Min|Minimum|a",
        "Upper": "Max|Maximum|b",
    }
)


@dataclass(frozen=True)
class RawRow:
    """The cells of one parameter's row, by column name."""

    parameter: Parameter
    number: int
    cells: dict[str, Any]
    label_unit: str  # from a label such as "Cover (mm)"
    notes: str

    @property
    def place(self) -> str:
        return f"{self.parameter.label} (row {self.number})"


def find_header(rows: Grid) -> int | None:
    """The index of the first row that heads an input table."""
    return next((i for i, row in enumerate(rows) if _is_header(row)), None)


def _is_header(row: Sequence[Any]) -> bool:
    keys = [name_key(cell) for cell in row if isinstance(cell, str) and len(cell) < 60]
    found = {_HEADINGS.get(key) or _LOOSE_HEADINGS.get(key) for key in keys} - {None}
    return {"Parameter", "Mean"} <= found or len(found) >= 3


def known_rows(rows: Grid, parameters: tuple[Parameter, ...]) -> int:
    """How many of these parameters a range names, to tell which model it is for."""
    labels = _labels(parameters)
    texts = (cell for row in rows[:200] for cell in row[:20] if isinstance(cell, str))
    return len({_identify(text[:200], labels)[0] for text in texts} - {None})


def _columns(rows: Grid, top: int, first_row: int) -> dict[str, int]:
    place = f"The header (row {top + first_row})"
    keys = [name_key(cells.text(cell)) for cell in rows[top]]
    columns: dict[str, int] = {}
    for index, key in enumerate(keys):
        cells.refuse_error(rows[top][index], place)
        if key in _HEADINGS and columns.setdefault(_HEADINGS[key], index) != index:
            raise InputError(f"{place} has two {_HEADINGS[key]} columns. Remove or rename one.")
    for index, key in enumerate(keys):
        if key in _LOOSE_HEADINGS:
            columns.setdefault(_LOOSE_HEADINGS[key], index)
    # A column that was meant to count must not be passed over as notes.
    for index, key in enumerate(keys):
        if index in columns.values():
            continue
        missing = {word: name for word, name in _HEADINGS.items() if name not in columns}
        below = [row[index] for row in rows[top + 1 :] if not cells.is_blank(row[index])]
        meant = nearest(key, missing, cutoff=0.75) if below and key not in _HEADINGS else None
        if "Distribution" not in columns and any(name_key(str(c)) in DISTRIBUTIONS for c in below):
            meant = "Distribution"
        if meant:
            raise InputError(
                f"{place}: the heading {quoted(cells.text(rows[top][index]))} is not known. "
                f"Did you mean {meant}? Correct it, or call the column Notes."
            )
    for name in ("Parameter", "Mean"):
        if name not in columns:
            raise InputError(f"{place} has no {name} column. Use: {', '.join(HEADER)}.")
    return columns


@lru_cache(maxsize=256)
def _label_key(label: str) -> str:
    return re.sub("(?<=chloride)(content|concentration)$", "", name_key(label)).replace(
        "ageing", "aging"
    )


@cache
def _labels(parameters: tuple[Parameter, ...]) -> dict[str, Parameter]:
    return {_label_key(name): p for p in parameters for name in (p.label, *p.aliases)}


def _identify(label: str, labels: dict[str, Parameter]) -> tuple[Parameter | None, str]:
    """The parameter and any unit in a label such as "Ageing factor, α" or "Cover (mm)"."""
    if parameter := labels.get(_label_key(label)):
        return parameter, ""
    name, *rest = re.split(r"[,(\[]", label, maxsplit=1)
    parameter, tail = labels.get(_label_key(name)), "".join(rest).strip(" )]")
    if parameter and (labels.get(_label_key(tail)) is parameter or tail == "a"):
        return parameter, ""
    return (parameter, tail) if parameter and parameter.unit(tail) else (None, "")


def find_rows(
    rows: Grid, parameters: tuple[Parameter, ...], first_row: int = 1
) -> dict[str, RawRow]:
    """Each parameter's row. `first_row` is the number by which messages call `rows[0]`."""
    top = find_header(rows)
    if top is None:
        if len(rows) == len(rows[0]) == 1:
            cells.refuse_error(rows[0][0], "The input table")
        raise InputError(
            f"The input table has no header row. Include a row that reads: {', '.join(HEADER)}."
        )
    columns, labels = _columns(rows, top, first_row), _labels(parameters)
    others = [index for index in range(len(rows[top])) if index not in columns.values()]
    unheaded = [i for i in others if i > columns["Mean"] and cells.is_blank(rows[top][i])]
    percent = "CoV" in columns and "%" in rows[top][columns["CoV"]]
    found: dict[str, RawRow] = {}
    for number, row in enumerate(rows[top + 1 :], top + first_row + 1):
        named = {name: row[index] for name, index in columns.items()}
        label = cells.text(named["Parameter"])
        parameter, unit = _identify(label[:200], labels)
        if parameter is None:
            _refuse_unless_note(row, named, number, labels)
            continue
        if percent and not cells.is_not_given(named["CoV"]) and not cells.error_name(named["CoV"]):
            named["CoV"] = cells.text(named["CoV"]).removesuffix("%") + "%"
        raw = RawRow(parameter, number, named, unit, " ".join(cells.text(row[i]) for i in others))
        for stray in (cells.text(row[i]) for i in unheaded):
            if re.fullmatch(r"-?[0-9.]+", stray):
                raise InputError(
                    f"{raw.place}: {stray} stands in a column with no heading. Has the row "
                    "slipped, or a decimal comma split a number? Fix it, or head the column Notes."
                )
        if found.setdefault(parameter.key, raw) is not raw:
            raise InputError(
                f"{raw.place} is repeated: it is also in row {found[parameter.key].number}. "
                "Delete one of the two rows."
            )
    return found


def _refuse_unless_note(
    row: Sequence[Any], named: dict[str, Any], number: int, labels: dict[str, Parameter]
) -> None:
    cells.refuse_error(named["Parameter"], f"Parameter in row {number}")
    if all(cells.is_not_given(named.get(name)) for name in NUMBER_COLUMNS):
        return
    label = cells.text(named["Parameter"])
    if _is_header(row):
        raise InputError(f"Row {number} starts a second table. Give one table at a time.")
    if not label:
        raise InputError(f"Row {number} has values but no Parameter. Name it, or clear the row.")
    names = {key: parameter.label for key, parameter in labels.items()}
    remedy = (
        did_you_mean(label, names) or f" Use one of: {', '.join(dict.fromkeys(names.values()))}."
    )
    raise InputError(f"{quoted(label)} (row {number}) is not a known parameter.{remedy}")
