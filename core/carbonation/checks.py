"""The carbonation model's inputs from entries, and what is doubtful about them."""

from functools import partial

from spanlife.core.carbonation import parameters as rows
from spanlife.core.carbonation import resistance
from spanlife.core.carbonation.model import CarbonationInputs, carbonation_margin
from spanlife.core.carbonation.reliability import carbonation_curve
from spanlife.core.entries import Checked, Entries
from spanlife.core.errors import InputError
from spanlife.core.model import Model
from spanlife.core.reliability import Deterministic
from spanlife.core.scatter import scatter_doubts


def build(table: Entries) -> Checked[CarbonationInputs]:
    given = table.distributions()
    tested = given.pop(rows.TEST_DEPTH.key, None)
    if (tested is None) == (rows.RESISTANCE.key not in given):
        both = "are both filled in. Clear one" if tested else "are both missing. Enter one"
        raise InputError(f"{rows.TEST_DEPTH.label} and {rows.RESISTANCE.label} {both} of the two.")
    if tested:
        given[rows.RESISTANCE.key] = resistance.from_test(tested.mean)
    if rows.WETNESS.key not in given and given[rows.DRIVING_RAIN.key].mean:
        raise InputError(
            f"{rows.WETNESS.label} is missing, but the surface gets rain. Enter the share of "
            "days with 2.5 mm (0.1 in) of rain or more."
        )
    given.setdefault(rows.WETNESS.key, Deterministic(0))
    return table.checked(CarbonationInputs(**given), scatter_doubts(table.rows, rows.LEAST_SCATTER))


MODEL = Model(
    "Carbonation by fib Bulletin 34",
    rows.CARBONATION_PARAMETERS,
    CarbonationInputs,
    build,
    lambda inputs, years: float(carbonation_curve(inputs, [years]).beta[0]),
    lambda inputs, years: partial(carbonation_margin, years),
    CarbonationInputs.variables,
    hold_cov=("inverse_resistance",),
    rank=2,
)
