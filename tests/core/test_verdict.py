import warnings
from dataclasses import replace

import pytest

from spanlife.core import ModelWarning, carbonation, chloride, freeze_thaw
from spanlife.core.reliability import Deterministic, Normal
from spanlife.core.verdict import Note, Unsettled, Verdict, about, on_beta, on_goal
from spanlife.udfs import SPANLIFE_VERDICT
from spanlife.udfs.chloride.table import read_fib_table
from support.tables import SHRP2

MEETS, FAILS, NO_GOAL = on_goal(True, "the goal"), on_goal(False, "the goal"), Verdict("It is 3")
INPUTS = read_fib_table(SHRP2).inputs


@pytest.mark.parametrize(
    ("warning", "statuses"),
    [
        (Note("Read this."), ["pass", "fail", "none"]),
        ("Check this.", ["doubtful", "fail", "none"]),
        (Unsettled("Settle this."), ["doubtful", "doubtful", "none"]),
    ],
)
def test_what_each_class_of_warning_does(warning, statuses):
    for given in (warning, about("Pier 2", warning)):
        assert [each.given([given]).status for each in (MEETS, FAILS, NO_GOAL)] == statuses


def test_the_banner_has_the_gravest_reason_and_never_starts_like_a_pass():
    words = MEETS.given(["Check this.", Note("Read this."), Unsettled("Settle this.")]).words
    assert words == "Doubtful: meets the goal. \nSettle this. See the other warnings too."


@pytest.mark.parametrize("verdict", [MEETS, FAILS, NO_GOAL])
@pytest.mark.parametrize("own", [[], ["First."], [Unsettled("First.")]])
def test_a_sheet_adds_its_doubts_as_a_run_does(verdict, own):
    verdict = verdict.given(own)
    assert SPANLIFE_VERDICT(verdict.words, [["OK"], [None]], "") == verdict.words
    assert SPANLIFE_VERDICT(verdict.words, "Warning: More.") == verdict.given(["More."]).words
    assert "Spoiled." in SPANLIFE_VERDICT(verdict.words, None, "Spoiled.")


@pytest.mark.parametrize(
    ("beta", "error", "status"),
    [
        (1.3004, 0, "doubtful"),
        (1.2996, 0, "doubtful"),
        (1.302, 0.003, "doubtful"),
        (1.302, 0.001, "pass"),
        (1.298, 0.001, "fail"),
    ],
)
def test_a_margin_inside_the_error_is_doubtful_on_either_side(beta, error, status):
    assert on_beta(beta, error, 100, 1.3).status == status


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"temperature": Normal(14.6, 8.7)}, "temperature is 14.6.* °C .* to K"),
        ({"cover": Normal(50, 6)}, "cover is 50.* mm .* to m"),
        ({"cover": Normal(2, 0.24)}, "cover is 2.* inches"),
        ({"migration_coefficient": Deterministic(10)}, "1e-12 m²/s"),
    ],
)
def test_the_core_names_the_unit_of_a_value_that_is_not_in_its_own(change, words):
    inputs = replace(INPUTS, **change)
    with pytest.warns(ModelWarning, match=words):
        chloride.fib_curve(inputs, [100])
    with pytest.warns(ModelWarning, match=words):
        chloride.service_life(inputs)


def test_the_other_models_name_the_unit_too_and_right_units_are_silent():
    fixed = map(Deterministic, (60, 7 / 365, 1e-3, 0, 0))
    with pytest.warns(ModelWarning, match="cover is 40"):
        carbonation.carbonation_curve(carbonation.CarbonationInputs(Normal(40, 8), *fixed), [50])
    with pytest.warns(ModelWarning, match="strength is 31.* MPa"):
        freeze_thaw.freeze_reliability(
            freeze_thaw.FreezeMixes(2e-4, 0.06, 31, 0.45, 0.3, 0.75, 1e-3)
        )
    with warnings.catch_warnings(action="error"):
        assert chloride.fib_curve(INPUTS, [100]).beta[0] > 1.3
