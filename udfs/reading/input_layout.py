"""Finding the columns and rows of an input table by their labels."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from spanlife.core import InputError
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.header import Layout, headings_seen, unknown_heading
from spanlife.udfs.reading.headings import Named, TextColumn, identify, label_key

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


def _column(label: str, aliases: str, fallbacks: str = "") -> TextColumn:
    plain, loose = (tuple(filter(None, names.split("|"))) for names in (aliases, fallbacks))
    required = label in ("Parameter", "Mean")
    return TextColumn(label, label, plain, required, fallbacks=loose, takes_remark=False)


_COLUMNS = (
    _column(
        "Parameter",
        "Parameters|Variable|Variable name|Input parameter|Input parameters",
        "Name|Input|Quantity",
    ),
    _column("Unit", "Units"),
    _column("Distribution", "Dist|Distribution type|Distr", "Type"),
    _column("Mean", "Mean value|Mean (μ)|Average", "Value|μ"),
    _column(
        "Std dev",
        "Standard deviation|SD|St dev|Std|Std deviation|Std dev (σ)|Standard deviation (σ)",
        "σ|Sigma",
    ),
    _column("CoV", "CV|Coefficient of variation"),
    _column("Lower", "Lower bound|Lower limit|Lower boundary|Lower bound, a", "Min|Minimum|a"),
    _column("Upper", "Upper bound|Upper limit|Upper boundary|Upper bound, b", "Max|Maximum|b"),
)
INPUT_TABLE = Layout(_COLUMNS, enough=3)
_STANDARD = HEADER, (*HEADER, "Source")  # the templates' own, which need no search
_STANDARD_PLACES = {name: index for index, name in enumerate(HEADER)}


class RawRow(NamedTuple):
    """The cells of one parameter's row, by column name."""

    parameter: Parameter
    number: int
    cells: dict[str, Any]
    label_unit: str  # from a label such as "Cover (mm)"
    notes: str
    table: str = ""  # its title, where there are several

    @property
    def place(self) -> str:
        return f"{self.parameter.label} ({self.table}row {self.number})"


def known_rows(rows: Grid, parameters: tuple[Parameter, ...]) -> int:
    """How many of these parameters a range names, to tell which model it is for."""
    texts = (cell for row in rows[:200] for cell in row[:20] if isinstance(cell, str))
    return len({parameter_named(text, parameters)[0] for text in texts} - {None})


def _columns(rows: Grid, top: int, first_row: int) -> dict[str, int]:
    place, header = f"The header (row {top + first_row})", rows[top]
    places = INPUT_TABLE.places(header, place)
    columns = {column.key: index for column, (index, _) in places.items()}
    for index, cell in enumerate(header):
        if index in columns.values() or identify(cell, _COLUMNS):
            continue
        below = [str(row[index]) for row in rows[top + 1 :] if not cells.is_blank(row[index])]
        if "Distribution" not in columns and any(name_key(c) in DISTRIBUTIONS for c in below):
            raise unknown_heading(place, cells.text(cell), "Distribution")
        if below:
            INPUT_TABLE.refuse_slips([cell], places, place, cutoff=0.75)
    INPUT_TABLE.require(header, places, place)
    return columns


def parameter_named(label: str, parameters: tuple[Parameter, ...]) -> tuple[Parameter | None, str]:
    """The parameter and any unit in a label such as "Ageing factor, α" or "Cover (mm)"."""
    named = identify(label, parameters)
    if named is None or not isinstance(named.column, Parameter):
        return None, ""
    is_symbol = named.unit == "a" or identify(named.unit, parameters) == Named(named.column)
    if is_symbol or not named.unit:
        return named.column, ""
    return (named.column, named.unit) if named.column.unit(named.unit) else (None, "")


def find_rows(
    rows: Grid, parameters: tuple[Parameter, ...], first_row: int = 1
) -> dict[str, RawRow]:
    """Each parameter's row. `first_row` is the number by which messages call `rows[0]`."""
    is_standard = tuple(rows[0]) in _STANDARD
    top = 0 if is_standard else INPUT_TABLE.find(rows)
    if top is None:
        if len(rows) == len(rows[0]) == 1:
            cells.refuse_error(rows[0][0], "The input table")
        raise InputError(
            f"The input table has no header row. {headings_seen(rows)} Include a row that reads: "
            f"{', '.join(HEADER)}."
        )
    columns = _STANDARD_PLACES if is_standard else _columns(rows, top, first_row)
    others = [index for index in range(len(rows[top])) if index not in columns.values()]
    unheaded = [i for i in others if i > columns["Mean"] and cells.is_blank(rows[top][i])]
    percent = "CoV" in columns and "%" in rows[top][columns["CoV"]]
    raws: dict[str, RawRow] = {}
    for number, row in enumerate(rows[top + 1 :], top + first_row + 1):
        named = {name: row[index] for name, index in columns.items()}
        label = cells.text(named["Parameter"])
        parameter, unit = parameter_named(label, parameters)
        if parameter is None:
            _refuse_unless_note(row, named, number, parameters)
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
        if raws.setdefault(parameter.key, raw) is not raw:
            raise InputError(
                f"{raw.place} is repeated: it is also in row {raws[parameter.key].number}. "
                "Delete one of the two rows."
            )
    return raws


def _refuse_unless_note(
    row: Sequence[Any], named: dict[str, Any], number: int, parameters: tuple[Parameter, ...]
) -> None:
    cells.refuse_error(named["Parameter"], f"Parameter in row {number}")
    if all(cells.is_not_given(named.get(name)) for name in NUMBER_COLUMNS):
        return
    label = cells.text(named["Parameter"])
    if INPUT_TABLE.is_header(row):
        raise InputError(f"Row {number} starts a second table. Give one table at a time.")
    if not label:
        raise InputError(f"Row {number} has values but no Parameter. Name it, or clear the row.")
    names = {label_key(name): p.label for p in parameters for name in (p.label, *p.aliases)}
    remedy = (
        did_you_mean(label, names) or f" Use one of: {', '.join(dict.fromkeys(names.values()))}."
    )
    raise InputError(f"{quoted(label)} (row {number}) is not a known parameter.{remedy}")
