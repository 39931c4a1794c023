"""A row's input table: its preset, with whatever the row states typed over it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from spanlife.addin.batch.structure import Design, Given
from spanlife.core import InputError
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.content import to_binder
from spanlife.core.chloride.preset_tables import CHOICES
from spanlife.core.chloride.presets import find_agency, preset
from spanlife.core.names import name_key
from spanlife.core.units import Kind, Unit, unit_named
from spanlife.templates.chloride.case import read_case
from spanlife.templates.documents.document import open_document
from spanlife.templates.inventory.columns import MEANS
from spanlife.udfs.chloride.table import preset_grid
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.input_layout import HEADER

DEFAULT_PRESET = ("SHRP2",)
_KEYS = {parameter.label: parameter.key for parameter in fib.FIB_PARAMETERS}
_DENSITIES = (fib.BINDER.key, fib.DENSITY.key)
_BY_COV = (fib.SURFACE.key, fib.MIGRATION.key)


@dataclass(frozen=True)
class Base:
    """The rows of an input table with their sources, by parameter."""

    name: str
    rows: dict[str, list[Any]]

    def table(self, given: Sequence[Given]) -> Grid:
        rows = dict(self.rows)
        # The densities go first: a chloride in another kind of unit needs them.
        for each in sorted(given, key=lambda each: each.key not in _DENSITIES):
            rows[each.key] = _typed_over(rows, each)
        if lacking := [row[0] for row in rows.values() if row[3] is None]:
            raise InputError(
                f"{self.name} has no value for {', '.join(lacking)}. Make the choices that set "
                "them, or give each a column."
            )
        return [[*HEADER, "Source"], *rows.values()]


def _from_preset(words: Sequence[str]) -> Base:
    rows = preset_grid(preset(words[0], words[1:]))[1:]
    name = ", ".join((find_agency(words[0]).name, *words[1:]))
    return Base(name, {_KEYS[row[0]]: row for row in rows})


def _from_file(path: Path) -> Base:
    rows = {}
    for key, row in read_case(open_document(path), None, None).table.table.rows.items():
        said = row.stated
        numbers = [said.name, said.mean, said.sd, said.lower, said.upper]
        if said.name == "Log10-normal":  # the same distribution, by its own mean and sd
            numbers[:3] = "Lognormal", said.distribution.mean, said.distribution.sd
        rows[key] = [row.raw.parameter.label, row.unit.name or None, *numbers, path.name]
    return Base(path.name, rows)


def _of_binder(unit: Unit, rows: dict[str, list[Any]], label: str) -> Unit:
    """A unit of chloride, with the scale that takes it to % of binder."""

    def density(key: str) -> float | None:
        if key not in rows or rows[key][3] is None:
            return None
        _, name, _, mean, *_ = rows[key]
        return unit_named(name).to_solver(mean)

    try:
        return replace(unit, scale=unit.scale * to_binder(unit, *map(density, _DENSITIES)))
    except InputError as error:
        raise InputError(f"{label}: {error}") from None


def _typed_over(rows: dict[str, list[Any]], given: Given) -> list[Any]:
    """The distribution, bounds and sd stay; for surface chloride and D, the CoV stays."""
    parameter, row = MEANS[given.key], rows.get(given.key)
    _, unit, kind, mean, *spread, _ = row or [None, None, "Deterministic", *[None] * 5]
    old, new = parameter.unit(unit or ""), parameter.unit(given.unit)
    assert old is not None
    assert new is not None
    if given.key not in _BY_COV:
        if parameter.kind is Kind.OF_BINDER and old.kind is not new.kind:
            old, new = (_of_binder(each, rows, parameter.label) for each in (old, new))
        sd = spread[0] and spread[0] * old.scale / new.scale
        bounds = [b if b is None else new.from_solver(old.to_solver(b)) for b in spread[1:]]
    else:
        sd, *bounds = (v * given.mean / mean if mean and v is not None else v for v in spread)
    if given.sd is not None:
        sd = given.sd
        if kind in (None, "Deterministic", "Uniform"):
            kind, bounds = "Lognormal" if given.key == fib.SURFACE.key else "Normal", [None, None]
    if sd == 0 or (not given.mean and given.key != fib.TEMPERATURE.key and given.sd is None):
        kind, sd, bounds = "Deterministic", None, [None, None]
    if kind is None:
        raise InputError(
            f'{parameter.label}: the preset gives no scatter. Fill in "{parameter.label} sd"; 0 '
            "makes it fixed."
        )
    return [parameter.label, given.unit or None, kind, given.mean, sd, *bounds, None]


class Presets:
    """`words` are an agency and its choices, or the name of a file with an input table."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = tuple(words) or DEFAULT_PRESET
        self._is_file = Path(self._words[0]).suffix.lower() in (".csv", ".txt", ".xlsx", ".xlsm")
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
