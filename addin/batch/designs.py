"""A row's input table: its preset, with whatever the row states typed over it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from spanlife.addin.batch.structure import Design, Given
from spanlife.core import InputError
from spanlife.core.changes import HOLD_COV, HOLD_SD, with_mean
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.checks import MODEL
from spanlife.core.chloride.preset_tables import CHOICES
from spanlife.core.chloride.presets import find_agency, preset
from spanlife.core.entries import Statement
from spanlife.core.entry_checks import Stated, convertible, entries_from
from spanlife.core.names import name_key
from spanlife.core.statements import FIXED, distribution_of
from spanlife.templates.chloride.form import FORM as CHLORIDE
from spanlife.templates.documents.document import open_document

DEFAULT_PRESET = ("SHRP2",)
_PARAMETERS = {parameter.key: parameter for parameter in fib.FIB_PARAMETERS}
_DENSITIES = (fib.BINDER.key, fib.DENSITY.key)


class Row(NamedTuple):
    """In plain values, so that any process can take it. `cov` is for a row with no mean yet."""

    key: str
    unit: str
    stated: Statement
    source: str = ""
    cov: float | None = None

    def unchecked(self) -> Stated:
        parameter = _PARAMETERS[self.key]
        unit = parameter.unit(self.unit)
        assert unit
        return Stated(parameter, unit, self.stated, parameter.label, self.source)

    def cells(self) -> list[Any]:
        name, mean, sd, *bounds = self.stated
        spread = f"{self.cov:g} × mean" if sd is None and self.cov else sd
        label = _PARAMETERS[self.key].label
        return [label, self.unit or None, name or None, mean, spread, *bounds, self.source]


@dataclass(frozen=True)
class Base:
    """The rows of an input table, by parameter."""

    name: str
    rows: dict[str, Row]

    def table(self, given: Sequence[Given]) -> list[Row]:
        rows = dict(self.rows)
        # The densities go first: a chloride in another kind of unit needs them.
        for each in sorted(given, key=lambda each: each.key not in _DENSITIES):
            rows[each.key] = _typed_over(rows, each)
        if lacking := [
            _PARAMETERS[key].label for key, row in rows.items() if row.stated.mean is None
        ]:
            raise InputError(
                f"{self.name} has no value for {', '.join(lacking)}. Make the choices that set "
                "them, or give each a column."
            )
        return [*rows.values()]


def _from_preset(words: Sequence[str]) -> Base:
    rows = {}
    for row in preset(words[0], words[1:]):
        (unit, stated), key = row.statement(), row.parameter.key
        source = f"{row.source}. Warning: {row.doubt}" if row.doubt else row.source
        rows[key] = Row(key, unit.name, stated, source, row.cov)
    return Base(", ".join((find_agency(words[0]).name, *words[1:])), rows)


def _from_file(path: Path) -> Base:
    rows = {}
    for key, entry in CHLORIDE.read(open_document(path)).case.table.rows.items():
        stated = entry.stated
        if stated.name == "Log10-normal":  # the same distribution, by its own mean and sd
            own = distribution_of(stated)
            stated = Statement("Lognormal", own.mean, own.sd)
        rows[key] = Row(key, entry.unit.name, stated, path.name)
    return Base(path.name, rows)


def _in_unit(row: Row, unit: str, rows: dict[str, Row]) -> Statement:
    if unit == row.unit:
        return row.stated
    parameter, old = row.unchecked()[:2]
    new = row._replace(unit=unit).unchecked().unit
    if old.kind is not new.kind:
        known = (rows[k].unchecked() for k in _DENSITIES if k in rows and rows[k].stated.mean)
        densities = entries_from(known).rows
        old, new = (convertible(parameter, each, densities, parameter.label) for each in (old, new))
    name, mean, sd, *bounds = row.stated
    mean, lower, upper = (
        v if v is None else new.from_solver(old.to_solver(v)) for v in (mean, *bounds)
    )
    return Statement(name, mean, sd and sd * old.scale / new.scale, lower, upper)


def _typed_over(rows: dict[str, Row], given: Given) -> Row:
    """The distribution stays, and its scatter follows the rule for changing a mean."""
    row = rows.get(given.key) or Row(given.key, given.unit, Statement(FIXED, None))
    by_cov = given.key in MODEL.hold_cov
    stated = row.stated if by_cov else _in_unit(row, given.unit, rows)
    if stated.mean or (stated.mean == 0 and not by_cov):
        stated = with_mean(stated, given.mean, HOLD_COV if by_cov else HOLD_SD, given.key)
    else:
        stated = stated._replace(mean=given.mean, sd=row.cov * given.mean if row.cov else stated.sd)
    if given.sd is not None and stated.name in ("", FIXED, "Uniform"):
        name = "Lognormal" if given.key == fib.SURFACE.key else "Normal"
        stated = Statement(name, given.mean, given.sd)
    elif given.sd is not None:
        stated = stated._replace(sd=given.sd)
    if stated.sd == 0 or (not given.mean and given.key != fib.TEMPERATURE.key and given.sd is None):
        stated = Statement(FIXED, given.mean)
    if not stated.name:
        label = _PARAMETERS[given.key].label
        raise InputError(
            f'{label}: the preset gives no scatter. Fill in "{label} sd"; 0 makes it fixed.'
        )
    return Row(given.key, given.unit, stated)


class Presets:
    """`words` are an agency and its choices, or the name of a file with an input table."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = tuple(words) or DEFAULT_PRESET
        self._is_file = Path(self._words[0]).suffix.lower() in (
            ".csv",
            ".txt",
            ".xlsx",
            ".xlsm",
            ".xls",
            ".ods",
        )
        if self._is_file and self._words[1:]:
            raise InputError("A preset that is a file takes no choices. Give the file alone.")
        self.used: dict[tuple[str, tuple[str, ...]], Base] = {}
        self._file = _from_file(Path(self._words[0])) if self._is_file else None
        if not self._is_file:
            self._own_choices = {_choice_of(self._words[0], word): word for word in self._words[1:]}

    def base(self, design: Design) -> Base:
        key = design.agency, design.choices
        if key not in self.used:
            self.used[key] = self._base(
                design.agency, dict(zip(CHOICES, design.choices, strict=False))
            )
        return self.used[key]

    def _base(self, agency: str, choices: dict[str, str]) -> Base:
        choices = {choice: word for choice, word in choices.items() if word}
        if self._file and not agency:
            if choices:
                raise InputError(f"{', '.join(choices)}: fill in the Agency whose choice this is.")
            return self._file
        agency = agency or self._words[0]
        if not self._file and find_agency(agency) is find_agency(self._words[0]):
            choices = self._own_choices | choices
        return _from_preset([agency, *choices.values()])


def _choice_of(agency: str, word: str) -> str:
    """Which of an agency's choices a word makes, so that a row's own can take its place."""
    for choice, options in find_agency(agency).options.items():
        if any(name_key(word) in map(name_key, (o.name, *o.aliases)) for o in options):
            return choice
    preset(agency, [word])  # raises, with the nearest name
    return word
