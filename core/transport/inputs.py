"""A wall whose properties are uncertain, and the realisations drawn from it."""

import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError
from spanlife.core.field_data import SmallSample
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Deterministic, Distribution
from spanlife.core.reliability.from_python import as_distribution
from spanlife.core.transport import parameters as rows
from spanlife.core.transport import waters
from spanlife.core.transport.batch import Flags
from spanlife.core.transport.wall import Cycle, Wall, in_rows, solution

_DRAWN = (*rows.WALL_PARAMETERS, *rows.PORE_IONS.values(), *rows.EXPOSURE_IONS.values())
_NO_CHLORIDE = "The exposure water has no chloride, so only leaching can start corrosion."
_FROST = "The concrete falls below freezing. The model has no ice, so transport is overstated then."


@dataclass(frozen=True)
class Draws:
    """`held` says, by label, which draws fell outside a row's limits and were put at the limit."""

    wall: Wall
    held: Mapping[str, Flags]


@dataclass(frozen=True)
class TransportInputs:
    """`variables` and `specimens` go by the keys of core.transport.parameters, in SI.

    An ion that is left out is absent, except the pore hydroxide, which then balances the charge.
    """

    variables: Mapping[str, Distribution]
    specimens: Mapping[str, int] = field(default_factory=dict)
    cycle: Cycle | None = None

    def __post_init__(self) -> None:
        if unknown := sorted({*self.variables, *self.specimens} - {row.key for row in _DRAWN}):
            raise InputError(f"{unknown[0]} is not an input of the transport model. Remove it.")
        if missing := [r.label for r in _DRAWN if r.required and r.key not in self.variables]:
            raise InputError(f"{missing[0]} is missing. Add a row for it.")
        variables = {key: as_distribution(each, key) for key, each in self.variables.items()}
        object.__setattr__(self, "variables", variables)
        self.warnings()

    @property
    def is_random(self) -> bool:
        return any(each.sd for each in self.variables.values())

    @property
    def has_seasons(self) -> bool:
        swing = self.variables.get(rows.SWING.key)
        return swing is not None and bool(swing.mean or swing.sd)

    def waters(self) -> tuple[Array, Array]:
        """The pore solution and the exposure water at their means, before they are made neutral."""
        return self._waters({key: np.array(each.mean) for key, each in self.variables.items()})

    def _waters(self, values: Mapping[str, Array]) -> tuple[Array, Array]:
        pore, exposure = (
            solution(**{ion: values.get(row.key, 0.0) for ion, row in ions.items()})
            for ions in (rows.PORE_IONS, rows.EXPOSURE_IONS)
        )
        stated = rows.PORE_IONS["OH"].key in values
        return pore if stated else waters.with_hydroxide(pore), exposure

    def warnings(self) -> tuple[str, ...]:
        """Also refuses what cannot be."""
        pore, exposure = self.waters()
        messages = [
            *waters.check_balance(pore, "pore solution"),
            *waters.check_balance(exposure, "exposure water"),
        ]
        wall = self.typical()
        temperature = float(np.min(wall.temperature))
        if minerals := waters.supersaturated(exposure, temperature):
            messages.append(
                f"The exposure water holds more {' and '.join(minerals)} than can dissolve, and "
                "the excess will be deposited in the concrete. Check its ions."
            )
        chloride = self.variables.get(rows.EXPOSURE_IONS["Cl"].key)
        if chloride is None or not chloride.mean:
            messages.append(_NO_CHLORIDE)
        inner = temperature if wall.inner_temperature is None else np.min(wall.inner_temperature)
        if min(temperature - np.max(wall.seasonal_swing), inner) < 273.15:
            messages.append(_FROST)
        return tuple(messages)

    def typical(self) -> Wall:
        """Every input at its median."""
        values = self._values(lambda key: np.zeros(1))
        return self._wall({row.key: _within(row, value) for row, value in values.items()})

    def draw(self, count: int) -> Draws:
        """A Latin hypercube. Each row has a shuffle of its own, whatever the other rows are, so
        that two cases differ by their inputs and not by chance.
        """
        strata = ndtri((np.arange(count) + 0.5) / count)

        def normal(key: str) -> Array:
            shuffled = np.random.RandomState(zlib.crc32(key.encode())).permutation(strata)
            small = self.specimens.get(key)
            return SmallSample(small).from_normal(shuffled) if small else shuffled

        drawn = self._values(normal)
        values = {row.key: _within(row, value) for row, value in drawn.items()}
        values[rows.COVER.key] = np.minimum(values[rows.COVER.key], values[rows.THICKNESS.key])
        held = {row.label: ~np.isclose(v, values[row.key], atol=0) for row, v in drawn.items()}
        return Draws(self._wall(values), {label: f for label, f in held.items() if f.any()})

    def _values(self, normal: Callable[[str], Array]) -> dict[Parameter, Array]:
        with np.errstate(over="ignore"):  # a draw from two specimens can be anything
            return {
                row: self.variables[row.key].from_normal(normal(row.key))
                for row in _DRAWN
                if row.key in self.variables
            }

    def _wall(self, values: Mapping[str, Array]) -> Wall:
        pore, exposure = map(waters.neutral, self._waters(values))
        own: dict[str, Any] = {
            r.key: values[r.key] for r in rows.WALL_PARAMETERS if r.key in values
        }
        return in_rows(Wall(pore_water=pore, exposure=exposure, **own))

    def varied(
        self,
        salinity: float | None = None,
        pressure: float | None = None,
        permeability_factor: float | None = None,
        penetration: float | None = None,
    ) -> "TransportInputs":
        """A scenario. `salinity` multiplies every ion of the exposure water; the pressure and the
        penetration are new means, their sds held, unless they are 0.
        """
        variables = dict(self.variables)
        scaled = dict.fromkeys(rows.EXPOSURE_IONS.values(), salinity)
        for row, factor in {**scaled, rows.PERMEABILITY: permeability_factor}.items():
            if factor is not None and row.key in variables:
                each = variables[row.key].scaled(factor) if factor else Deterministic(0)
                if not row.lowest <= each.mean <= row.highest * (1 + 1e-9):
                    raise InputError(f"{row.label} leaves its range. Enter a factor nearer to 1.")
                variables[row.key] = each
        for row, mean in ((rows.PRESSURE, pressure), (rows.PENETRATION, penetration)):
            if mean and row.key not in variables:
                raise InputError("The input table has no cracks. Enter them there first.")
            if mean is not None and row.key in variables:
                variables[row.key] = (
                    variables[row.key].with_mean(mean) if mean else Deterministic(0)
                )
        return replace(self, variables=variables)


def _within(row: Parameter, values: Array) -> Array:
    return np.clip(values, row.lowest, row.highest)
