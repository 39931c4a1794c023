"""Worksheet functions for what follows the start of corrosion."""

import math

from spanlife.core import propagation
from spanlife.core.diffusion import initiation_years
from spanlife.core.diffusion import parameters as element
from spanlife.core.diffusion.assessment import SAMPLES
from spanlife.core.diffusion.sampling import sampled_lives
from spanlife.core.parameters import Parameter
from spanlife.core.propagation import models, stages
from spanlife.core.propagation import parameters as rows
from spanlife.core.propagation.checks import UNCONFIRMED, propagation_model
from spanlife.udfs.diffusion.initiation import HELPS, no_corrosion, read
from spanlife.udfs.reading.arguments import (
    MM_OR_INCHES,
    MPA_OR_PSI,
    UNITS_HELP,
    Scalar,
    Spill,
    unit_system,
)
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.registry import warn, worksheet_function

_CURRENT = dict.fromkeys(("SI", "US"), ("µA/cm²", models.MICROAMP_PER_CM2))


def _like(
    name: str, row: Parameter, units: dict[str, tuple[str, float]], default: float | None = None
) -> Scalar:
    return Scalar(name, row.lowest, row.highest, default, units)


_BAR = _like("bar_diameter", rows.BAR, MM_OR_INCHES)
_COVER = _like("cover", element.COVER, MM_OR_INCHES)
_RATE = _like("corrosion_rate", rows.RATE, _CURRENT)
_STRENGTH = _like("tensile_strength", rows.STRENGTH, MPA_OR_PSI)
_MODULUS = _like("modulus", rows.MODULUS, MPA_OR_PSI)
_POISSON = _like("poisson", rows.POISSON, {}, stages.POISSON)
_RUST = _like("rust_ratio", rows.RUST_RATIO, {}, stages.RUST_RATIO)
_W_CM = _like("w_cm", element.W_CM, {})
_WIDTH = Scalar(
    "crack_width",
    0.98 * models.VU_WIDTHS[0],
    1.02 * models.VU_WIDTHS[-1],
    models.VU_WIDTHS[0],
    MM_OR_INCHES,
)
_DAMAGE = _like("damage_pct", rows.DAMAGE, dict.fromkeys(("SI", "US"), ("%", 1.0)), 12)

_HELPS = {
    "bar_diameter": "mm, or in.",
    "cover": "Clear cover: mm, or in.",
    "corrosion_rate": "Mean corrosion current density, in µA/cm² in both systems.",
    "units": UNITS_HELP,
}


@worksheet_function(
    **_HELPS,
    tensile_strength="Of the concrete: MPa, or psi.",
    modulus="The effective modulus, E / (1 + creep coefficient): MPa, or psi.",
    poisson="Poisson's ratio. The default is 0.18.",
    rust_ratio="α, iron's share of the rust's mass, 0.523 to 0.622. The default is 0.57.",
)
def PROP_CRACKING(
    bar_diameter: Cells,
    cover: Cells,
    corrosion_rate: Cells,
    tensile_strength: Cells,
    modulus: Cells,
    poisson: Cells = stages.POISSON,
    rust_ratio: Cells = stages.RUST_RATIO,
    units: Cells = "SI",
) -> Result:
    """Years from the start of corrosion to the first crack, by Liu (1996).

    Corrected from a misprint, and unconfirmed.
    """
    scalars = _BAR, _COVER, _RATE, _STRENGTH, _MODULUS, _POISSON, _RUST
    given = bar_diameter, cover, corrosion_rate, tensile_strength, modulus, poisson, rust_ratio
    spill = Spill(list(zip(scalars, given, strict=True)), unit_system(units))
    warn([UNCONFIRMED])
    return spill.result(propagation.cracking_years(*spill.columns))


@worksheet_function(
    **_HELPS,
    w_cm="Water-cementitious materials ratio.",
    crack_width="0.3 to 1 mm, or 0.012 to 0.04 in. The default is 0.3 mm.",
)
def PROP_WIDENING(
    cover: Cells, w_cm: Cells, corrosion_rate: Cells, crack_width: Cells = None, units: Cells = "SI"
) -> Result:
    """Years from the first crack to a crack width, by Vu et al. (2005).

    Corrected from a misprint, and unconfirmed.
    """
    given = [(_COVER, cover), (_W_CM, w_cm), (_RATE, corrosion_rate), (_WIDTH, crack_width)]
    spill = Spill(given, unit_system(units))
    warn([UNCONFIRMED])
    return spill.result(propagation.widening_years(*spill.columns))


@worksheet_function(**_HELPS, years="Years since corrosion started.")
def PROP_WIDTH(
    bar_diameter: Cells, corrosion_rate: Cells, years: Cells, units: Cells = "SI"
) -> Result:
    """Crack width at the surface in mm, or in, by Hu et al. (2013), for even loss of steel.

    It holds only once the cover has cracked. Its units are unconfirmed.
    """
    system = unit_system(units)
    given = [(_BAR, bar_diameter), (_RATE, corrosion_rate), (Scalar("years", 0, 1000), years)]
    spill = Spill(given, system)
    width = propagation.crack_width(*spill.columns)
    if (width > rows.CRACK_WIDTH.highest).any():
        warn(["A crack wider than 3 mm (0.12 in) is beyond the model: the cover would spall."])
    return spill.result(width / MM_OR_INCHES[system][1])


@worksheet_function(damage_pct="Percent of the deck damaged, 2 to 100. The default is 12.")
def PROP_DAMAGE(damage_pct: Cells = 12) -> Result:
    """Years from a deck's first damage, about 2% of its area, to a level of damage, by Williamson
    (2007), from seven Virginia decks.
    """
    spill = Spill([(_DAMAGE, damage_pct)])
    if rows.DAMAGE.usual and (spill.columns[0] > rows.DAMAGE.usual[1]).any():
        warn(["The equation is meant for damage up to about 12%: beyond 25% it is a guess."])
    return spill.result(propagation.damage_years(spill.columns[0]))


@worksheet_function(**HELPS)
def PROP_TIMELINE(inputs: Cells, monthly_temperatures: Cells = None, units: Cells = "SI") -> Result:
    """The stages of a life, in years, by the table's Propagation model: label and value rows for
    initiation, each stage of propagation, and their sum, the service life. For Williamson,
    initiation is that of the first 2% of the deck.
    """
    table, warnings = read(inputs, monthly_temperatures, units), list[str]()
    model = propagation_model(table.given, warnings)
    warn(warnings)
    means = {key: entry.mean for key, entry in table.given.rows.items()}
    later = stages.propagation_stages(model, table.inputs.steel, means)
    start = float(initiation_years(table.element, table.period)[0])
    if model == stages.WILLIAMSON:
        spots = sampled_lives(table.inputs, table.period, SAMPLES)
        start = float(spots[stages.first_to_fail(spots)])
    never = None if math.isfinite(start) else no_corrosion(table.period)
    middle: Grid = [["To cracking", float(later.cracking)], ["To the limit", float(later.to_limit)]]
    return [
        ["Initiation", never or start],
        *([["Propagation", float(later.total)]] if model == stages.FIXED else middle),
        ["Service life", never or start + float(later.total)],
    ]
