from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spanlife.core import InputError
from spanlife.core.chloride import FibInputs, cover_needed, fib_design, largest_migration
from spanlife.core.chloride.fib_design_table import DesignTable
from spanlife.core.chloride.fib_reliability import FibSolver
from spanlife.core.chloride.fib_terms import SharedTerms
from spanlife.core.reliability import Beta, Deterministic, Lognormal, Normal, Uniform
from spanlife.core.reliability.curve import ages
from spanlife.udfs.chloride.table import read_fib_table
from support.tables import SHRP2

BASE = read_fib_table(SHRP2).inputs


def laws(low, high, cov):
    def shapes(mean):
        sd = cov * mean
        return st.sampled_from(
            [
                Deterministic(mean),
                Normal(mean, sd),
                Lognormal(mean, sd),
                Uniform(mean - sd, mean + sd),
                Beta(mean, sd, mean - 2 * sd, mean + 4 * sd),
            ]
        )

    return st.floats(low, high).flatmap(shapes)


CASES = st.builds(
    FibInputs,
    laws(0.3, 3, 0.25),
    st.sampled_from([Deterministic(0), Deterministic(0.1)]),
    laws(0.8, 5, 0.4),
    laws(0.03, 0.1, 0.1),
    st.sampled_from([Deterministic(0), Deterministic(0.0127), Beta(0.009, 0.0056, 0, 0.05)]),
    laws(0.2, 0.7, 0.2),
    laws(278, 300, 0.015),
    laws(1e-12, 2e-11, 0.2),
)


@settings(max_examples=40)
@given(CASES, st.sampled_from([25, 100]), st.sampled_from([0, 1.3, 3]))
@pytest.mark.slow
def test_a_cell_agrees_with_the_single_search_for_any_inputs(inputs, years, target):
    table = DesignTable(years, target)
    for shared, single in (
        (table.cover_needed, cover_needed),
        (table.largest_migration, largest_migration),
    ):
        found, expected = shared(inputs), single(inputs, years, target)
        assert found.outcome == expected.outcome
        assert found.value == pytest.approx(expected.value, rel=5e-4, abs=0)


def test_an_ordinary_cell_needs_no_single_search(monkeypatch):
    monkeypatch.delattr(fib_design, "cover_needed")
    monkeypatch.delattr(fib_design, "largest_migration")
    table = DesignTable(100, 1.5)
    assert table.cover_needed(BASE).value / 0.0254 == pytest.approx(2.243, abs=0.001)
    assert table.largest_migration(BASE).outcome == "found"


def test_a_life_or_target_out_of_range_is_refused():
    for years, target in ((-1, 1.3), (100, 9)):
        with pytest.raises(InputError):
            DesignTable(years, target).cover_needed(BASE)


def test_sharing_terms_changes_no_digit():
    shared = SharedTerms()
    for name in ("cover", "temperature", "surface_chloride", "reference_temperature"):
        given = getattr(BASE, name)
        inputs = replace(BASE, **{name: given.with_mean(1.02 * given.mean)})
        alone, together = (
            FibSolver(inputs, s).probabilities(ages(100)) for s in (SharedTerms(), shared)
        )
        assert alone.tolist() == together.tolist()
