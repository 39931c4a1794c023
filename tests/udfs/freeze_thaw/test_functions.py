import numpy as np
import pytest

from spanlife.core import InputError, ModelWarning
from spanlife.core.freeze_thaw import FreezeMixes, freeze_reliability
from spanlife.udfs import FREEZE_BETA, FREEZE_PF, SPANLIFE_CHECK
from support.peers import pystra_freeze

MPA = 3500 * 0.006894757
F1, F2 = (0.2, 6.5, MPA, 0.5, 30, 0.85), (0.2, 7, MPA, 0.45, 31, 0.75)
RATES = [[11, 5, 4.4]]


def test_table_2s_probabilities():
    assert FREEZE_PF(*F1, RATES)[0] == pytest.approx([1.22e-2, 0.0060e-2, 0.0020e-2], rel=0.02)


def test_the_core_takes_si():
    result = freeze_reliability(FreezeMixes(0.2e-3, 0.07, MPA * 1e6, 0.45, 0.31, 0.75, 5 / 3600))
    assert result.beta == pytest.approx([3.9062], abs=1e-4)


def test_defaults_and_us_units():
    assert FREEZE_BETA(*F1[:4]) == pytest.approx(3.8483, abs=1e-4)
    assert FREEZE_BETA(0.2 / 25.4, "6.5%", 3500, 0.5, units="us") == pytest.approx(3.8483, abs=1e-4)
    us = FREEZE_BETA(0.2 / 25.4, 6.5, 3500, 0.5, None, None, 11 * 1.8, "US")
    assert us == pytest.approx(2.2568, abs=1e-4)


def test_a_column_of_mixes_matches_pystra():
    mixes = np.random.default_rng(1).uniform([0.15, 3, 3000, 0.38], [1.0, 8, 8000, 0.58], (25, 4))
    columns = (mixes / [25.4, 1, 1, 1]).T[:, :, None].tolist()
    expected = [float(np.ravel(pystra_freeze(*mix).getBeta())[0]) for mix in mixes]
    assert min(expected) < 0 < 4 < max(expected)
    assert np.ravel(FREEZE_BETA(*columns, units="US")) == pytest.approx(expected, abs=1e-3)


def test_form_converges_over_everything_that_is_accepted():
    low, high = [0.04, 0.2, 3, 0.2, 10, 0.05, 0.01], [1.5, 20, 200, 1, 60, 0.45, 100]
    mixes = np.exp(np.random.default_rng(2).uniform(np.log(low), np.log(high), (20_000, 7)))
    assert np.isfinite(FREEZE_BETA(*mixes.T[:, :, None].tolist())).all()


def test_leaving_the_range_of_validity_warns():
    with pytest.warns(ModelWarning, match=r"porosity \(row 2 of the range\) is 0.407"):
        FREEZE_PF(0.2, 6, 30, 0.5, 30, [[0.85], [0.4]])
    assert SPANLIFE_CHECK("FREEZE_PF", *F1) == "OK"
    assert SPANLIFE_CHECK("FREEZE_PF", *F1[:5], 0.4).startswith("Warning: Capillary porosity")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0.2, 6, 3500, 0.45), 'strength is 3500 MPa. Did you mean psi\\? Then set units to "US"'),
        ((0.008, 6, 30, 0.45), "Did you mean in"),
        ((0.2, 6, 3500, 0.45, 30, None, None, "US"), "Did you mean mm"),
        ((0.2, 0.06, 30, 0.45), "not as a fraction"),
        ((0.2, 6, 30, 0.3, 30, 1), "no capillary pores"),
        (([[0.2], [0.3]], [[6], [None]], 30, 0.45), r"air_pct \(row 2 of the range\) is blank"),
        (([[0.2], [0.3]], [[6], [5], [4]], 30, 0.45), "ranges differ in size"),
        ((0.2, 6, "3,500", 0.45), "could mean 3500 or 3.500"),
        ((0.2, 6, 30, 0.45, "#N/A"), "paste_pct holds #N/A"),
        ((0.2, 6, 30, 0.45, 30, None, None, "cgs"), 'Enter "SI" or "US"'),
    ],
)
def test_bad_mixes(arguments, message):
    with pytest.raises(InputError, match=message):
        FREEZE_PF(*arguments)
