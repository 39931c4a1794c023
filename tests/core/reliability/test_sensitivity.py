import math
from functools import partial

import numpy as np
import openturns as ot
import pytest

from spanlife.core import InputError
from spanlife.core.chloride import fib_margin
from spanlife.core.reliability import Deterministic, Normal, Uniform
from spanlife.core.reliability.importance import importance_factors
from spanlife.core.reliability.sobol import sobol_indices
from spanlife.udfs.chloride.table import read_fib_table
from support import peers
from support.tables import SHRP2

VARIABLES = read_fib_table(SHRP2).inputs.variables()
PEERS_ORDER = (
    *("critical_chloride", "surface_chloride", "cover", "aging_exponent", "temperature"),
    *("migration_coefficient", "temperature_coefficient"),
)
STANDARD = Normal(0, 1)


def test_sobols_g_function_matches_its_closed_form_within_the_reported_error():
    weights = {"a": 0, "b": 1, "c": 4.5, "d": 9}
    parts = {name: 1 / (3 * (1 + w) ** 2) for name, w in weights.items()}
    whole = math.prod(1 + part for part in parts.values())
    found = sobol_indices(
        lambda **x: math.prod((abs(4 * x[n] - 2) + w) / (1 + w) for n, w in weights.items()),
        dict.fromkeys(weights, Uniform(0, 1)),
    )
    for name, part in parts.items():
        reach = 4 * found.error[name]
        assert reach < 0.01
        assert found.first[name] == pytest.approx(part / (whole - 1), abs=reach)
        assert found.total[name] == pytest.approx(
            part * whole / (1 + part) / (whole - 1), abs=reach
        )


def test_sobol_indices_of_the_shrp2_margin_match_openturns():
    event, size = peers.shrp2_event(), 2**13
    ot.ResourceMap.SetAsString("SobolIndicesExperiment-SamplingMethod", "QMC")
    design = ot.SobolIndicesExperiment(event.getAntecedent().getDistribution(), size).generate()
    peer = ot.MartinezSensitivityAlgorithm(design, event.getFunction()(design), size)
    found = sobol_indices(partial(fib_margin, 100), VARIABLES)
    first, total = ([each[name] for name in PEERS_ORDER] for each in (found.first, found.total))
    assert first == pytest.approx(list(peer.getFirstOrderIndices()), abs=0.015)
    assert total == pytest.approx(list(peer.getTotalOrderIndices()), abs=0.015)


def test_importance_factors_of_the_shrp2_case_match_openturns():
    peer = peers.openturns_form(peers.shrp2_event())
    found = importance_factors(partial(fib_margin, 100), VARIABLES)
    alpha = np.array(peer.getStandardSpaceDesignPoint()) / peer.getHasoferReliabilityIndex()
    assert [found.importance[name] for name in PEERS_ORDER] == pytest.approx(alpha, abs=1e-3)


def test_importance_is_taken_at_the_nearer_of_two_ways_to_fail():
    """The search from the medians follows `a`, and would stop at β = 4."""
    found = importance_factors(
        lambda a, b: np.minimum(4 - a, 10 * (2 - b)), {"a": STANDARD, "b": STANDARD}
    )
    assert (found.beta, found.importance["b"]) == pytest.approx((2, 1))


@pytest.mark.parametrize(
    ("output", "variable", "words"),
    [
        (lambda x: x, Deterministic(1), "need a random input"),
        (lambda x: 0 * x + 0.1, STANDARD, "did not settle"),
        (lambda x: 1.0 * (x > 4.5), STANDARD, "did not settle"),
        (lambda x: np.log(x), STANDARD, "undefined"),
    ],
)
def test_sobol_indices_that_mean_nothing_are_refused(output, variable, words):
    with pytest.raises(InputError, match=words):
        sobol_indices(output, {"x": variable})
