"""A whole bridge, against the single models, closed forms and statsmodels."""

import math

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats

from spanlife.core import InputError
from spanlife.core.bridge import Element, assess
from spanlife.udfs import (
    BRIDGE_DESIGN,
    CARB_BETA,
    FIB_BETA,
    FIB_PRESET,
    FREEZE_BETA,
    RAPID_TEST,
    SPANLIFE_CHECK,
)
from spanlife.udfs.chloride.table import read_fib_table
from support.bridges import DECK, FLY_ASH, MIX, PAIRS, lists, varied
from support.tables import CLOSE, SHRP2, SHRP2_BETA, changed

# The deck, typed out from Khan and Alhasan's Tables 3-2, 3-6, 5-2, 5-3 and 6-4.
BY_HAND = [
    ["Parameter", "Unit", "Distribution", "Mean", "Std dev", "Lower", "Upper"],
    ["Critical chloride", "% binder", "Beta", 0.6, 0.15, 0.2, 2],
    ["Initial chloride", "% binder", "Deterministic", 0.1, None, None, None],
    ["Surface chloride", "% binder", "Lognormal", 3, 1.5, None, None],
    ["Cover", "in", "Normal", 3, 0.24, None, None],
    ["Transfer function", "in", "Beta", 0.35, 0.22, 0, 2],
    ["Aging exponent", None, "Beta", 0.6, 0.15, 0, 1],
    ["Temperature", "°F", "Normal", 50, 3.6, None, None],
    ["Migration coefficient", "1e-9 in²/s", "Normal", 8.68, 1.736, None, None],
]
COLUMNS = "name", "zone", "cover", "mix", "steel", "years", "freezing"
AIR = ["A", 5000, 0.75, 6, 0.007]


def element(**changes):
    return list((dict(zip(COLUMNS, DECK, strict=True)) | changes).values())


def part(name="elements", target=1.3, **rows):
    return BRIDGE_DESIGN(*lists(**rows), target, name)


def first(name="elements", **rows):
    return part(name, **rows)[1]


def said(**rows):
    return SPANLIFE_CHECK("BRIDGE_DESIGN", *lists(**rows))


def site(**means):
    rows = lists().site[1:]
    for row in rows:
        row[3] = means.get(row[0].split()[0].lower(), row[3])
    return rows


def test_an_element_is_the_published_table_and_its_cover_just_meets_the_target():
    name, beta, verdict, cover, governs, _ = first()
    assert (name, verdict, governs) == ("Deck", "Meets", "Chloride")
    assert beta == pytest.approx(FIB_BETA(BY_HAND), abs=1e-6)
    assert FIB_BETA(changed(BY_HAND, "Cover", mean=cover)) >= 1.3
    assert FIB_BETA(changed(BY_HAND, "Cover", mean=cover - 0.01)) < 1.3
    assert FIB_BETA(part("inputs")) == pytest.approx(beta)


def test_the_verdict_names_every_element_that_fails():
    rows = [DECK, *(element(name=name, cover=1.5) for name in ("Barrier", "Pier", "Cap", "Wall"))]
    expected = "Does not meet the target in 4 of 5 elements: Barrier, Pier, Cap, Wall"
    assert part("verdict", elements=rows) == expected


def test_any_ratio_within_the_table_is_interpolated_here_and_in_a_preset():
    between = 8.68 + 0.4 * (10.7 - 8.68)
    assert first("mixes", mixes=[["A", "Fly ash", 0.42]])[1] == pytest.approx(between)
    for name in ("Fly ash 0.42", "CEM I + fly ash, w/c 0.42", "fly ash w/cm .42"):
        rows = {row[0]: row for row in FIB_PRESET("fib", name)}
        assert rows["Migration coefficient"][3:5] == pytest.approx([between, 0.2 * between])
        assert rows["Aging exponent"][3] == 0.6
    with pytest.raises(InputError, match=r"Enter 0\.40 to 0\.60"):
        FIB_PRESET("fib", "Fly ash 0.38")


def test_a_typed_temperature_and_a_weather_file_give_the_yearly_scatter():
    expected = FIB_BETA(changed(BY_HAND, "Temperature", mean=45))
    days = np.arange("2021-01-01", "2022-01-01", dtype="datetime64[D]")
    daily = [[str(day), 55, 35] for day in days]
    assert first(site=site(temperature=45))[1] == pytest.approx(expected, abs=1e-6)
    assert first(daily=daily)[1:3] == [pytest.approx(expected, abs=1e-6), "Meets"]
    assert "below the weather's 45" in part("verdict", daily=daily, site=site(temperature=38))


@pytest.mark.slow
def test_carbonation_governs_where_there_is_next_to_no_salt():
    zones = [["Dry", 0.11, 0.03, "No", 50]]
    rows = {"zones": zones, "mixes": [["A", "CEM III/B", 0.6]]}
    _, beta, verdict, cover, governs, why = first(elements=[element(zone="Dry", cover=1)], **rows)
    table = [
        BY_HAND[0][:5],
        ["Cover", "in", "Normal", 1, 0.24],
        ["RH", "%", "Deterministic", 40],
        ["Curing", "days", "Deterministic", 7],
        ["R^-1", "1e-11 (m²/s)/(kg/m³)", "Normal", 80, 0.69 * 80**0.78],
        ["p_SR", None, "Deterministic", 0],
    ]
    assert (verdict, governs, why.startswith("Carbonation: Does not")) == (
        "Does not meet",
        "Carbonation",
        True,
    )
    assert beta == pytest.approx(CARB_BETA(table), abs=1e-6)
    table[1][3] = cover
    assert CARB_BETA(table) == pytest.approx(1.31, abs=0.011)


@pytest.mark.parametrize(
    ("air", "w_cm", "words"),
    [
        (AIR, 0.40, "Meets β"),
        (AIR, 0.42, "Does not meet ACI 318 F3: w/cm"),
        (["A", 4800, 0.75, 6, 0.007], 0.40, "Does not meet ACI 318 F3: strength"),
        (["A", 5000, 0.375, 5.5, 0.007], 0.40, "Does not meet ACI 318 F3: air"),
        (["A", 5000, 1.5, 4.2, 0.007], 0.40, "Meets β"),
        (["A", 5000, 0.75, 6, 0.010], 0.40, "over the customary 0.008 in"),
        (["A", 5000, 0.75, 6], 0.40, "the air voids are not known"),
        (None, 0.40, "has no row in Air voids"),
    ],
)
def test_class_f3(air, w_cm, words):
    rows = {"elements": [element(freezing="F3")], "mixes": [["A", FLY_ASH, w_cm]]}
    verdict = part("verdict", air_voids=[air] if air else [], **rows)
    assert words in verdict
    assert verdict.startswith("Meets") is (words == "Meets β")


@pytest.mark.parametrize("voids", [[None, 600, None], [None, None, 600 * 0.05 / 4]])
def test_air_voids_as_astm_c457_reports_them(voids):
    spacing = 3 / 600 * (1.4 * (1 + 28 / 5) ** (1 / 3) - 1)
    rows = {"elements": [element(freezing="F2")], "mixes": [["A", FLY_ASH, 0.45]]}
    beta = first("mechanisms", air_voids=[["A", 5000, 0.75, 5, *voids, 28]], **rows)[3]
    assert beta == pytest.approx(FREEZE_BETA(spacing, 5, 5000, 0.45, 28, None, None, "US"))


def test_epoxy_gets_no_credit_and_says_so():
    rows = {"elements": [element(steel="epoxy-coated")]}
    assert first(**rows)[1] <= first()[1]
    assert first(**rows)[2] == "Meets"
    assert "gives an epoxy coating no credit" in said(**rows)


def test_a_pass_that_rests_on_the_literature_is_doubtful_until_someone_vouches_for_it():
    thick, thin = ([element(steel="Stainless 316LN", cover=cover)] for cover in (3, 1.5))
    assert first(elements=thick)[2] == "Meets"
    assert "need more testing" in first(elements=thin)[5]
    approved = [["Stainless 316LN", "Lognormal", 4.79, 1.53, None, None, "Owner's memo 12"]]
    assert first(elements=thin, steels=approved)[2] == "Meets"


@pytest.mark.parametrize("steel", ["Epoxy coated", "Galvanized", "Stainless 316LN"])
def test_a_preset_bar_can_be_used_as_chosen(steel):
    row = next(row for row in FIB_PRESET("fib", steel) if row[0] == "Critical chloride")
    table = [[*SHRP2[0], "Source"], row, *([*each, None] for each in SHRP2[2:])]
    assert FIB_BETA(table) > 1
    assert "average from the literature" in SPANLIFE_CHECK("FIB_BETA", table)


@pytest.mark.parametrize(
    ("charge", "name"),
    [(99, "Negligible"), (100, "Very low"), (1500, "Low"), (4000, "Moderate"), (4001, "High")],
)
def test_coulombs_give_the_class_the_formation_factor_and_an_estimate(charge, name):
    resistivity = 60 * (math.pi * 0.0475**2) * 21600 / (charge * 0.05)
    factor, porosity = resistivity / 0.127, 0.3 * 0.4 / (0.4 + 1 / 3.15)
    found = [row[1] for row in RAPID_TEST(charge, None, 0.4)]
    assert found[:3] == [name, pytest.approx(factor), pytest.approx(2030 / factor / porosity)]
    assert "Estimate from physics" in found[4]
    assert RAPID_TEST(None, 1.9 * resistivity / 10, 0.4)[1][1] == pytest.approx(factor)


@pytest.mark.parametrize("cover", [1.5, 5])
def test_with_no_paired_tests_a_rapid_test_is_doubtful_either_way(cover):
    verdict = part("verdict", elements=[element(cover=cover)], mixes=[[*MIX, None, 1200]])
    assert verdict.startswith("Doubtful")
    assert "Mixes: Charge (cell E2)" in verdict


@pytest.mark.parametrize(("column", "value"), [(2, 1500), (3, 23)])
def test_paired_tests_carry_their_prediction_interval_into_beta(column, value):
    x, y = (np.log([pair[i] for pair in PAIRS]) for i in (column, 1))
    predicted = sm.OLS(y, sm.add_constant(x)).fit().get_prediction([1, math.log(value)])
    centre, upper = predicted.predicted_mean[0], predicted.conf_int(obs=True, alpha=0.1)[0, 1]
    variance = ((upper - centre) / stats.norm.ppf(0.95)) ** 2
    mean = math.exp(centre + variance / 2)
    sd = mean * math.sqrt(math.exp(variance) * 1.04 - 1)
    table = changed(BY_HAND, "Migration coefficient", distribution="Lognormal", mean=mean, sd=sd)
    mix = [*MIX, None, *([value, None] if column == 2 else [None, value])]
    row = first(mixes=[mix], paired_tests=PAIRS)
    assert row[1:3] == [pytest.approx(FIB_BETA(table), abs=1e-6), "Meets"]


def test_paired_tests_are_not_trusted_beyond_what_they_show():
    assert "outside the range" in part("verdict", mixes=[[*MIX, None, 400]], paired_tests=PAIRS)
    assert "a relation needs 5" in said(paired_tests=PAIRS[:3])
    unrelated = [[name, d, q] for (name, d, *_), q in zip(PAIRS, (9, 3, 8, 4, 7, 5), strict=True)]
    assert "does not clearly rise" in said(paired_tests=[[n, d, 200 * q] for n, d, q in unrelated])


def test_each_limit_for_the_contract_just_meets_the_target():
    _, _, largest, charge, resistivity = first("contract", paired_tests=PAIRS)
    for given, worse in (
        ([largest], 1.01),
        ([None, charge], 1.01),
        ([None, None, resistivity], 0.99),
    ):
        beyond = [*given[:-1], worse * given[-1]]
        betas = [first(mixes=[[*MIX, *each]], paired_tests=PAIRS)[1] for each in (given, beyond)]
        assert betas[0] >= 1.3 > betas[1]
    assert first("contract")[3:] == ["No paired tests"] * 2
    thin, thick = ([element(cover=cover)] for cover in (1.5, 5))
    assert first("contract", elements=thin, paired_tests=PAIRS)[3] == "None tested will do"
    assert first("contract", elements=thick, paired_tests=PAIRS)[3:] == [3600, 10.5]


def test_an_element_is_judged_as_built():
    covers = stats.norm.ppf((np.arange(200) + 0.5) / 200, 2.3, 0.35)
    rows = [["deck" if n == 0 else None, float(cover)] for n, cover in enumerate(covers)]
    rows += [[None, None, 12.0], [None, None, 14.0]]
    table = changed(BY_HAND, "Cover", mean=2.3, sd=0.35)
    table = changed(table, "Migration coefficient", mean=13, sd=2.6)
    *_, designed, built = first("as built", as_built=rows)
    assert designed == pytest.approx(FIB_BETA(BY_HAND), abs=1e-6)
    assert FIB_BETA(table) - 0.01 < built <= FIB_BETA(table)  # widened for the sample's size
    assert first(as_built=rows)[1:3] == [built, "Does not meet"]
    assert first("contract", as_built=rows) == first("contract")


def test_measurements_are_never_dropped_in_silence():
    assert "Element (cell A2) is not in Elements" in part("verdict", as_built=[["Dek", 1.0]])
    assert "Measure 10 or more" in part(
        "verdict", as_built=[["Deck", 3.0], [None, 3.1], [None, 3.3]]
    )


@pytest.mark.parametrize(
    ("bad", "mix", "words"),
    [
        ({"cover": 65}, None, "Elements: Cover (cell C3) is 65 in. Did you mean mm?"),
        ({"zone": "Direct deicing, lo"}, None, "(cell B3)"),
        ({"steel": None}, None, "Elements: Steel (cell E3) is blank"),
        ({"years": "#REF!"}, None, "(cell F3) holds #REF!"),
        ({"freezing": None}, None, "(cell G3)"),
        ({"name": "DECK"}, None, '(cell A3) is "DECK" again'),
        ({"mix": "B"}, ["B", FLY_ASH, 0.38], "Mixes: w/cm (cell C3): w/cm is 0.38, outside"),
        ({"mix": "B"}, ["B", "Slag", 0.4], "Mixes: Binder (cell B3)"),
        ({"mix": "B"}, ["B", "Silica fume", 0.4], "Mixes: Aging exponent (cell G3) is blank"),
    ],
)
def test_a_bad_row_names_its_cell_and_stops_only_itself(bad, mix, words):
    rows = {"elements": [DECK, element(**{"name": "Pier", **bad})], "mixes": [MIX, mix or []]}
    _, deck, pier = part(**rows)
    assert (deck[2], pier[1:3]) == ("Meets", [None, "Not assessed"])
    assert words in pier[5]
    assert part("verdict", **rows).startswith("Doubtful")


def test_a_sure_fail_stays_red_beside_a_bad_row():
    rows = [element(cover=1.5), element(name="Pier", cover="?"), element(name="Cap")]
    assert part("verdict", elements=rows).startswith("Does not meet the target in 1 of 2")


def test_more_than_fifty_elements_are_refused():
    assert "Give 1 to 50" in said(**varied(51))


def test_the_same_bridge_in_si_units():
    metric = lists("SI", elements=[element(cover=76.2)])
    assert BRIDGE_DESIGN(*metric)[1][1] == pytest.approx(first()[1], abs=0.001)


def test_from_python():
    inputs = read_fib_table(SHRP2).inputs
    result = assess([Element("Deck", 100, inputs), Element("Pier", 150, inputs)])
    assert result.elements[0].beta == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert result.verdict.words == "Does not meet the target in 1 of 2 elements: Pier"


def test_a_median_is_an_element_but_a_row_that_only_sums_up_is_not():
    above = [DECK, element(name="Pier")]
    deck, _, median = part(elements=[*above, element(name="Median")])[1:]
    assert median == ["Median", *deck[1:]]
    summary = part(elements=[*above, ["Median", None, 3]])[-1]
    assert summary[2] == "Not assessed"
    assert "seems to be a total or an average" in summary[-1]
