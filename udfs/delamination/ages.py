"""Delamination against age: along a threshold line, from a chloride design, or by Attwood."""

from collections.abc import Mapping
from functools import partial

from spanlife.core import delamination
from spanlife.core.delamination import ChlorideThreshold, Slab
from spanlife.core.delamination.assessment import damage_at
from spanlife.core.delamination.attwood import ATTWOOD_PARAMETERS, CRITICAL
from spanlife.core.delamination.trend import Trend
from spanlife.core.reliability import Deterministic, Distribution, quasi_monte_carlo
from spanlife.udfs.chloride.table import read_fib_table
from spanlife.udfs.delamination import arguments as given
from spanlife.udfs.delamination.arguments import HELP, read_slab
from spanlife.udfs.goal import INPUTS_HELP, MAX_AGES, YEARS, YEARS_HELP
from spanlife.udfs.reading.arguments import Spill, choice
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.reading.input_table import read_table
from spanlife.udfs.registry import warn, worksheet_function

_MAX_SEARCHES, _MAX_ROWS = 200, 2_000


def read_design(inputs: Cells, propagation: Cells) -> ChlorideThreshold:
    table = read_fib_table(inputs)
    warn(table.warnings)
    return ChlorideThreshold(table.inputs, given.PROPAGATION.one(propagation))


def read_attwood(inputs: Cells, limit: Cells) -> dict[str, Distribution]:
    table = read_table(inputs, ATTWOOD_PARAMETERS)
    warn(table.warnings)
    rows = {key: row.distribution for key, row in table.rows.items()}
    return {CRITICAL.key: Deterministic(given.LIMIT.one(limit)), **rows}


def attwood_pf(variables: Mapping[str, Distribution], years: float) -> float:
    return quasi_monte_carlo(partial(delamination.attwood_margin, years), variables).pf


def _inspect(slab: Slab, trend: Trend, limit: Cells, reliability: Cells, share: Cells) -> Result:
    common = given.read_share(share, slab, trend)
    spill = Spill([(given.LIMIT, limit), (given.RELIABILITY, reliability)], limit=_MAX_SEARCHES)
    return spill.each(
        lambda most, sure: given.age_cell(
            delamination.inspection_age(slab, trend, most, sure, common)
        )
    )


@worksheet_function(
    intercept="The threshold when new: 4.13 in Fenton's example, or from DELAM_FIT.",
    slope="The threshold's change in a year: −0.172 in Fenton's example.",
    **HELP,
)
def DELAM_YEAR(
    intercept: Cells,
    slope: Cells,
    limit: Cells = 0.03,
    reliability: Cells = 0.9,
    scale: Cells = None,
    length: Cells = None,
    width: Cells = None,
    units: Cells = "SI",
    deck_share: Cells = 0,
) -> Result:
    """The age at which to inspect: the last at which delamination is within the limit with the
    reliability given, for a threshold that falls along a line.
    """
    slab, line = read_slab(scale, length, width, units), given.read_line(intercept, slope)
    return _inspect(slab, line, limit, reliability, deck_share)


@worksheet_function(
    inputs=INPUTS_HELP,
    years=YEARS_HELP,
    result='"threshold" (the default), or "deck share" for the share of the variance that is '
    "common to the whole deck, as DELAM_FRACTION and DELAM_PF take it.",
    **HELP,
)
def DELAM_THRESHOLD(
    inputs: Cells, years: Cells = 100, propagation: Cells = 6, result: Cells = "threshold"
) -> Result:
    """The threshold that a fib chloride design gives: its β one propagation period earlier.

    7 means no damage.
    """
    trend, spill = read_design(inputs, propagation), Spill([(YEARS, years)], limit=MAX_AGES)
    if choice(result, "result", ("threshold", "deck share"), "threshold") == "deck share":
        return spill.each(trend.deck_share)
    return spill.result(trend.at(spill.columns[0]))


@worksheet_function(inputs=INPUTS_HELP, years="An age or a column of ages, in years.", **HELP)
def FIB_DAMAGE(
    inputs: Cells,
    years: Cells = 100,
    propagation: Cells = 6,
    scale: Cells = None,
    length: Cells = None,
    width: Cells = None,
    units: Cells = "SI",
    deck_share: Cells = 0,
) -> Result:
    """The fraction of a deck that is delaminated, for a fib chloride design: a header, then for
    each age the mean and a 90% band. The aging exponent and the temperature are common to the
    whole deck.
    """
    trend, slab = read_design(inputs, propagation), read_slab(scale, length, width, units)
    ages = Spill([(YEARS, years)], limit=_MAX_ROWS).columns[0].tolist()
    damage = damage_at(slab, trend, ages, given.read_share(deck_share, slab, trend))
    header = ["Age (years)", "Mean fraction", "Lower (5%)", "Upper (95%)"]
    return [header, *([age, *row[2:]] for age, row in zip(ages, damage, strict=True))]


@worksheet_function(inputs=INPUTS_HELP, **HELP)
def FIB_DAMAGE_YEAR(
    inputs: Cells,
    propagation: Cells = 6,
    limit: Cells = 0.03,
    reliability: Cells = 0.9,
    scale: Cells = None,
    length: Cells = None,
    width: Cells = None,
    units: Cells = "SI",
    deck_share: Cells = 0,
) -> Result:
    """The age at which to inspect, as DELAM_YEAR gives it, but for a fib chloride design."""
    trend, slab = read_design(inputs, propagation), read_slab(scale, length, width, units)
    return _inspect(slab, trend, limit, reliability, deck_share)


@worksheet_function(
    inputs="An input table with rows Delamination rate (%/yr), Correction factor and Initiation "
    "time. A Critical fraction row takes the place of the limit.",
    years="Age in years, 0 to 1,000.",
    **HELP,
)
def DELAM_ATTWOOD(inputs: Cells, years: Cells, limit: Cells = 0.03) -> Result:
    """The probability that delamination is above a limit by Attwood's limit state, in which it
    grows at a steady rate after initiation. Good to about 0.001.
    """
    variables = read_attwood(inputs, limit)
    return Spill([(YEARS, years)], limit=_MAX_SEARCHES).each(partial(attwood_pf, variables))
