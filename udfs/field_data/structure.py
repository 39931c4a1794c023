"""An existing structure: its design inputs and all that was found on it, read and combined."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from spanlife.core import InputError
from spanlife.core.chloride import fib_curve
from spanlife.core.chloride import fib_parameters as rows
from spanlife.core.cracks import crack_factor
from spanlife.core.field_data import Survey, Update, update_inputs
from spanlife.core.field_data.remaining import chance_of_no_corrosion
from spanlife.core.field_data.update import COVER, DIFFUSION, SURFACE
from spanlife.core.names import listed
from spanlife.core.reliability.index import pf_from_beta
from spanlife.core.units import Unit
from spanlife.core.verdict import Note, Unsettled
from spanlife.udfs.chloride.table import FibTable, read_fib_table
from spanlife.udfs.cracks.table import CrackTable, read_crack_table
from spanlife.udfs.field_data import fits
from spanlife.udfs.field_data.counted import Counted
from spanlife.udfs.field_data.covers import read_covers
from spanlife.udfs.field_data.fib_cores import FibCores, read_fib_cores
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells

AGE = Scalar("age", 0.25, 100, advice=" years")
SOUND_AGE = Scalar("no_corrosion_age", 0, 100, np.nan, advice=" years, or leave it blank")
WEIGHT = Scalar("design_weight", 0.1, 100, 1)
_ROW_OF = {COVER: rows.COVER, SURFACE: rows.SURFACE, DIFFUSION: rows.MIGRATION}
_UNLIKELY = 0.1
_WIDESPREAD = float(pf_from_beta(1.3))  # the share of the steel at which a life usually ends


@dataclass(frozen=True)
class Structure:
    """`update` includes the crack factor. `sound_age` is None where nothing was observed.

    An observation that the cores contradict does not count: its age is then `overruled_age`.
    """

    design: FibTable
    survey: Survey
    cores: FibCores | None
    cracks: CrackTable | None
    crack_factor: float
    sound_age: float | None
    update: Update
    survey_warnings: tuple[str, ...] = ()
    overruled_age: float | None = None

    @property
    def over_threshold(self) -> list[Counted]:
        """The cores that hold the mean critical chloride at the bar, or more."""
        critical = self.design.inputs.critical_chloride.mean
        return [c for c in self.cores.counted if c.at_bar >= critical] if self.cores else []

    def unit_of(self, quantity: str) -> Unit:
        """The design table's unit for something that was measured."""
        return self.design.table.rows[_ROW_OF[quantity].key].unit

    @property
    def contradictions(self) -> tuple[str, ...]:
        return (*self._against_observation(), *self._against_design())

    @property
    def warnings(self) -> tuple[str, ...]:
        parts = self.cores, self.design, self.cracks
        others = (warning for part in parts if part for warning in part.warnings)
        return (
            *self._at_bar(),
            *others,
            *self.contradictions,
            *self.survey_warnings,
            *self._limited(),
        )

    def _limited(self) -> Iterator[str]:
        for quantity, learned in self.update.learned.items():
            if learned.limited:
                yield Note(
                    f"{quantity}: the best {learned.limited:,} of {len(learned.values):,} values "
                    "count as less good than they are. At face value they would only widen the "
                    "scatter, and so shorten the life."
                )

    def _at_bar(self) -> Iterator[str]:
        if over := self.over_threshold:
            unit = self.design.table.rows[rows.CRITICAL.key].unit
            held = unit.show(max(core.at_bar for core in over) / unit.scale, 3)
            critical = unit.show(self.design.inputs.critical_chloride.mean / unit.scale, 3)
            yield (
                f"Cores: the chloride at the bar is up to {held} in "
                f"{listed([core.name for core in over])}, against a critical {critical}. "
                "Corrosion has probably started there: expose a bar, and assess that zone apart."
            )

    def _against_design(self) -> Iterator[str]:
        for quantity, learned in self.update.learned.items():
            unit = self.unit_of(quantity)
            found, expected = (
                unit.show(learned.plain(centre) / unit.scale, 3)
                for centre in (float(learned.values.mean()), learned.prior.centre)
            )
            if learned.mean_contradicts:
                yield (
                    f"{quantity}: the data contradict the design inputs. They centre on {found}, "
                    f"where the design expects {expected}. Check both, with their units; if the "
                    "data are right, lower the design's weight."
                )
            elif learned.scatter_contradicts:
                yield (
                    f"{quantity}: the data contradict the design inputs, by scattering far more. "
                    "Look for an outlier, or for zones that should be assessed apart."
                )

    def _against_observation(self) -> Iterator[str]:
        if self.overruled_age is not None:
            share = float(fib_curve(self.update.inputs, [self.overruled_age]).pf[0])
            over = len(self.over_threshold)
            cause = f"by which {share:.0%} of the steel had started to corrode"
            if share <= _WIDESPREAD:
                cause = f"{over} of which had passed the critical chloride at the bar"
            yield Unsettled(
                f"No corrosion at {self.overruled_age:g} years contradicts the cores, {cause}, so "
                "it is not counted. Expose a bar beside the worst core; then clear that age, or "
                "raise the critical chloride."
            )
        if self.sound_age is None:
            return
        chance = chance_of_no_corrosion(self.update.inputs, self.sound_age)
        if chance < _UNLIKELY:
            yield (
                f"No corrosion at {self.sound_age:g} years contradicts the other inputs, which "
                f"give it a chance of {chance:.1%}. Corrosion may be hidden: expose a bar."
            )


def read_structure(
    inputs: Cells,
    age: Cells,
    cores: Cells,
    covers: Cells,
    sound_age: Cells,
    cracks: Cells,
    skip: Cells,
    weight: Cells,
) -> Structure:
    design, years, sound = read_fib_table(inputs), AGE.one(age), SOUND_AGE.one(sound_age)
    if sound > years:
        raise InputError(
            f"No corrosion is reported at {sound:g} years, but the structure is only {years:g} "
            "years old. Enter an age that it has reached."
        )
    layers, cored, depths = fits.layers_to_skip(skip), None, np.empty(0)
    warnings: tuple[str, ...] = ()
    if not cells.is_absent(covers):
        unit = design.table.rows[rows.COVER.key].unit
        depths, warnings = read_covers(covers, unit, "Cover survey")
    survey = Survey(years, depths)
    if not cells.is_absent(cores):
        bar = float(depths.mean()) if len(depths) else design.inputs.cover.mean
        cored = read_fib_cores(cores, design, years, layers, "Cores", bar)
        survey = Survey(years, depths, cored.surface, cored.diffusion, not cored.ingress.origin)
    update = update_inputs(design.inputs, survey, WEIGHT.one(weight))
    cracked, factor = None if cells.is_absent(cracks) else read_crack_table(cracks), 1.0
    if cracked:
        through = min(cracked.depth.mean / update.inputs.cover.mean, 1.0)
        geometry = cracked.width.mean, cracked.spacing.mean, through
        factor = float(crack_factor(update.median_apparent, *geometry))
    observed = None if np.isnan(sound) else sound
    update = update.with_diffusion_times(factor)
    structure = Structure(design, survey, cored, cracked, factor, observed, update, warnings)
    if observed is not None and _cores_say_otherwise(structure, observed):
        return replace(structure, sound_age=None, overruled_age=observed)
    return structure


def _cores_say_otherwise(structure: Structure, sound_age: float) -> bool:
    """Corrosion can be hidden for years, so an inspection cannot overrule measured chloride."""
    if not structure.cores or not structure.cores.counted:
        return False
    if structure.over_threshold and sound_age >= structure.survey.age:
        return True
    return float(fib_curve(structure.update.inputs, [sound_age]).pf[0]) > _WIDESPREAD
