"""Repairs as they are stated. What one leaves out is that of the design's own repair rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from spanlife.core.changes import with_scatter_of
from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.design import PlannedRepair
from spanlife.core.diffusion.element import SLAB
from spanlife.core.diffusion.element_checks import refuse_fractions
from spanlife.core.entries import Entries, Entry
from spanlife.core.errors import InputError
from spanlife.core.reliability import Deterministic

_PRICE = "repair_price"  # carried along for the cost model
_GEOMETRY = (rows.REMOVED, rows.PLACED)


class RepairRow(NamedTuple):
    place: str
    year: float
    means: Entries


@dataclass(frozen=True)
class StatedRepair:
    place: str
    year: float
    given: Entries

    @property
    def planned(self) -> PlannedRepair:
        return PlannedRepair(self.year, tuple(self.given.distributions().items()))


def stated_repair(row: RepairRow | None, base: Entries, warnings: list[str]) -> StatedRepair:
    """With no row, the input table's own repair."""
    place = row.place if row else "The input table's repair"
    own = dict(with_scatter_of(base, row.means).rows) if row else {}
    warnings += row.means.warnings if row else ()
    recipe = Entries({p.key: own.pop(p.key) for p in rows.MIX if p.key in own})
    # An overlay must not inherit a removal depth: the two lengths come from one place.
    shaped = any(p.key in own for p in _GEOMETRY)
    inherited = [p for p in rows.REPAIR_PARAMETERS if not (shaped and p in _GEOMETRY)]
    inherited += [row.parameter for key, row in base.rows.items() if key == _PRICE]
    inherited += [rows.DIFFUSION_FACTOR, rows.DECAY_FACTOR]
    given = Entries({p.key: base[p] for p in inherited if base.has(p)})
    given = given.changed(_from_mix(recipe, place).rows.values()).changed(own.values())
    if not any(map(given.mean, _GEOMETRY)):
        raise InputError(f"{place} has no Removal depth and no New thickness. Enter one or both.")
    for parameter in (rows.REPAIR_D28, rows.REPAIR_DECAY):
        if not given.has(parameter):
            other = ", or the w/cm of its mix" if row else ""
            raise InputError(f"{place} has no {parameter.label}. Enter it{other}.")
    return StatedRepair(place, row.year if row else 0.0, given)


def _from_mix(recipe: Entries, place: str) -> Entries:
    if not recipe.rows:
        return recipe
    if not recipe.has(rows.W_CM):
        raise InputError(f"{place} gives part of a mix, but no w/cm. Enter it.")
    refuse_fractions(recipe)
    w_cm, fly_ash, slag, silica_fume = map(recipe.mean, rows.MIX)
    values = {
        rows.REPAIR_D28: mix.mix_d28(w_cm, silica_fume),
        rows.REPAIR_DECAY: mix.mix_decay(fly_ash, slag),
    }
    return Entries(
        {
            p.key: Entry.of(p, Deterministic(float(v)), p.solver_unit(), place)
            for p, v in values.items()
        }
    )


def schedule_of(
    given: Sequence[RepairRow], base: Entries, warnings: list[str]
) -> list[StatedRepair]:
    """In order of year."""
    repairs = sorted(
        (stated_repair(row, base, warnings) for row in given),
        key=lambda repair: repair.year,
    )
    for first, second in pairwise(repairs):
        if first.year == second.year:
            raise InputError(
                f"{second.place} is in year {second.year:g}, like the one before. Make them one "
                "repair, with a Removal depth and a New thickness, or change the year."
            )
    check_depths(repairs, base)
    return repairs


def check_depths(repairs: Sequence[StatedRepair], base: Entries) -> None:
    """For repairs made one after another."""
    shape, cover = base.word(rows.SHAPE), base[rows.COVER]
    depth, added = base.mean(rows.THICKNESS) / (1 if shape == SLAB else 2), 0.0
    for repair in repairs:
        removed = repair.given.mean(rows.REMOVED)
        if removed >= (depth + added) * (1 - 1e-9):
            entry = repair.given[rows.REMOVED]
            raise InputError(
                f"{entry.place} is {entry.show()}, but the element is only "
                f"{entry.show(depth + added)} {'thick' if shape == SLAB else 'to its centre'}. "
                "Enter a smaller depth, or check its unit."
            )
        added += repair.given.mean(rows.PLACED, removed) - removed
        if cover.mean + added < rows.COVER.lowest * (1 - 1e-9):
            raise InputError(
                f"{repair.place} leaves {cover.show(max(cover.mean + added, 0))} of cover over "
                "the bar. Enter a greater New thickness, or clear it to put back what is removed."
            )
