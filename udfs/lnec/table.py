"""The LNEC input table: reading a whole one, and completing one from an exposure class."""

from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.core.chloride.fib_parameters import BINDER, DENSITY, LEAST_SCATTER
from spanlife.core.lnec import LnecInputs
from spanlife.core.lnec import parameters as rows
from spanlife.core.lnec import specification as spec
from spanlife.core.verdict import Note
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.reading.input_table import Table, read_table
from spanlife.udfs.scatter import scatter_doubts

_TABLE_7 = f"{spec.CITATION}, Table 7"


@dataclass(frozen=True)
class LnecTable:
    table: Table
    inputs: LnecInputs
    warnings: tuple[str, ...]


def read_lnec_table(cells: Cells) -> LnecTable:
    table = read_table(cells, rows.LNEC_PARAMETERS)
    inputs = LnecInputs(**{p.key: table.rows[p.key].distribution for p in rows.MODEL_PARAMETERS})
    return LnecTable(table, inputs, (*table.warnings, *scatter_doubts(table.rows, LEAST_SCATTER)))


@dataclass(frozen=True)
class Partial:
    """A table that may leave rows to the specification."""

    table: Table
    exposure: str
    curing: str

    @property
    def warnings(self) -> tuple[str, ...]:
        found = [*self.table.warnings, *scatter_doubts(self.table.rows, LEAST_SCATTER)]
        given = {rows.AGING.key, "surface_chloride"} <= self.table.rows.keys()
        if spec.EXPOSURES[self.exposure].doubt and not given:
            found.append(spec.EXPOSURES[self.exposure].doubt)
        if (distance := self.value(rows.DISTANCE.key)) and self.exposure != "XS1":
            found.append(Note(f"{rows.DISTANCE.label} is ignored: only class XS1 uses it."))
        elif distance and distance > 1000:
            found.append(
                Note(f"{rows.DISTANCE.label} is over 1 km, the limit of class XS1: 1 km is used.")
            )
        return tuple(found)

    def value(self, key: str) -> float | None:
        return self.table.rows[key].distribution.mean if key in self.table.rows else None

    def _needed(self, key: str, label: str, purpose: str) -> float:
        value = self.value(key)
        if value is None:
            raise InputError(f"{label} is missing. Enter it, or enter the {purpose} itself.")
        return value

    def _celsius(self, purpose: str) -> float:
        return self._needed(rows.TEMPERATURE.key, rows.TEMPERATURE.label, purpose) - 273.15

    def _published(self, key: str, cement: str) -> tuple[float, float, str]:
        """A row's mean, CoV and source."""
        exposure = spec.EXPOSURES[self.exposure]
        if key == "surface_chloride":
            w_c = self._needed(rows.W_C.key, rows.W_C.label, "surface chloride")
            distance = (self.value(rows.DISTANCE.key) or 0) * (self.exposure == "XS1")
            mean = spec.surface_chloride(exposure, w_c, self._celsius("surface chloride"), distance)
            return mean, 0.2, f"{spec.CITATION}, Eq. 3 and Table 7"
        if key == rows.WARMTH.key:
            factor = spec.temperature_factor(self._celsius("temperature factor"))
            return factor, 0.2, f"{spec.CITATION}, Tables 2 and 7"
        if key == rows.AGING.key:
            aging = spec.CEMENTS[cement].aging_exponent
            if aging is None:
                raise InputError(f"{rows.AGING.label}: none is published for {cement}. Enter it.")
            return aging + exposure.aging_offset, 0.1, "Unconfirmed" if exposure.doubt else _TABLE_7
        return {
            "critical_chloride": (exposure.critical_chloride, exposure.critical_cov, _TABLE_7),
            "initial_chloride": (0.0, 0.0, "None is assumed"),
            "curing_factor": (spec.CURING[self.curing], 0.0, f"{spec.CITATION}, Eq. 4"),
            "humidity_factor": (exposure.humidity_factor, 0.0, f"{spec.CITATION}, Eq. 4"),
            "model_uncertainty": (1.0, 0.15, _TABLE_7),
        }[key]

    def completed(self, cement: str) -> Grid:
        """The model's rows, and those that their units need, with a Source column."""
        grid: Grid = [[*HEADER, "Source"]]
        for parameter in (*rows.MODEL_PARAMETERS, BINDER, DENSITY):
            if row := self.table.rows.get(parameter.key):
                stated = row.stated
                numbers: tuple[Any, ...] = stated.mean, stated.sd, stated.lower, stated.upper
                grid.append(
                    [parameter.label, row.unit.name or None, stated.name, *numbers, "Entered"]
                )
            elif parameter.required:
                mean, cov, source = self._published(parameter.key, cement)
                numbers = round(mean, 10), round(cov * mean, 10) or None, None, None
                kind = "Normal" if cov else "Deterministic"
                grid.append([parameter.label, parameter.units[1] or None, kind, *numbers, source])
        return grid


def read_partial(cells: Cells, exposure: str, curing: str) -> Partial:
    return Partial(read_table(cells, rows.PARTIAL_PARAMETERS), exposure, curing)
