"""The forecast from rating and age, its totals, and its scores."""

import numpy as np
import pytest
from scipy.stats import mannwhitneyu

from spanlife.core.network import forecast
from spanlife.core.network.backtest import order_score
from spanlife.core.network.markov_fit import fit_markov
from support.inventories import nbi_line, shared_file, write_lines, write_nbi
from support.workbooks import schema_errors


def simulated(count, years, exponent=0.6, seed=1):
    """Each drop of one rating comes after an exponential wait of 12 years, at the age of 30."""
    rng = np.random.default_rng(seed)
    before, ages = rng.integers(5, 9, count), rng.integers(3, 90, count)
    drops = rng.poisson(years / 12 * ((ages + 5) / 35) ** exponent)
    return before, np.maximum(before - drops, 0), ages


def test_a_history_gives_back_the_effect_of_age():
    before, after, ages = (each.astype(float) for each in simulated(6000, 4))
    steps = np.full(6000, 4.0)
    chain = fit_markov(before, after, steps, forecast.RATINGS, 50).chain
    assert forecast.with_ages(chain, before, after, steps, ages).exponent == pytest.approx(
        0.6, abs=0.1
    )


@pytest.mark.parametrize("years", [1, 20, 100])
def test_a_worse_rating_or_an_older_deck_is_never_less_likely_to_be_poor(years):
    ratings, ages = np.repeat(np.arange(9.0, 3, -1), 5), np.tile([0.0, 10, 40, 80, 150], 6)
    assert (np.diff(forecast.default_forecast().chance_poor(ratings, ages, years)) > -1e-12).all()


def test_the_auc_is_mann_and_whitneys_and_ties_share_the_top_tenth():
    rng = np.random.default_rng(2)
    scores = rng.integers(0, 6, 200).astype(float)
    poor = rng.random(200) < scores / 10
    expected = mannwhitneyu(scores[poor], scores[~poor]).statistic / poor.sum() / (~poor).sum()
    assert order_score(poor, scores).auc == pytest.approx(expected)
    assert order_score(poor, np.zeros(200)) == pytest.approx((0.5, 0.1))


def test_a_backtest_of_simulated_files(spanlife):
    before, after, ages = simulated(1500, 10)
    for name, ratings, date in (("early.txt", before, "610"), ("late.txt", after, "620")):
        rows = zip(ratings, ages, strict=True)
        write_nbi(
            name,
            *(
                nbi_line(n, DECK_COND=str(r), YEAR_BUILT=str(2010 - a), DATE=date)
                for n, (r, a) in enumerate(rows)
            ),
        )
    found = spanlife("backtest", "early.txt", "late.txt", "--json").json
    assert (found["decks"], found["became_poor"]) == (1500, (after <= 4).sum())
    assert found["held_out_poor"] == pytest.approx(found["became_poor"], rel=0.1)
    assert found["auc"] >= found["baseline_auc"] - 1e-9
    assert found["calibration"][-1]["observed"] == pytest.approx((after[before == 5] <= 4).mean())
    assert "earlier file first" in spanlife("backtest", "late.txt", "early.txt").refusal


@pytest.mark.slow
def test_west_virginia_is_forecast_within_a_quarter_from_its_other_counties(spanlife):
    files = shared_file("WV10_half.txt"), shared_file("WV22_half.txt")
    found = spanlife("backtest", *files, "--json").json
    assert found["held_out_poor"] == pytest.approx(found["became_poor"], rel=0.25)
    assert found["forecast_poor_low"] < found["became_poor"] < found["forecast_poor_high"]
    assert found["auc"] >= found["baseline_auc"] - 1e-4


def test_the_totals_follow_a_known_pace_and_reach_the_workbook_and_the_pdf(spanlife):
    write_lines("h.csv", "Before,After,Interval", *["5,5,1"] * 90, *["5,4,1"] * 10)
    header = "ID,Age,Rating,Owner,District,Deck area (m²),Latitude,Longitude"
    rows = [
        "a,40,5,State,1,100,38.1,-80.2",
        "b,40,5,City,2,300,38.5,-80.9",
        "c,9,3,City,2,50,39,-81",
    ]
    options = "--history", "h.csv", "--horizon", 10, "--pdf", "a.pdf", "--json"
    found = spanlife("batch", write_lines("i.csv", header, *rows), *options).json
    chance, last = 1 - 0.9**10, found["by_year"][-1]
    assert (found["poor_now"], found["rank_by"]) == (1, "condition")
    assert (last["expected_poor"], last["area_m2"]) == pytest.approx(
        (1 + 2 * chance, 50 + 400 * chance), rel=1e-4
    )
    assert last["low"] < last["expected_poor"] < last["high"]
    assert not schema_errors(found["report"])
    assert found["pdf"] == "a.pdf"
