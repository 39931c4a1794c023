"""A mix as an input table, and a list of mixes with one a row."""

from dataclasses import dataclass, replace

import numpy as np

from spanlife.core import InputError
from spanlife.core.freeze_thaw import FreezeMixes
from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.reliability import Deterministic, Distribution, Lognormal
from spanlife.core.units import Unit
from spanlife.udfs.freeze_thaw import mixes
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.input_table import Table, read_table
from spanlife.udfs.reading.records import Records
from spanlife.udfs.scatter import scatter_doubts

MAX_MIXES = 2000
_SMALLEST_SPACING_SD = 0.005e-3
_SDS = {"spacing_factor": "spacing_sd", "air": "air_sd", "strength": "strength_sd"}
_IN_PERCENT = ("air", "paste")
NAME = TextColumn("name", "Mix", ("Name", "Mix name", "ID"), required=False)
MIX_NUMBERS = (*rows.FREEZE_PARAMETERS[:6], rows.CEMENT)
MIX_COLUMNS: tuple[Column, ...] = (NAME, *MIX_NUMBERS)
_USUAL = FreezeMixes(0, 0, 0, 0, mixes.DEFAULT_PASTE, np.nan, mixes.DEFAULT_RATE)


@dataclass(frozen=True)
class FreezeTable:
    table: Table
    mix: FreezeMixes
    warnings: tuple[str, ...]

    @property
    def unit(self) -> Unit:
        """Of the spacing factor."""
        return self.table.rows[rows.SPACING.key].unit

    def optional(self, key: str) -> float | None:
        return self.table.rows[key].distribution.mean if key in self.table.rows else None

    def variables(self) -> dict[str, Distribution]:
        """The inputs by name, for a general reliability method to use with `freeze_margin`."""
        found: dict[str, Distribution] = {}
        for parameter in rows.FREEZE_PARAMETERS[:8]:
            mean = getattr(self.mix, parameter.key)
            sd = getattr(self.mix, _SDS[parameter.key]) if parameter.key in _SDS else 0
            found[parameter.key] = Lognormal(mean, sd) if sd else Deterministic(mean)
        return found


def read_freeze_table(cells: Cells) -> FreezeTable:
    table = read_table(cells, rows.FREEZE_PARAMETERS)
    given = {}
    for key, row in table.rows.items():
        scale = 0.01 if key in _IN_PERCENT else 1.0
        if row.distribution.sd and not isinstance(row.distribution, Lognormal):
            raise InputError(
                f"{row.raw.place}: this model takes no {row.stated.name} distribution. "
                "Choose Lognormal, as its authors did."
            )
        given[key] = scale * row.distribution.mean
        given |= {_SDS[key]: scale * row.distribution.sd} if key in _SDS else {}
    if given["spacing_sd"] < _SMALLEST_SPACING_SD:
        raise InputError(
            f"{table.rows[rows.SPACING.key].raw.place}: the probability rests on its scatter. "
            "Choose Lognormal with a Std dev of 0.005 mm (0.0002 in) or more; the paper's is "
            "0.05 mm (0.002 in)."
        )
    known = {key: value for key, value in given.items() if hasattr(_USUAL, key)}
    mix, warnings = mixes.completed(replace(_USUAL, **known), lambda _: "")
    mix = replace(mix, hydration=float(np.ravel(mix.hydration)[0]))
    warnings += mixes.spacing_doubts(mix.spacing_factor, lambda _: "")
    warnings += scatter_doubts(table.rows, rows.LEAST_SCATTER)
    return FreezeTable(table, mix, (*table.warnings, *warnings))


@dataclass(frozen=True)
class MixList:
    records: Records
    each: list[FreezeMixes]
    together: FreezeMixes
    cement: list[float | None]
    warnings: tuple[str, ...]


def read_mixes(cells: Cells, shared: FreezeMixes = _USUAL) -> MixList:
    """`shared` gives the freezing rate, the saturation and the standard deviations."""
    records = Records(cells, MIX_COLUMNS, "Mixes")
    if len(records) > MAX_MIXES:
        raise InputError(f"Mixes has {len(records):,} rows. Give {MAX_MIXES:,} at most.")
    each = []
    for record in records:
        given = {p.key: record.number(p) for p in MIX_NUMBERS if p.required}
        given["air"] /= 100
        given["paste"] = (record.optional(rows.PASTE) or 100 * mixes.DEFAULT_PASTE) / 100
        given["hydration"] = record.optional(rows.HYDRATION) or np.nan
        each.append(replace(shared, **given))
    columns = {p.key: np.array([getattr(mix, p.key) for mix in each]) for p in MIX_NUMBERS[:6]}

    def where(index: int) -> str:
        return f" (Mixes, row {records[index].row})"

    together, warnings = mixes.completed(replace(shared, **columns), where)
    warnings += [w for record in records for p in MIX_NUMBERS for w in record.unusual(p)][:3]
    warnings += mixes.spacing_doubts(together.spacing_factor, where)
    cement = [record.optional(rows.CEMENT) for record in records]
    return MixList(records, each, together, cement, tuple(warnings))
