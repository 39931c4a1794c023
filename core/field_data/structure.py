"""An existing structure: its design inputs and all that was found on it, combined."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.chloride import FibInputs, fib_curve
from spanlife.core.chloride import fib_parameters as rows
from spanlife.core.cracks.assessment import factor_over_cover
from spanlife.core.entries import Checked, Entries
from spanlife.core.field_data.cores import Cores
from spanlife.core.field_data.counted import Counted, CountedCores, count_cores
from spanlife.core.field_data.remaining import chance_of_no_corrosion
from spanlife.core.field_data.signs import (
    Signs,
    against_the_rest,
    showing_corrosion,
    threshold_factor,
    with_threshold_times,
)
from spanlife.core.field_data.update import (
    COVER,
    DIFFUSION,
    SURFACE,
    SURPRISE,
    Survey,
    Update,
    update_inputs,
)
from spanlife.core.names import listed
from spanlife.core.reliability.index import pf_from_beta
from spanlife.core.units import Unit
from spanlife.core.verdict import Note, Unsettled

_ROW_OF = {COVER: rows.COVER, SURFACE: rows.SURFACE, DIFFUSION: rows.MIGRATION}
_UNLIKELY = 0.1
_NEARLY = 0.9  # of the corrosion that was found, which the model must still show
_WIDESPREAD = float(pf_from_beta(1.3))  # the share of the steel at which a life usually ends


@dataclass(frozen=True)
class Structure:
    """`update` includes the crack factor. `sound_age` is None where nothing was observed.

    An observation that the cores contradict does not count: its age is then `overruled_age`.
    `unlowered` is the update as it stood before the signs of corrosion lowered the threshold.
    """

    design: Checked[FibInputs]
    survey: Survey
    cores: CountedCores | None
    cracks: Entries | None
    crack_factor: float
    sound_age: float | None
    update: Update
    survey_warnings: tuple[str, ...] = ()
    overruled_age: float | None = None
    signs: Signs = field(default_factory=Signs)
    unlowered: Update | None = None

    @property
    def over_threshold(self) -> list[Counted]:
        """The cores that hold the mean critical chloride at the bar, or more."""
        critical = self.design.inputs.critical_chloride.mean
        return [c for c in self.cores.each if c.at_bar >= critical] if self.cores else []

    def unit_of(self, quantity: str) -> Unit:
        """The design table's unit for something that was measured."""
        return self.design[_ROW_OF[quantity]].unit

    @cached_property
    def contradictions(self) -> tuple[str, ...]:
        return (
            *against_the_rest(self.unlowered or self.update, self.signs, self.survey.age),
            *self._against_observation(),
            *self._against_design(),
            *self._over_the_years(),
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        parts = self.cores, self.design, self.cracks
        others = (warning for part in parts if part for warning in part.warnings)
        return (
            *self._at_bar(),
            *others,
            *self.contradictions,
            *self.survey_warnings,
            *self._lowered(),
            *self._limited(),
        )

    def _lowered(self) -> Iterator[str]:
        if self.unlowered:
            row = self.design[rows.CRITICAL]
            lowered = row.show(self.update.inputs.critical_chloride.mean, 3)
            yield Note(
                f"The critical chloride is lowered from {row.show(digits=3)} to {lowered}, so that "
                "the model shows as much corrosion as was found."
            )

    def _over_the_years(self) -> Iterator[str]:
        if (trend := self.update.trend) and trend.chance < SURPRISE:
            yield (
                f"Aging exponent: the cores' ages contradict the design's "
                f"{self.design.inputs.aging_exponent.mean:.2f}, by giving {trend.measured:.2f}. "
                "Check each core's age; if they are right, enter that exponent."
            )
        if self.cores and self.cores.salt_has_grown:
            yield (
                "Cores: the surface chloride has grown with age, which contradicts the model's "
                "constant one. Only the latest counts, and it may grow further: core again in five "
                "years."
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
            row = self.design[rows.CRITICAL]
            held, critical = row.show(max(core.at_bar for core in over), 3), row.show(digits=3)
            yield (
                f"Cores: the chloride at the bar is up to {held} in "
                f"{listed([core.name for core in over])}, against a critical {critical}. "
                "Corrosion has probably started there: expose a bar, and assess that zone apart."
            )

    def _against_design(self) -> Iterator[str]:
        for quantity, learned in self.update.learned.items():
            unit = self.unit_of(quantity)
            measured, expected = (
                unit.show(learned.plain(centre) / unit.scale, 3)
                for centre in (float(learned.values.mean()), learned.prior.centre)
            )
            if learned.mean_contradicts:
                yield (
                    f"{quantity}: the data contradict the design inputs. They centre on "
                    f"{measured}, where the design expects {expected}. Check both, with their "
                    "units; if the data are right, lower the design's weight."
                )
            elif learned.scatter_contradicts:
                yield (
                    f"{quantity}: the data contradict the design inputs, by scattering far more. "
                    "Look for an outlier, or for zones that should be assessed apart."
                )

    def _against_observation(self) -> Iterator[str]:
        seen = showing_corrosion(self.signs, self.survey.age)
        if self.overruled_age is not None and seen:
            yield Unsettled(
                f"No corrosion at {self.overruled_age:g} years contradicts the survey, in which "
                f"{seen[0].words}, so it is not counted. Clear that age."
            )
        elif self.overruled_age is not None:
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


def combine(
    design: Checked[FibInputs],
    age: float,
    cores: Cores | None,
    covers: Array,
    observed: float | None,
    cracks: Entries | None,
    skip: int,
    weight: float,
    warnings: tuple[str, ...] = (),
    signs: Signs | None = None,
) -> Structure:
    """`observed` is an age with no corrosion, and `warnings` are those of the readings."""
    if observed is not None and observed > age:
        raise InputError(
            f"No corrosion is reported at {observed:g} years, but the structure is only {age:g} "
            "years old. Enter an age that it has reached."
        )
    survey, counted = Survey(age, covers), None
    if cores:
        bar = float(covers.mean()) if len(covers) else design.inputs.cover.mean
        counted = count_cores(cores, design, age, skip, bar)
        survey = counted.survey(covers)
    update, factor = update_inputs(design.inputs, survey, weight), 1.0
    if cracks:
        factor = factor_over_cover(cracks, update.median_apparent, update.inputs.cover.mean)
    update = update.with_diffusion_times(factor)
    structure = Structure(design, survey, counted, cracks, factor, observed, update, warnings)
    if signs:
        structure = _with_signs(structure, signs)
    if observed is not None and _survey_says_otherwise(structure, observed):
        return replace(structure, sound_age=None, overruled_age=observed)
    return structure


def _with_signs(structure: Structure, signs: Signs) -> Structure:
    update = structure.update
    factor = threshold_factor(update.inputs, signs, structure.survey.age)
    lowered = replace(update, inputs=with_threshold_times(update.inputs, factor))
    return replace(structure, signs=signs, update=lowered, unlowered=update if factor < 1 else None)


def _survey_says_otherwise(structure: Structure, sound_age: float) -> bool:
    """Corrosion can be hidden for years, so an inspection cannot overrule a measurement."""
    for seen in showing_corrosion(structure.signs, structure.survey.age):
        then, later = fib_curve(structure.update.inputs, [sound_age, seen.age]).pf
        if later - then <= _NEARLY * seen.least * (1 - then):
            return True
    if not structure.cores or not structure.cores.each:
        return False
    if structure.over_threshold and sound_age >= structure.survey.age:
        return True
    return float(fib_curve(structure.update.inputs, [sound_age]).pf[0]) > _WIDESPREAD
