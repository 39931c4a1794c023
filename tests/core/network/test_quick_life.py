import pytest

from spanlife.core.chloride import service_life
from spanlife.core.chloride.fib_reliability import FibSolver
from spanlife.core.network.quick_life import betas_and_life
from spanlife.udfs.chloride.table import read_fib_table
from support.tables import SHRP2, changed, fixed

ALL_FIXED = [
    *([*row[:2], row[3]] for row in changed(SHRP2, "Aging exponent", mean=0.3)),
    ["b_e", "K", 4800],
]


@pytest.mark.parametrize(
    "table",
    [
        SHRP2,
        changed(SHRP2, "Cover", mean=0.6),
        changed(SHRP2, "Cover", mean=4),
        fixed(SHRP2, "Initial chloride", 0.7),
        fixed(SHRP2, "Aging exponent", 0.3),
        ALL_FIXED,
    ],
)
@pytest.mark.parametrize("target", [0, 1.3, 3])
def test_the_quick_life_is_that_of_the_full_search(table, target):
    inputs = read_fib_table(table).inputs
    life, expected = (
        betas_and_life(FibSolver(inputs), [30.0], target)[1],
        service_life(inputs, target),
    )
    assert (life.value, life.outcome) == (pytest.approx(expected.value, rel=1e-4), expected.outcome)
