import numpy as np
import pytest
from scipy import stats

from spanlife.core import ConvergenceError
from spanlife.core.transport import Method, newton, transport_study
from spanlife.core.transport.study import STOPPED
from spanlife.udfs.transport.table import read_transport_table
from support.examples.transport import SCENARIOS, WALL
from support.tables import changed, fixed

INPUTS = read_transport_table(WALL).inputs
COARSE = Method(16)


@pytest.fixture(scope="module")
def snyder():
    """His nine cases, in the example's order, with few realisations on a coarse grid."""
    cases = read_transport_table(WALL, SCENARIOS).cases
    return transport_study(list(cases.values()), 3000, 5, method=Method(24))


def median(study):
    return study.life(0.5)


@pytest.mark.slow
def test_snyders_order_of_failure_holds(snyder):
    sea_cracked, sea_still, sea, still, head, cracked, tenfold, tenfold_40, tenfold_80 = snyder
    assert median(sea_still) > 1.3 * median(sea) > 1.3 * median(sea_cracked)
    order = [median(each) for each in (still, head, cracked, tenfold, tenfold_40, tenfold_80)]
    assert order == sorted(order, reverse=True)
    assert median(head) > 4 * median(tenfold) > 12 * median(tenfold_80)
    # Cracks multiply the flow by about 1.67, and cannot shorten the life by much more.
    assert median(head) / median(cracked) < 1.8


@pytest.mark.slow
def test_flow_does_not_lower_the_conductivity_in_brackish_water(snyder):
    """Snyder says that it does. The manual reports the difference, and must change if this does."""
    for study in (snyder[4], snyder[6]):
        mean = study.log_conductivity()[0]
        assert mean[-1] > mean[0]


def test_diffusion_alone_leaves_the_conductivity_almost_unchanged(snyder):
    for study in (snyder[1], snyder[3]):
        assert np.ptp(study.log_conductivity()[0]) < 0.05


def test_leached_portlandite_is_deposited_again_deeper_in(snyder):
    portlandite = snyder[4].simulation.profiles.minerals[0, 0, 0]
    assert portlandite[0] == pytest.approx(0, abs=1e-6)
    assert portlandite.max() > 1.01 * 109.5 / 0.074093


def test_the_bounds_are_those_of_scipys_exact_binomial_test(snyder):
    study = snyder[0]
    for years in (0, median(study), 3000):
        failures = int((study.failure_years <= years).sum())
        exact = stats.binomtest(failures, 5).proportion_ci(0.90)
        assert study.pf(years) == failures / 5
        assert study.pf_bounds(years) == pytest.approx(tuple(exact))


def test_draws_have_the_tables_distribution_and_are_independent():
    wall = INPUTS.draw(1000).wall
    logs = np.log10([wall.formation_factor[:, 0], wall.permeability[:, 0]])
    assert logs.mean(axis=1) == pytest.approx([3.34, -18.75])
    assert logs.std(axis=1) == pytest.approx([0.174, 0.75], rel=0.01)
    assert abs(np.corrcoef(logs)[0, 1]) < 0.1


def test_few_specimens_widen_a_row_to_snyders_table_1():
    few = read_transport_table(changed(WALL, "Formation factor specimens", mean=4)).inputs
    drawn = np.log10(few.draw(1000).wall.formation_factor)
    assert (np.quantile(drawn, 0.95) - 3.34) / 0.174 == pytest.approx(2.72, abs=0.02)


def test_draws_beyond_a_rows_limits_are_held_there_and_counted():
    two = read_transport_table(changed(WALL, "Permeability specimens", mean=2)).inputs.draw(100)
    assert two.wall.permeability.max() == 1e-12
    at_limit = np.isin(two.wall.permeability[:, 0], [1e-24, 1e-12])
    assert (two.held["Permeability"] == at_limit).all()


def test_random_ions_are_made_neutral_in_every_draw():
    table = changed(WALL, "Exposure chloride", distribution="Normal", sd=0.05)
    exposure = read_transport_table(table).inputs.draw(20).wall.exposure[:, :, 0]
    assert [-1, 1, 1, -1, -2, 2, 2] @ exposure == pytest.approx(0, abs=1e-9)
    assert exposure[3].std() > 10


def test_a_table_with_nothing_random_is_run_once():
    table = WALL
    for label, mean in [("Formation factor", 2188), ("Permeability", 1e-19), ("Crack width", 0.1)]:
        table = fixed(table, label, mean)
    inputs = read_transport_table(fixed(table, "Crack penetration", 0.4)).inputs
    (study,) = transport_study([inputs], 100, 50, method=COARSE)
    assert len(study.failure_years) == 1
    assert study.pf_bounds(100) == (0, 0)


def refusing(monkeypatch, refused):
    """Makes every step of the realisations that `refused` picks fail to converge."""
    solve = newton.solve_step

    def solve_step(problem, *guess):
        found, converged = solve(problem, *guess)
        return found, converged & ~refused(problem)

    monkeypatch.setattr(newton, "solve_step", solve_step)


def test_a_realisation_that_never_converges_is_reported_and_counts_as_failing(monkeypatch):
    refusing(monkeypatch, lambda problem: problem.outflow[:, 0] > 1e-11)
    (study,) = transport_study([INPUTS], 10, 4, method=COARSE)
    assert study.doubts()[STOPPED] == np.isfinite(study.simulation.stopped).sum() == 1
    assert study.pf(10) == 0.25
    assert np.isfinite(study.log_conductivity()).all()


def test_if_none_converges_there_is_no_answer(monkeypatch):
    refusing(monkeypatch, lambda problem: problem.outflow[:, 0] >= 0)
    (study,) = transport_study([INPUTS], 10, 2, method=COARSE)
    with pytest.raises(ConvergenceError, match="No realisation converged"):
        study.log_conductivity()


def test_progress_rises_in_small_steps_and_can_cancel():
    shares = []

    def progress(share, step):
        shares.append(share)
        if share > 0.2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        transport_study([INPUTS], 100, 2, method=COARSE, progress=progress)
    assert 0 < np.diff(shares).min() <= np.diff(shares).max() < 0.02
