"""The verdict on a comparison of alternatives by life-cycle cost."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from spanlife.core.cost.alternatives import Study, by_alternative, study_of
from spanlife.core.cost.comparison import Comparison
from spanlife.core.cost.parameters import ALL_PARAMETERS
from spanlife.core.diffusion.assessment import sampled_doubts
from spanlife.core.diffusion.checks import late_repairs
from spanlife.core.diffusion.element import NO_SEASONS
from spanlife.core.diffusion.sampling import standard_error
from spanlife.core.entry_checks import entries_of
from spanlife.core.names import quoted
from spanlife.core.verdict import Unsettled, Verdict, beta_goal, on_goal


@dataclass(frozen=True)
class Goal:
    """The design life, and the β against the start of corrosion that is wanted then."""

    years: float
    target: float


@dataclass(frozen=True)
class CostAssessment:
    """The verdict with its doubts, and each alternative's lives and costs."""

    verdict: Verdict
    comparison: Comparison


def assess(
    common: Mapping[str, Any],
    alternatives: Mapping[str, Mapping[str, Any]],
    years: float = 100,
    target_beta: float = 1.3,
    simulations: int = 2048,
) -> CostAssessment:
    """The cheapest alternative, whether it meets a target β, and every doubt.

    Args:
        common: The inputs that all share, by key, as for `diffusion.assess`. Prices are in dollars
            for a m³, kg or m², and rates in percent.
        alternatives: Each one's name, and the inputs in which it differs. A number keeps the
            scatter of the common input.
        years: The design life, which must be within the `study_period`.
        target_beta: The reliability index to be met then.
        simulations: Rounded up to a power of two.

    Source: the Life-365 method, as in Khan and Alhasan (2023), §3.1.
    """
    optional = [replace(parameter, required=False) for parameter in ALL_PARAMETERS]
    own = {name: entries_of(values, optional) for name, values in alternatives.items()}
    study = study_of(entries_of(common, ALL_PARAMETERS), NO_SEASONS, own or {"Base case": None}, {})
    study.require_within(years)
    compared = study.compared(simulations)
    return CostAssessment(comparison_verdict(study, compared, Goal(years, target_beta)), compared)


def share_in_words(probability: float) -> str:
    """Sampling cannot show certainty."""
    if probability > 0.99:
        return "over 99%"
    return "under 1%" if probability < 0.01 else f"{probability:.0%}"


def least_cost(comparison: Comparison) -> str:
    best, *others = comparison.ranking
    name, period = comparison.assessed[best].name, f"over {comparison.period:,.10g} years"
    if not others:
        return f"Life-cycle cost {period}: ${comparison.assessed[best].mean_cost:,.0f} for {name}"
    if tied := [comparison.assessed[i].name for i in others if comparison.tied(best, i)]:
        return f"Least cost {period}: a tie between {' and '.join((name, *tied))}"
    if comparison.runs == 1:
        return f"Least cost {period}: {name}. No input is uncertain, so how sure is not known"
    chance = share_in_words(comparison.wins[best].mean())
    return f"Least cost {period}: {name}, the cheapest in {chance} of simulations"


def doubts(comparison: Comparison) -> Iterator[str]:
    """What only the results can show."""
    yield from by_alternative(
        {
            each.name: list(
                late_repairs(
                    each.alternative.design, each.at_means.initiation[0], comparison.period
                )
            )
            for each in comparison.assessed
        }
    )
    best, *others = comparison.ranking
    if not others or comparison.tied(best, others[0]):
        return
    first, second = comparison.assessed[best], comparison.assessed[others[0]]
    saving = second.simulated.cost - first.simulated.cost
    if saving.mean() < 2 * standard_error(saving):
        yield Unsettled(
            f"{quoted(first.name)} and {quoted(second.name)} cost the same, within the sampling "
            "error. Take more simulations, or choose on other grounds."
        )
    chances = comparison.wins.mean(axis=1)
    if chances.max() > chances[best]:
        likeliest = comparison.assessed[int(chances.argmax())]
        yield (
            f"{quoted(first.name)} has the least mean cost, but "
            f"{quoted(likeliest.name)} is the cheapest more often. "
            "Choose between them on other grounds."
        )


def comparison_verdict(study: Study, comparison: Comparison, goal: Goal) -> Verdict:
    """On the cheapest alternative, and whether it meets the target β."""
    best = comparison.ranking[0]
    beta = comparison.assessed[best].beta(goal.years)
    verdict = on_goal(
        beta.beta >= goal.target,
        f"{beta_goal(goal.target, goal.years)} if the cheapest is built. {least_cost(comparison)}",
    )
    sampling = sampled_doubts(beta, study.given[best], goal.target)
    return verdict.given((*study.warnings, *doubts(comparison), *sampling))
