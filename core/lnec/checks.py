"""The LNEC model's inputs from entries, with the specification's values for those left out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from spanlife.core.chloride.fib_parameters import BINDER, DENSITY, LEAST_SCATTER
from spanlife.core.entries import Checked, Entries, Entry, Statement
from spanlife.core.entry_checks import Stated, make_entry
from spanlife.core.errors import InputError
from spanlife.core.lnec import parameters as rows
from spanlife.core.lnec import specification as spec
from spanlife.core.lnec.model import LnecInputs, lnec_margin
from spanlife.core.lnec.reliability import lnec_curve
from spanlife.core.model import Model
from spanlife.core.parameters import Parameter
from spanlife.core.scatter import scatter_doubts
from spanlife.core.verdict import Note

_TABLE_7 = f"{spec.CITATION}, Table 7"
_EQUATION_4 = f"{spec.CITATION}, Eq. 4"


def build(table: Entries) -> Checked[LnecInputs]:
    inputs = LnecInputs(**{p.key: table[p].distribution for p in rows.MODEL_PARAMETERS})
    return table.checked(inputs, scatter_doubts(table.rows, LEAST_SCATTER))


@dataclass(frozen=True)
class Exposed:
    """A table that may leave rows to the specification, with its exposure class and curing."""

    table: Entries
    exposure: str
    curing: str

    @property
    def warnings(self) -> tuple[str, ...]:
        scatter = scatter_doubts(self.table.rows, LEAST_SCATTER)
        return (*self.table.warnings, *scatter, *self._about_exposure())

    def _about_exposure(self) -> Iterator[str]:
        given = {rows.AGING.key, "surface_chloride"} <= self.table.rows.keys()
        if spec.EXPOSURES[self.exposure].doubt and not given:
            yield spec.EXPOSURES[self.exposure].doubt
        distance = self.table.mean(rows.DISTANCE)
        if distance and self.exposure != "XS1":
            yield Note(f"{rows.DISTANCE.label} is ignored: only class XS1 uses it.")
        elif distance > 1000:
            yield Note(f"{rows.DISTANCE.label} is over 1 km, the limit of class XS1: 1 km is used.")

    def _needed(self, parameter: Parameter, purpose: str) -> float:
        if not self.table.has(parameter):
            raise InputError(
                f"{parameter.label} is missing. Enter it, or enter the {purpose} itself."
            )
        return self.table.mean(parameter)

    def _published(self, key: str, cement: str) -> tuple[float, float, str]:
        """A row's mean, CoV and source."""
        exposure = spec.EXPOSURES[self.exposure]
        if key == "surface_chloride":
            w_c = self._needed(rows.W_C, "surface chloride")
            celsius = self._needed(rows.TEMPERATURE, "surface chloride") - 273.15
            distance = self.table.mean(rows.DISTANCE) if self.exposure == "XS1" else 0.0
            mean = spec.surface_chloride(exposure, w_c, celsius, distance)
            return mean, 0.2, f"{spec.CITATION}, Eq. 3 and Table 7"
        if key == rows.WARMTH.key:
            celsius = self._needed(rows.TEMPERATURE, "temperature factor") - 273.15
            return spec.temperature_factor(celsius), 0.2, f"{spec.CITATION}, Tables 2 and 7"
        if key == rows.AGING.key:
            aging = spec.CEMENTS[cement].aging_exponent
            if aging is None:
                raise InputError(f"{rows.AGING.label}: none is published for {cement}. Enter it.")
            return aging + exposure.aging_offset, 0.1, "Unconfirmed" if exposure.doubt else _TABLE_7
        return {
            "critical_chloride": (exposure.critical_chloride, exposure.critical_cov, _TABLE_7),
            "initial_chloride": (0.0, 0.0, "None is assumed"),
            "curing_factor": (spec.CURING[self.curing], 0.0, _EQUATION_4),
            "humidity_factor": (exposure.humidity_factor, 0.0, _EQUATION_4),
            "model_uncertainty": (1.0, 0.15, _TABLE_7),
        }[key]

    def completed(self, cement: str) -> Checked[LnecInputs]:
        """The model's rows, and those that their units need, each with its source."""
        entries: dict[str, Entry] = {}
        for parameter in (*rows.MODEL_PARAMETERS, BINDER, DENSITY):
            if self.table.has(parameter):
                entries[parameter.key] = replace(self.table[parameter], source="Entered")
            elif parameter.required:
                mean, cov, source = self._published(parameter.key, cement)
                stated = Statement("Normal", round(mean, 10), round(cov * mean, 10))
                row = Stated(parameter, parameter.solver_unit(), stated, parameter.label, source)
                entries[parameter.key] = make_entry(row, {}, [])
        return replace(build(Entries(entries)), warnings=self.warnings)


MODEL = Model(
    "Chloride by LNEC E465",
    rows.LNEC_PARAMETERS,
    LnecInputs,
    build,
    lambda inputs, years: float(lnec_curve(inputs, [years]).beta[0]),
    lambda inputs, years: partial(lnec_margin, years),
    LnecInputs.variables,
    years=50,
    hold_cov=("surface_chloride", "migration_coefficient"),
    constants=("test_age", "binder_content", "concrete_density"),
    unused=("w_cm", "temperature", "distance", "strength"),
    rank=4,
)
