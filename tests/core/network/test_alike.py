"""Designs that are solved together, against a closed form and against sampling."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from scipy.special import erfcinv

from spanlife.core.chloride import FibInputs, fib_curve, fib_margin, service_life
from spanlife.core.network.alike import SCALED, SHIFTED, Question, solved_together
from spanlife.core.reliability import Beta, Lognormal, Normal, Uniform, quasi_monte_carlo

DECK = FibInputs(
    Beta(0.6, 0.15, 0.2, 2), Normal(0.1, 0.04), Lognormal(1.75, 0.875), Normal(0.05, 0.006),
    Normal(0.009, 0.003), Beta(0.6, 0.15, 0, 1), Normal(288, 8), Normal(1e-11, 2e-12),
)  # fmt: skip


def together(*question):
    return solved_together([Question(*question)])[0]


def with_own_scatter(inputs, random):
    given = {name: getattr(inputs, name) for name in (*SCALED, *SHIFTED)}
    changes = {n: replace(each, sd=each.sd * random.uniform(0.6, 1.6)) for n, each in given.items()}
    return replace(inputs, **changes)


def varied(random):
    return replace(
        DECK,
        cover=DECK.cover.with_mean(random.uniform(0.03, 0.09)),
        surface_chloride=DECK.surface_chloride.scaled(random.uniform(0.5, 2)),
        migration_coefficient=DECK.migration_coefficient.scaled(random.uniform(0.4, 2)),
        temperature=DECK.temperature.with_mean(random.uniform(279, 296)),
    )


@pytest.mark.parametrize("own_scatter", [(), ("cover", "migration_coefficient")])
def test_it_equals_the_closed_form_of_a_lognormal_cover_and_coefficient(own_scatter):
    """The surface chloride's scatter counts for next to nothing at so high a content."""
    cover, migration, surface = Lognormal(0.057, 0.02), Lognormal(3e-12, 2e-12), 1e9
    inputs = FibInputs(0.6, 0, Lognormal(surface, 0.04 * surface), cover, 0, 0, 293, migration)
    of_cover, of_migration = (math.log1p((each.sd / each.mean) ** 2) for each in (cover, migration))
    reach = 4 * erfcinv(0.6 / surface) ** 2 * 3e-12 * 31557600
    middle = 2 * math.log(0.057) - of_cover - math.log(reach) + of_migration / 2
    sd = math.sqrt(4 * of_cover + of_migration)
    betas, life = together(inputs, [0.2, 0.7], 1.3, own_scatter)
    assert betas == pytest.approx([(middle - math.log(age)) / sd for age in (0.2, 0.7)], abs=2e-4)
    assert life.value == pytest.approx(math.exp(middle - 1.3 * sd), rel=2e-4)


def test_it_agrees_with_sampling_the_readable_limit_state():
    inputs = varied(np.random.default_rng(1))
    sampled = quasi_monte_carlo(partial(fib_margin, 63), inputs.variables(), samples=2**19)
    assert together(inputs, [63], 1.3)[0][0] == pytest.approx(sampled.beta, abs=0.002)


def is_answered_as_alone(question, found):
    if found:
        inputs, ages, *_ = question
        life = service_life(inputs)
        assert found[0] == pytest.approx(fib_curve(inputs, ages).beta, abs=3e-4, rel=1e-4)
        assert found[1].outcome == life.outcome
        assert found[1].value == pytest.approx(life.value, rel=1e-3)
    return bool(found)


def test_it_gives_what_the_worksheet_functions_give():
    random = np.random.default_rng(2)
    questions = [
        Question(varied(random), [0, random.uniform(1, 120), 1000], 1.3) for _ in range(40)
    ]
    assert sum(map(is_answered_as_alone, questions, solved_together(questions))) >= 25


@pytest.mark.parametrize("own", [(), pytest.param((*SCALED, *SHIFTED), marks=pytest.mark.slow)])
def test_designs_of_several_kinds_keep_their_places_in_one_list(own):
    """Of two families, and with some that are left to the ordinary solver, all in one list."""
    random = np.random.default_rng(2)
    designs = [
        with_own_scatter(varied(random), random) if own else varied(random) for _ in range(40)
    ]
    designs[::4] = [replace(each, aging_exponent=Beta(0.4, 0.1, 0, 1)) for each in designs[::4]]
    designs[1::13] = [replace(each, cover=0.05) for each in designs[1::13]]
    questions = [Question(each, [0, random.uniform(1, 120), 1000], 1.3, own) for each in designs]
    assert sum(map(is_answered_as_alone, questions, solved_together(questions))) >= 22


@pytest.mark.parametrize(("target", "outcome"), [(-3, "always met"), (3, "never met")])
def test_a_target_outside_the_curve(target, outcome):
    assert together(replace(DECK, initial_chloride=0.4), [50], target)[1].outcome == outcome


@pytest.mark.parametrize(
    "changes",
    [
        {"cover": 0.05},
        {"surface_chloride": Uniform(1, 3)},
        {"aging_exponent": 1},  # β is level, so there is no sure crossing
    ],
)
def test_a_design_that_is_not_smooth_is_left_to_the_ordinary_solver(changes):
    inputs = replace(DECK, **changes)
    assert together(inputs, [50], fib_curve(inputs, [50]).beta[0] - 1e-12) is None


def test_a_far_tail_that_interpolation_overshoots_is_not_taken_for_certainty():
    """When new, only a cover of zero fails, so β is the cover's mean over its sd."""
    new = replace(DECK, initial_chloride=0.1, transfer_function=0)
    covers = [Normal(0.0835, 0.0835 / beta) for beta in np.linspace(5.5, 6.9, 30)]
    questions = [Question(replace(new, cover=each), [0], 1.3, ["cover"]) for each in covers]
    errors = [
        found[0][0] - cover.mean / cover.sd
        for cover, found in zip(covers, solved_together(questions), strict=True)
        if found
    ]
    assert max(errors, default=0) < 0.02
