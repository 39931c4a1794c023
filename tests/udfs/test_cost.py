"""Costs by hand, chances by closed forms, and the fib result by its own function."""

import math

import pytest
from scipy.special import erfcinv, ndtr, ndtri

from spanlife.addin.validation.cases.life_365 import CASE_1, CASE_2, MONTHS, constant_d
from spanlife.core import InputError
from spanlife.udfs import (
    FIB_BETA,
    FIB_LIFE,
    INITIATION_BETA,
    INITIATION_PF,
    INITIATION_YEARS,
    LCC_COMPARE,
    REPAIR_LIFE,
)
from support.life_tables import HEADER, warned, with_rows

RATIO = 1.018 / 1.02
DECK = with_rows(constant_d(thickness=200), ("Exposed area", "m²", 100))
STEADY_LIFE = (50 / (2 * erfcinv(0.1))) ** 2 / 40
LOG_SD = math.sqrt(math.log(1 + 0.25**2))
SCATTERED = with_rows(constant_d(), ("D28", "mm²/yr", "Lognormal", 40, 10))
REPAIR_HEADER = ["Year (yr)", "Depth (mm)", "D28 (mm²/yr)", "m", "Price ($/m²)"]


def view(name, inputs, alternatives=None, repairs=None, **more):
    """Each row of a table, by its headings."""
    header, *rows = LCC_COMPARE(inputs, alternatives, repairs, table=name, **more)
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_patching_starts_when_propagation_ends_and_is_discounted_by_whole_years():
    (costs,) = view("costs", DECK)
    assert int(STEADY_LIFE + 6) == 17
    assert costs["Construction"] == pytest.approx(20 * (100 + 0.012 * 7770))
    assert costs["Patching"] == pytest.approx(sum(4000 * RATIO**y for y in range(17, 150, 10)))
    assert [row["Year"] for row in view("yearly", DECK)] == [0, *range(17, 150, 10)]
    paid = sum(row["Base case"] for row in view("cash flow", DECK))
    assert paid == pytest.approx(costs["Total at mean inputs"])


def test_steels_inhibitors_and_columns_are_priced_by_volume():
    column = with_rows(
        DECK, ("Shape", None, "Circular"), ("Thickness", "mm", 800), without=["Critical chloride"]
    )
    alternatives = [
        ["Name", "Steel", "Calcium nitrite (L/m³)", "Other first cost ($)"],
        ["A", "epoxy", 20, None],
        ["B", "Stainless", None, 500],
    ]
    volume = math.pi * 0.4**2 * 100 / (math.pi * 0.8)
    expected = [volume * (100 + 93.24 * 1.33 + 20 * 1.5), volume * (100 + 93.24 * 6.6) + 500]
    assert [r["Construction"] for r in view("costs", column, alternatives)] == pytest.approx(
        expected
    )


def test_prices_in_us_units_give_the_same_cost():
    us = with_rows(
        DECK,
        ("Exposed area", "ft²", 1076.391),
        ("Concrete price", "$/yd³", 76.45549),
        ("Black steel price", "$/lb", 0.4535924),
        ("Patching price", "$/ft2", 37.16122),
    )
    assert view("answer", us)[2]["Value"] == pytest.approx(view("answer", DECK)[2]["Value"])


def test_a_sealer_is_reapplied_only_until_patching_starts():
    sealed = with_rows(
        DECK, ("Build-up time", "yr", 5), ("Barrier", None, "Sealer"), ("Reapplications", None, 50)
    )
    life = INITIATION_YEARS(sealed) + 6
    expected = sum(700 * RATIO**year for year in range(0, math.ceil(life), 5))
    assert view("costs", sealed)[0]["Barrier"] == pytest.approx(expected)
    assert view("summary", sealed)[0]["First cost"] == pytest.approx(3864.8 + 700)


@pytest.mark.parametrize(("depth", "patches"), [(30, range(17, 150, 10)), (90, (17, 27))])
def test_patching_stops_at_a_repair_only_if_that_goes_past_the_bar(depth, patches):
    repairs = [REPAIR_HEADER, [30, depth, 0.5, 0, 300]]
    (costs,) = view("costs", DECK, None, repairs)
    assert costs["Repairs"] == pytest.approx(30000 * RATIO**30)
    assert costs["Patching"] == pytest.approx(sum(4000 * RATIO**year for year in patches))
    assert "before the repair in year 30" in warned(REPAIR_LIFE, DECK, repairs)


def test_no_corrosion_is_said_in_words_and_costs_no_patching():
    safe = with_rows(DECK, ("Critical chloride", "% concrete", 0.95))
    (row,), (bars,) = view("summary", safe), view("timeline", safe)
    assert (row["Corrosion starts (yr)"], row["Service life (yr)"]) == ("Over 150", "Over 150")
    assert row["In the simulations"] == "No corrosion within the study period"
    assert row["Life-cycle cost"] == row["First cost"]
    assert (bars["Initiation"], bars["No corrosion"]) == (0, 150)


def test_beta_and_percentiles_of_a_lognormal_life():
    median = STEADY_LIFE * math.exp(LOG_SD**2 / 2)
    ages = [6.0, 9.0, 12.0, 20.0]
    betas = [math.log(median / age) / LOG_SD for age in ages]
    assert INITIATION_BETA(SCATTERED, ages)[0] == pytest.approx(betas, abs=0.01)
    assert INITIATION_PF(SCATTERED, 9) == pytest.approx(ndtr(-betas[1]), abs=1e-4)
    assert INITIATION_BETA(SCATTERED, [1.0, 100.0]) == [["Over 3.4", "Under −3.4"]]
    for row in view("life percentiles", SCATTERED):
        expected = 6 + median * math.exp(LOG_SD * ndtri(row["Percentile"] / 100))
        assert row["Base case"] == pytest.approx(expected, rel=2e-3)


def test_the_chance_of_being_cheapest_follows_a_price_that_all_share():
    inputs = with_rows(
        DECK,
        ("Study period", "yr", 5),
        ("Concrete price", "$/m³", "Normal", 100, 10),
        ("Other first cost", "$", 0),
    )
    # Half the concrete saves 10 m³ at 100 ± 10 $/m³ and 932.40 $ of steel.
    alternatives = [
        ["Name", "Thickness (mm)", "Other first cost ($)"],
        ["A", None, None],
        ["B", 100, 1882.4],
    ]
    chances = [row["Chance cheapest"] for row in view("summary", inputs, alternatives)]
    assert chances == pytest.approx([ndtr(-0.5), ndtr(0.5)], abs=1e-3)
    assert view("answer", inputs, alternatives)[0]["Value"] == (
        "Least cost over 5 years: B, the cheapest in 69% of simulations"
    )


@pytest.mark.parametrize(("target", "name"), [(0, "Thin"), (1.3, "Thick"), (4, "None")])
def test_the_cheapest_that_meets_the_target_may_not_be_the_cheapest(target, name):
    """At 10 years β is 0.7 with 50 mm of cover, and 2.2 with 60 mm."""
    alternatives = [
        ["Name", "Cover (mm)", "Other first cost ($)"],
        ["Thin", 50, 0],
        ["Thick", 60, 1e4],
    ]
    assert (
        view("answer", SCATTERED, alternatives, years=10, target_beta=target)[-1]["Value"] == name
    )


def test_identical_alternatives_tie():
    twins = [["Name"], ["A"], ["B"]]
    assert [row["Chance cheapest"] for row in view("summary", SCATTERED, twins)] == [0.5, 0.5]
    assert "a tie between A and B" in view("answer", SCATTERED, twins)[0]["Value"]


def test_an_alternative_keeps_the_tables_scatter():
    changed = [["Name", "D28 (mm²/yr)"], ["Denser", 20]]
    expected = math.log(2 * STEADY_LIFE * math.exp(LOG_SD**2 / 2) / 20) / LOG_SD
    (row,) = view("summary", SCATTERED, changed, years=20)
    assert row["β at design life"] == pytest.approx(expected, abs=0.005)


def test_the_fib_result_is_that_of_the_fib_functions():
    shared = [
        ("Cover", "mm", "Normal", 60, 6),
        ("Surface chloride", "% binder", "Lognormal", 2, 0.6),
        ("Critical chloride", "% binder", "Normal", 0.6, 0.1),
        ("Initial chloride", "% binder", 0.05),
        ("Temperature", "°C", 12),
    ]
    ours = with_rows(
        constant_d(build_up=10), *shared, ("fib aging exponent", None, 0.3), ("Δx", "mm", 8)
    )
    theirs = with_rows(
        [HEADER], *shared, ("D_RCM", "mm²/yr", 40), ("Aging exponent", None, 0.3), ("Δx", "mm", 8)
    )
    (row,) = view("fib", ours, years=150, simulations=8192)
    assert row["β, fib"] == pytest.approx(FIB_BETA(theirs, 150), abs=0.02)
    fixed = [[*r[:2], None, r[3], None] for r in theirs[1:]] + [["b_e", "K", None, 4800, None]]
    assert row["Years, fib"] == pytest.approx(FIB_LIFE([HEADER, *fixed], 0), rel=1e-3)


def test_the_steps_to_fib_single_out_each_difference():
    steps = [row["Base case"] for row in view("fib steps", CASE_1, monthly_temperatures=MONTHS)]
    assert steps[0] == pytest.approx(INITIATION_YEARS(CASE_1, MONTHS))
    # τ grows as t^(1−m) in both, and integrating D multiplies it by 1 / (1 − m).
    m, months = 0.328, 365.25 / 12 / (0.0767 * 365.25)
    assert steps[6] / steps[5] == pytest.approx((months**m / (1 - m)) ** (1 / (1 - m)), rel=0.015)
    reason = view("fib", CASE_2, monthly_temperatures=MONTHS)[0]["Why they differ"]
    assert reason == "Chiefly, fib has no build-up or barrier, so its time is shorter"


@pytest.mark.parametrize(
    ("alternatives", "repairs", "message"),
    [
        ([["Name"], *([name] for name in "ABCDEFG")], None, "7 rows. Give at most 6"),
        ([["Name"], ["A"], ["a"]], None, '"a" is used twice'),
        ([["Name", "Cover (mm)"], [None, 60]], None, r"Alternative \(row 2\) is blank"),
        ([["Name", "Cover (mm)"], ["A", 250]], None, '"A": .*Cover .* less than the Thickness'),
        ([["Name", "Covr (mm)"], ["A", 60]], None, "Did you mean Cover"),
        ([["Name", "Depth of steel (mm)"], ["A", 60]], None, "Depth of steel .* is not known"),
        (None, [[5, 30, 5, 0, 9]], "Repairs has no header row. .* Year, Removal depth"),
        ([["Name", "Steel"], ["A", "Stainles"]], None, "Did you mean Stainless"),
        ([["Name", "w/cm"], ["A", 0.4]], None, "w/cm would have no effect"),
        ([["Name", "Steel"], ["A", "Stainless"]], None, "Steel would have no effect"),
        ([["Name", "Discount rate (%)"], ["A", 4]], None, "must be the same for all"),
        ([["Name"], ["Deck"]], [["Name", *REPAIR_HEADER], ["Dek", 5, 30, 5, 0, 9]], "mean Deck"),
        ([["Name"], ["A"], ["B"]], [REPAIR_HEADER, [5, 30, 5, 0, 9]], "Alternative .* is blank"),
        (None, [REPAIR_HEADER, [5, 30, 5, 0, None]], "no Repair price"),
    ],
)
def test_a_study_that_makes_no_sense_is_refused(alternatives, repairs, message):
    with pytest.raises(InputError, match=message):
        LCC_COMPARE(DECK, alternatives, repairs)


@pytest.mark.parametrize("steel", ["Stainless", "Epoxy"])
def test_black_steel_does_not_inherit_the_protection_of_the_tables_steel(steel):
    inputs = with_rows(DECK, ("Steel", None, steel), ("Propagation period", "yr", 20))
    with pytest.raises(InputError, match="Steel would have no effect"):
        LCC_COMPARE(inputs, [["Name", "Steel"], ["A", "Black"]])


def test_beta_is_not_read_beyond_the_study_period():
    with pytest.raises(InputError, match="beyond the Study period of 150"):
        LCC_COMPARE(DECK, years=200)


def test_a_study_that_would_take_minutes_is_refused_at_once():
    repairs = [REPAIR_HEADER, *([year, 30, 5, 0, 9] for year in range(40))]
    with pytest.raises(InputError, match="Take at most 4,096"):
        LCC_COMPARE(SCATTERED, None, repairs, simulations=16384)


def test_every_default_price_is_named():
    assert "Patching price 400 $/m²" in warned(LCC_COMPARE, DECK)


def test_galvanized_bars_take_shrp2s_ratio_of_thresholds_and_need_a_price():
    bars = with_rows(DECK, ("Steel", None, "Galvanized"), without=["Critical chloride"])
    same = with_rows(DECK, ("Critical chloride", "% concrete", 0.05 * 1.14 / 0.68))
    assert INITIATION_YEARS(bars) == pytest.approx(INITIATION_YEARS(same))
    with pytest.raises(InputError, match="Galvanized steel price is missing"):
        view("costs", bars)
    (costs,) = view("costs", with_rows(bars, ("Galvanized steel price", "$/kg", 2)))
    assert costs["Construction"] == pytest.approx(20 * (100 + 2 * 0.012 * 7770))


@pytest.mark.parametrize(("exposure", "surface"), [("Garage", 0.8), ("Urban", 0.7), ("Rural", 0.6)])
def test_a_salted_exposure_gives_the_surface_chloride_and_asks_for_its_build_up(exposure, surface):
    chosen = with_rows(DECK, ("Exposure", None, exposure), without=["Surface chloride"])
    same = with_rows(DECK, ("Surface chloride", "% concrete", surface))
    assert INITIATION_YEARS(chosen) == pytest.approx(INITIATION_YEARS(same))
    with pytest.raises(InputError, match="Build-up time is missing: for the exposure"):
        INITIATION_YEARS(with_rows(chosen, without=["Build-up time"]))


def test_a_repair_follows_its_alternatives_number_through_a_new_name_and_a_moved_row():
    alternatives = [["Name", "Number"], ["As built", 1], [None, 2], [None], ["Any name at all", 3]]
    repairs = [["Alternative", *REPAIR_HEADER], [3, 5, 30, 10, 0, 150]]
    costs = view("costs", DECK, alternatives, repairs)
    assert [row["Repairs"] for row in costs] == pytest.approx([0, 15000 * RATIO**5])
    with pytest.raises(InputError, match="3 is used twice"):
        view("costs", DECK, [*alternatives, ["Another", 3]], repairs)
    with pytest.raises(InputError, match="or its Number"):  # a place in the list is no number
        view("costs", DECK, [["Name"], ["A"], ["B"], ["C"]], repairs)
