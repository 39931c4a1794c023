import itertools
from dataclasses import replace

import numpy as np
import pytest

from spanlife.addin.validation.cases.life_365 import CASE_2, MONTHS
from spanlife.core.cost.schedule import Option, RepairSearch
from spanlife.core.diffusion import Concrete, Repair, initiation_years
from spanlife.udfs.diffusion.table import read_life_table

DECK = read_life_table(CASE_2, MONTHS).element
MATERIAL = Concrete(6e-12, 0.2)
SHALLOW, DEEP = (
    Option(Repair(0, d, d, MATERIAL), price) for d, price in ((0.035, 100), (0.07, 170))
)


def lasts(schedules, options, target, refinement=3):
    """Whether each of some schedules of one length reaches the target."""
    repairs = []
    for step in zip(*schedules, strict=True):
        depths = np.array([options[option].repair.removed for _, option in step])
        repairs.append(Repair(np.array([year for year, _ in step]), depths, depths, MATERIAL))
    return initiation_years(replace(DECK, repairs=tuple(repairs)), target, refinement) >= target


@pytest.mark.parametrize("target", [11, 12, 13])
def test_the_latest_year_is_the_last_of_all_that_are_enough(target):
    enough = np.flatnonzero(lasts([[(year, 0)] for year in range(1, 12)], [SHALLOW], target)) + 1
    assert RepairSearch(DECK, [SHALLOW], target).latest().schedule == ((enough[-1], 0),)


@pytest.mark.parametrize(("target", "rates"), [(19, (0, 4)), (24, (0, 4)), (24, (5, 2))])
@pytest.mark.slow
def test_the_cheapest_schedule_is_that_of_an_exhaustive_search(target, rates):
    options, ratio = [SHALLOW, DEEP], (100 + rates[0]) / (100 + rates[1])

    def cost(schedule):
        return sum(options[option].price * ratio**year for year, option in schedule)

    plan = RepairSearch(DECK, options, target, rates).cheapest()
    assert lasts([plan.schedule], options, target)
    assert sum(plan.costs) == pytest.approx(cost(plan.schedule))
    for count in (1, 2, 3):
        cheaper = [
            schedule
            for years in itertools.combinations(range(1, target), count)
            for kinds in itertools.product((0, 1), repeat=count)
            # Unrepaired, the deck corrodes in its tenth year.
            if years[0] < 10
            and cost(schedule := list(zip(years, kinds, strict=True))) < sum(plan.costs) - 1e-9
        ]
        assert not cheaper or not lasts(cheaper, options, target, 1).any()


def test_none_may_be_needed_and_none_may_be_enough():
    assert RepairSearch(DECK, [SHALLOW], 9).cheapest().schedule == ()
    assert RepairSearch(DECK, [SHALLOW], 100).latest() is None
    assert (
        RepairSearch(DECK, [Option(Repair(0, 0.003, 0.003, MATERIAL), 1)], 100).cheapest() is None
    )
