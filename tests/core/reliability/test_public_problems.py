"""The reliability benchmark problems of the otbenchmark package, against its reference values."""

import numpy as np
import openturns as ot
import pytest
from scipy.special import ndtr, ndtri

from spanlife.core import reliability as rel

otbenchmark = pytest.importorskip("otbenchmark", reason="needs numpy 1, so Python 3.12 or older")
ot.ComposedDistribution = ot.JointDistribution  # the name that otbenchmark still uses
PROBLEMS = {p.getName(): p for p in otbenchmark.ReliabilityBenchmarkProblemList()}
RARE = [name for name, p in PROBLEMS.items() if p.getProbability() < 1e-4]
SEVERAL_DESIGN_POINTS = ["RP33", "RP35", "RP75", "RP89", "Four-branch serial system"]
# Written out: OpenTURNS is slow at the first, and no longer parses the text of the others.
REWRITTEN = {
    "RP63": lambda x0, **rest: 0.1 * sum(x**2 for x in rest.values()) - 4.5 - x0,
    "RP77": lambda x0, x1, x2: np.where(x2 <= 5, x0 - x1 - x2, x2 - x1),
    "RP110": lambda x0, x1: np.minimum(
        np.where(x0 <= 3.5, 0.85 - 0.1 * x0, 4 - x0), np.where(x1 <= 2, 2.3 - x1, 0.5 - 0.1 * x1)
    ),
}


def restated(problem):
    """The problem with Spanlife's distributions; any other kind is mapped from a normal."""
    marginals = problem.getEvent().getAntecedent().getDistribution()
    variables, others = {}, {}
    for i in range(marginals.getDimension()):
        marginal = marginals.getMarginal(i)
        moments = marginal.getMean()[0], marginal.getStandardDeviation()[0]
        kind = str(marginal).partition("(")[0]
        if kind == "Uniform":
            variables[f"x{i}"] = rel.Uniform(*marginal.getParameter())
        elif kind == "Normal" or kind.startswith("LogNormal"):
            variables[f"x{i}"] = (rel.Normal if kind == "Normal" else rel.Lognormal)(*moments)
        else:
            variables[f"x{i}"], others[i] = rel.Normal(0, 1), marginal

    def margin(**x):
        points = np.column_stack(list(x.values()))
        for i, marginal in others.items():
            points[:, i] = np.ravel(marginal.computeQuantile(ndtr(points[:, i])))
        return (
            np.ravel(problem.getEvent().getFunction()(points)) - problem.getEvent().getThreshold()
        )

    return REWRITTEN.get(problem.getName(), margin), variables


def agrees(result, problem):
    # Most references are themselves sampled, and printed to three digits.
    expected = -ndtri(problem.getProbability())
    assert result.beta_error < 0.02
    assert result.beta == pytest.approx(expected, abs=4 * result.beta_error + 0.015)


@pytest.mark.parametrize("name", sorted(PROBLEMS.keys() - RARE))
@pytest.mark.slow
def test_quasi_monte_carlo(name):
    samples = 2**20 if PROBLEMS[name].getProbability() < 1e-3 else 2**18
    agrees(rel.quasi_monte_carlo(*restated(PROBLEMS[name]), samples), PROBLEMS[name])


@pytest.mark.parametrize("name", RARE + SEVERAL_DESIGN_POINTS)
@pytest.mark.slow
def test_importance_sampling(name):
    agrees(rel.importance_sampling(*restated(PROBLEMS[name])), PROBLEMS[name])


@pytest.mark.parametrize("name", ["RP8", "RP14", "RP22", "RP38", "RP107", "Axial stressed beam"])
def test_form_finds_the_design_point_that_openturns_does(name):
    peer = otbenchmark.FORM(PROBLEMS[name], ot.AbdoRackwitz())
    peer.run()
    expected = peer.getResult().getHasoferReliabilityIndex()
    assert rel.form(*restated(PROBLEMS[name])).beta == pytest.approx(expected, abs=1e-3)
