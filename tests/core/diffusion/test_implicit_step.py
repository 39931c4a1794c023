import numpy as np
import pytest

from spanlife.core.diffusion.implicit_step import implicit_step


@pytest.mark.parametrize("runs", [1, 7, 600])
def test_a_step_solves_each_cells_balance_however_many_runs_there_are(runs):
    random, cells = np.random.default_rng(runs), 12
    volumes, resistance, contents = np.exp(random.normal(0, 2, (3, cells, runs)))
    surface = random.uniform(0, 5, runs)
    found = implicit_step(volumes, resistance, contents, surface)
    for run in range(min(runs, 20)):
        flow = 1 / resistance[:, run]
        balance = np.diag(volumes[:, run] + flow + np.append(flow[1:], 0))
        balance -= np.diag(flow[1:], 1) + np.diag(flow[1:], -1)
        known = volumes[:, run] * contents[:, run]
        known[0] += flow[0] * surface[run]
        assert found[:, run] == pytest.approx(np.linalg.solve(balance, known), rel=1e-9)
