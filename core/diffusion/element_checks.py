"""Checks that span several rows, and the defaults that one row gives another."""

from collections.abc import Iterator
from dataclasses import replace

from spanlife.core import InputError
from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.element import SLAB
from spanlife.core.entries import Entries, Entry
from spanlife.core.reliability import Deterministic
from spanlife.core.units import Kind, unit_named
from spanlife.core.verdict import Note

_CHLORIDES = (rows.SURFACE, rows.CRITICAL, rows.INITIAL)
_LIKELY_FRACTIONS = {rows.FLY_ASH: 0.9, rows.SLAG: 0.9, rows.SILICA_FUME: 0.3}


def completed(given: Entries, warnings: list[str]) -> Entries:
    """With the exposure's values filled in and all chloride in % of concrete, once it is sound."""
    if given.has(rows.EXPOSURE):
        exposure = given.word(rows.EXPOSURE)
        if exposure in mix.SALTED and not given.has(rows.BUILD_UP):
            raise InputError(
                f"Build-up time is missing: for the exposure {exposure}, it depends on how much "
                "salt is used. Enter it, or 0 for the full surface chloride from the start."
            )
        implies = mix.EXPOSURES.get(exposure) or (mix.SALTED[exposure], 0.0)
        values = zip((rows.SURFACE, rows.BUILD_UP), implies, strict=True)
        implied = [
            Entry.of(p, Deterministic(v), unit_named(p.units[0]))
            for p, v in values
            if not given.has(p)
        ]
        if not implied:
            warnings.append(
                Note("Exposure is not used: Surface chloride and Build-up time are both given.")
            )
        given = given.changed(implied)
    _require_rows(given)
    _check_mix(given)
    _check_cover(given)
    given = _on_one_basis(given, warnings)
    warnings += _doubts(given)
    return given


def _require_rows(given: Entries) -> None:
    choices = (
        ((rows.W_CM, rows.D28), "D28"),
        ((rows.SURFACE,), "an Exposure"),
        ((rows.BUILD_UP,), "an Exposure. It is 0 for full surface chloride from the start"),
        ((rows.CRITICAL, rows.STEEL, rows.NITRITE), "a Steel. Black steel takes 0.05 % concrete"),
    )
    missing = [
        f"{any_of[0].label} is missing. Enter it, or {other}."
        for any_of, other in choices
        if not any(map(given.has, any_of))
    ]
    if missing:
        raise InputError(" ".join(missing))
    if given.mean(rows.REAPPLICATIONS) % 1:
        entry = given[rows.REAPPLICATIONS]
        raise InputError(f"{entry.place} is {entry.show()}. Enter a whole number.")


def refuse_fractions(given: Entries) -> None:
    """A cell formatted as 16% holds 0.16."""
    for parameter, least in _LIKELY_FRACTIONS.items():
        if 0 < given.mean(parameter) < least:
            entry = given[parameter]
            raise InputError(
                f"{entry.place} is {entry.show()}. Did you mean {100 * entry.mean:g}? "
                "Enter the percentage of the binder, with no % sign."
            )


def _check_mix(given: Entries) -> None:
    refuse_fractions(given)
    if (total := sum(map(given.mean, _LIKELY_FRACTIONS))) >= 100:
        raise InputError(
            f"Fly ash, Slag and Silica fume add up to {total:g}% of the binder, which leaves no "
            "cement. Enter each as a percentage of the whole binder."
        )


def _check_cover(given: Entries) -> None:
    cover, thickness = given[rows.COVER], given[rows.THICKNESS]
    is_slab = given.word(rows.SHAPE) == SLAB
    if cover.mean >= thickness.mean * (1 if is_slab else 0.5) * (1 - 1e-9):
        raise InputError(
            f"{cover.place} is {cover.show()}, but must be less than {'' if is_slab else 'half '}"
            f"the Thickness of {thickness.show()}. Check both values and their units."
        )


def _on_one_basis(given: Entries, warnings: list[str]) -> Entries:
    """Only ratios of chloride matter, so a density is needed only where the units are mixed."""
    kinds = {p: unit_named(given[p].unit.name).kind for p in _CHLORIDES if given.has(p)}
    bases = {
        Kind.OF_CONCRETE if k is Kind.PERCENT else k for p, k in kinds.items() if given.mean(p)
    }
    bases |= set() if given.has(rows.CRITICAL) else {Kind.OF_CONCRETE}
    if len(bases) > 1 and Kind.OF_BINDER in bases and not given.has(rows.BINDER):
        raise InputError(
            "Some chloride is in % binder and some is not (the steels' and exposures' own values "
            "are in % concrete). Add a Binder content row, in lb/yd³ or kg/m³, or use one unit."
        )
    if len(bases) > 1 and Kind.OF_CONCRETE in bases and not given.has(rows.DENSITY):
        warnings.append(
            Note(
                "Chloride units are converted for concrete of 2,350 kg/m³ (3,961 lb/yd³). "
                "Add a Concrete density row to change that."
            )
        )
    lighter = rows.USUAL_DENSITY / given.mean(rows.DENSITY, rows.USUAL_DENSITY)
    richer = given.mean(rows.BINDER, rows.USUAL_BINDER) / rows.USUAL_BINDER
    corrected = []
    for parameter, kind in kinds.items():
        factor = {Kind.DENSITY: lighter, Kind.OF_BINDER: lighter * richer}.get(kind, 1)
        if factor != 1:
            entry = given[parameter]
            unit = replace(entry.unit, scale=entry.unit.scale * factor)
            corrected.append(
                replace(entry, distribution=entry.distribution.scaled(factor), unit=unit)
            )
    return given.changed(corrected)


def _doubts(given: Entries) -> Iterator[str]:
    barrier = given.word(rows.BARRIER)
    protected = given.word(rows.STEEL) in mix.THRESHOLDS or given.mean(rows.NITRITE) > 0
    if protected and given.has(rows.CRITICAL):
        yield (
            f"{given[rows.CRITICAL].place} is used as it stands: stainless steel, galvanizing and "
            "calcium nitrite do not raise it. Clear it to take their own values."
        )
    if barrier != mix.NO_BARRIER and not given.mean(rows.BUILD_UP):
        yield (
            f"The {barrier.lower()} has no effect: a barrier slows the build-up of surface "
            "chloride, and the Build-up time is 0."
        )
    if not given.has(rows.BARRIER) and (given.has(rows.EFFICIENCY) or given.has(rows.BARRIER_LIFE)):
        yield "There is no Barrier row, so its efficiency and life are not used. Add one."
    if not given.has(rows.DECAY):
        if given.mean(rows.FLY_ASH) / 50 + given.mean(rows.SLAG) / 70 > 1 + 1e-9:
            yield "The mix is beyond the method's range, so its decay index is held at 0.6."
        if not any(map(given.has, rows.MIX)):
            yield "There is no Decay index and no mix, so Portland cement's 0.2 is used."
    if given.mean(rows.SILICA_FUME) > mix.MOST_SILICA_FUME and not given.has(rows.D28):
        yield f"{given[rows.SILICA_FUME].place}: the method stops at 15%, so more counts as 15%."
    critical = given.mean(
        rows.CRITICAL, float(mix.threshold(given.word(rows.STEEL), given.mean(rows.NITRITE)))
    )
    if given.mean(rows.INITIAL) >= critical * given.mean(rows.CRITICAL_FACTOR, 1):
        yield (
            f"{given[rows.INITIAL].place} is at or above the critical chloride, so the steel is "
            "at risk from the start."
        )
    yield from _unconfirmed(given, protected)


def _unconfirmed(given: Entries, protected: bool) -> Iterator[str]:
    if protected and not given.has(rows.CRITICAL):
        yield (
            "The critical chlorides for stainless steel, galvanizing and calcium nitrite are "
            "unconfirmed defaults: enter your own if you have them."
        )
    stated = given.has(rows.EFFICIENCY) and given.has(rows.BARRIER_LIFE)
    if given.word(rows.BARRIER) != mix.NO_BARRIER and not stated:
        yield "A barrier's default efficiency and life are unconfirmed: enter the product's own."
