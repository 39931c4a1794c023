"""Whether a design has what its propagation model needs, and what is doubtful about that."""

from collections.abc import Iterator

from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.parameters import DIFFUSION_KEYS
from spanlife.core.entries import Entries
from spanlife.core.errors import InputError
from spanlife.core.propagation import models, stages
from spanlife.core.propagation import parameters as later
from spanlife.core.verdict import Unsettled

UNCONFIRMED = "The propagation equations are corrected from misprints, and are unconfirmed."


def propagation_model(given: Entries, warnings: list[str], own_rate: bool = False) -> str:
    """The model that the table names, once it is known to have that model's rows.

    `own_rate` says that the corrosion rate was given for this steel in particular.
    """
    model = given.word(later.MODEL)
    labels = {p.key: p.label for p in (*later.PROPAGATION_PARAMETERS, rows.W_CM)}
    if missing := [labels[key] for key in stages.NEEDS[model] if key not in given.rows]:
        raise InputError(
            f"The propagation model {model} needs {', '.join(missing)}. Enter "
            f"{'it' if len(missing) == 1 else 'them'}, or choose {stages.FIXED}."
        )
    if model == stages.VU:
        width = given[later.CRACK_WIDTH]
        if not 0.98 * models.VU_WIDTHS[0] <= width.mean <= 1.02 * models.VU_WIDTHS[-1]:
            raise InputError(
                f"{width.place} is {width.show()}. For Vu's model, enter 0.3 to 1 mm "
                "(0.012 to 0.04 in)."
            )
    if model == stages.HU:
        warnings += _join_of_liu_and_hu(given)
    warnings += _propagation_doubts(given, model, own_rate)
    return model


def _join_of_liu_and_hu(given: Entries) -> list[str]:
    """Liu's rust grows as the root of time and Hu's in proportion to it, so they may not join."""
    means = {key: entry.mean for key, entry in given.rows.items()}
    cracking = stages.propagation_stages(stages.LIU, mix.BLACK, means).cracking
    width = float(models.crack_width(given.mean(later.BAR), given.mean(later.RATE), cracking))
    limit = given[later.CRACK_WIDTH]
    reason = (
        f"Hu's width is already {limit.unit.show(width / limit.unit.scale, 2)} at Liu's first "
        f"crack, since their laws of rust do not join. Choose {stages.VU}, or {stages.LIU} alone."
    )
    if width >= limit.mean:
        raise InputError(f"{stages.HU} cannot answer for a width of {limit.show()}: {reason}")
    return [reason] if width > models.VU_WIDTHS[0] else []


def _propagation_doubts(given: Entries, model: str, own_rate: bool) -> Iterator[str]:
    coated = given.word(rows.STEEL) == mix.EPOXY
    if model == stages.FIXED:
        if coated and not given.has(later.PERIOD):
            yield (
                "Epoxy-coated steel's 20 years of propagation is an unconfirmed default. Enter a "
                "Propagation period."
            )
        if given.has(later.RATE) and not given.has(later.MODEL):
            yield f"{given[later.RATE].place} is not used. Add a Propagation model row."
        return
    yield f"{UNCONFIRMED} Compare the result with that of a {stages.FIXED}."
    if given.has(later.PERIOD):
        place = given[later.PERIOD].place
        yield f"{place} is not used: the propagation model is {model}. Clear it."
    if coated and not own_rate:
        yield Unsettled(
            f"{model} gives an epoxy coating no credit, where a {stages.FIXED} gives it "
            f"{stages.EPOXY_PERIOD - stages.PERIOD:g} more years. Choose that model, or give the "
            "coated bar its own Corrosion rate."
        )
    if model == stages.WILLIAMSON and not any(
        entry.distribution.sd for key, entry in given.rows.items() if key in DIFFUSION_KEYS
    ):
        yield Unsettled(
            "Williamson's period runs from 2% of the deck, but with no scatter it has to run from "
            "the mean, which is too late. Give the cover and the surface chloride a distribution."
        )
