"""The Life-365 method's tables, as people type them."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import erfc

from spanlife import udfs
from spanlife.addin.validation.cases.life_365 import CASE_1, CASE_2, MONTHS, constant_d
from spanlife.core import InputError
from spanlife.core.cost.parameters import ALL_PARAMETERS
from spanlife.udfs import (
    INITIATION_PROFILE,
    INITIATION_YEARS,
    REPAIR_LATEST,
    REPAIR_LIFE,
    REPAIR_SCHEDULE,
)
from spanlife.udfs.diffusion.table import read_life_table
from spanlife.udfs.diffusion.temperatures import MONTHS as NAMES
from support.life_tables import warned, with_rows

CELSIUS = MONTHS[0]
FAHRENHEIT = [1.8 * c + 32 for c in CELSIUS]
LIFE = INITIATION_YEARS(CASE_1, MONTHS)
REPAIR = ["Year (yr)", "Removal depth (mm)", "New thickness (mm)", "D28 (1e-12 m²/s)", "m"]
FOR_LIU = [
    ("Bar diameter", "mm", 16),
    ("Corrosion rate", "uA/cm2", 2.41),
    ("Tensile strength", "MPa", 3.3),
    ("Effective modulus", "GPa", 9),
]


def life(*rows, without=()):
    return INITIATION_YEARS(with_rows(CASE_1, *rows, without=without), MONTHS)


@pytest.mark.parametrize(
    ("temperatures", "units"),
    [
        (CELSIUS, "SI"),
        ([[c] for c in CELSIUS], None),
        ([[str(c).replace(".", ",")] for c in CELSIUS], "metric"),
        ([FAHRENHEIT], "US"),
        ([[name[:3] for name in NAMES], FAHRENHEIT], "us"),
        ([["Temperature", *CELSIUS]], "SI"),
        ([["Month", "Temperature (°F)"], *zip(NAMES, FAHRENHEIT, strict=True), [None, None]], "SI"),
    ],
)
def test_temperatures_may_be_laid_out_in_any_usual_way(temperatures, units):
    assert INITIATION_YEARS(CASE_1, temperatures, units) == pytest.approx(LIFE)


@pytest.mark.parametrize(
    ("temperatures", "units", "message"),
    [
        ([FAHRENHEIT], "SI", "Did you mean °F"),
        (MONTHS, "US", "Did you mean °C"),
        ([CELSIUS[:11]], "SI", "holds 11 temperatures"),
        ([[*CELSIUS[:11], None]], "SI", "holds 11 temperatures"),
        ([[*CELSIUS[:11], "#N/A"]], "SI", r"month 12\) holds #N/A"),
        ([CELSIUS, CELSIUS], "SI", "24 filled cells"),
    ],
)
def test_doubtful_temperatures_are_refused(temperatures, units, message):
    with pytest.raises(InputError, match=message):
        INITIATION_YEARS(CASE_1, temperatures, units)


def test_one_temperature_stands_for_all_year_and_none_for_twenty_degrees():
    warm = INITIATION_YEARS(CASE_1, [[20.0] * 12])
    assert INITIATION_YEARS(CASE_1) == INITIATION_YEARS(CASE_1, 68, "US") == pytest.approx(warm)
    assert "20 °C" in warned(INITIATION_YEARS, CASE_1)
    assert not warned(INITIATION_YEARS, CASE_1, MONTHS)


@pytest.mark.parametrize(
    "rows",
    [
        [("Cover", "in", 60 / 25.4), ("Thickness", "ft", 200 / 304.8)],
        [("Surface chloride", "pcy", 40), ("Critical chloride", "lb/yd3", 2)],
        [("Surface chloride", "% binder", 6), ("Critical chloride", "% cement", 0.3)],
        [("Surface chloride", "kg/m³", 23.5)],
        [("Surface chloride", "kg/m³", 24), ("Concrete density", "kg/m³", 2400)],
        [("Critical chloride", "% binder", 0.29375), ("Binder content", "kg/m³", 400)],
        [("Surface chloride", "%", "1%"), ("Critical chloride", "% wt. conc.", 0.05)],
        [("Fly ash", None, 16), ("Silica fume", "% binder", 6), ("Slag", "%", None)],
        [("Fly ash", "fraction", 0.16), ("Build-up time", "months", 120)],
        [("D28", "m²/s", 10 ** (-12.06 + 2.4 * 0.31) * math.exp(-0.99)), ("m", None, 0.328)],
        [("Cover", "mm", "Normal", 60, 5), ("Shape", None, "deck")],
    ],
)
def test_the_same_case_in_other_words_has_the_same_life(rows):
    assert life(*rows) == pytest.approx(LIFE)


@pytest.mark.parametrize(
    ("exposure", "most", "rate"),
    [
        ("Splash", 0.8, math.inf),
        ("Marine spray zone", 1, 0.1),
        ("Within 0.5 mile of Ocean", 0.6, 0.04),
        ("Within 0.93 mile of Ocean", 0.6, 0.02),
    ],
)
def test_an_exposure_takes_the_values_of_khans_table(exposure, most, rate):
    named = life(("Exposure", None, exposure), without=["Surface chloride", "Build-up time"])
    assert named == pytest.approx(
        life(("Surface chloride", "%", most), ("Build-up time", "yr", most / rate))
    )


@pytest.mark.parametrize(
    ("row", "critical"),
    [
        (("Steel", None, "316 stainless"), 0.5),
        (("Inhibitor", "L/m3", 15), 0.24),
        (("Calcium nitrite", "gal/yd³", 4.03948), 0.32),
    ],
)
def test_steels_and_inhibitors_raise_the_threshold_and_say_that_it_is_unconfirmed(row, critical):
    table = with_rows(CASE_2, row, without=["Critical chloride"])
    expected = INITIATION_YEARS(with_rows(CASE_2, ("Critical chloride", "%", critical)))
    assert INITIATION_YEARS(table) == pytest.approx(expected, rel=1e-4)
    assert "unconfirmed" in warned(INITIATION_YEARS, table)
    assert "used as it stands" in warned(INITIATION_YEARS, with_rows(CASE_2, row))


def test_no_corrosion_is_an_answer_in_words():
    assert life(("Study period", "yr", 70)) == "No corrosion within the study period of 70 years"
    assert (
        life(("Critical chloride", "%", 1)) == "No corrosion within the study period of 500 years"
    )


@pytest.mark.parametrize(
    ("rows", "without", "message"),
    [
        ([("Cover", "mm", 200)], (), "Cover .* 200 mm, but must be less than the Thickness"),
        ([("Shape", None, "Square"), ("Cover", "mm", 100)], (), "less than half the Thickness"),
        ([("Cover", "in", 60)], (), "Did you mean mm"),
        ([("Fly ash", "%", 0.16)], (), "Did you mean 16"),
        ([("Fly ash", "%", 50), ("Slag", "%", 50)], (), "leaves no cement"),
        ([("w/cm", None, 31)], (), "Enter 0.2 to 0.8"),
        ([("Flyash content", "%", 16)], ["Fly ash"], "not a known parameter"),
        ([("Shape", None, "Sqare column")], (), "Did you mean Square column"),
        ([("Shape", "Circular", None)], (), "Enter the word there"),
        ([("Diameter", "mm", 900)], ["Thickness"], "there is no Shape"),
        ([("Critical chloride", "% binder", 0.4)], (), "Add a Binder content row"),
        ([("Reapplications", None, 1.5)], (), "whole number"),
        ([], ["w/cm", "Build-up time"], "w/cm is missing.* Build-up time is missing"),
        ([], ["Critical chloride"], "Critical chloride is missing"),
    ],
)
def test_a_table_that_makes_no_sense_is_refused(rows, without, message):
    with pytest.raises(InputError, match=message):
        life(*rows, without=without)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([("Fly ash", "%", 40), ("Slag", "%", 30)], "held at 0.6"),
        ([("Silica fume", "%", 20)], "counts as 15%"),
        ([("w/cm", None, 0.7)], "outside the usual"),
        ([("Barrier", None, "Membrane"), ("Build-up time", "yr", 0)], "has no effect"),
        ([("Temperature", "°C", 25)], "its Mean is not used"),
    ],
)
def test_what_is_outside_the_method_is_warned_of(rows, message):
    assert message in warned(life, *rows)


def test_a_profile_is_in_the_tables_units():
    table = with_rows(
        constant_d(),
        ("Cover", "in", 2),
        ("Surface chloride", "lb/yd³", 20),
        ("Critical chloride", "lb/yd³", 2),
    )
    expected = [[20 * erfc(25.4 * x / (2 * math.sqrt(40 * t))) for t in (5, 50)] for x in (0, 1, 2)]
    found = INITIATION_PROFILE(table, [[0], [1], [2]], [[5, 50]])
    assert found == [pytest.approx(row) for row in expected]
    with pytest.raises(InputError, match=r"Enter 0 to 39\.37 in"):
        INITIATION_PROFILE(table, 50, 10)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[5, 250, None, 2, 0.3]], "250 mm, but the element is only 211.6 mm thick"),
        ([[5, 70, 5, 2, 0.3]], "leaves 0 in of cover"),
        ([[5, None, None, 2, 0.3]], "no Removal depth and no New thickness"),
        ([[5, 30, None, None, 0.3]], "no Repair D28"),
        ([[None, 30, None, 2, 0.3]], r"Year \(row 2\) is blank"),
        ([[5, 30, None, 2, 0.3], [5, None, 30, 2, 0.3]], "like the one before"),
        ([[year, 30, None, 2, 0.3] for year in range(101)], "at most 100"),
    ],
)
def test_a_repair_that_makes_no_sense_is_refused(rows, message):
    with pytest.raises(InputError, match=message):
        REPAIR_LIFE(CASE_2, [REPAIR, *rows])


def test_a_repair_may_be_given_by_its_mix_or_by_the_input_table_and_in_any_order():
    d28 = 10 ** (-12.06 + 2.4 * 0.35 + 12)
    direct = REPAIR_LIFE(CASE_2, [REPAIR, [4, 40, 40, d28, 0.4], [20, 40, 40, d28, 0.4]])
    by_mix = [["Year", "Depth (mm)", "w/cm", "Fly ash (%)"], [20, 40, 0.35, 25], [4, 40, 0.35, 25]]
    table = with_rows(
        CASE_2,
        ("Removal depth", "mm", 40),
        ("Repair D28", "1e-12 m²/s", d28),
        ("Repair m", None, 0.4),
    )
    assert REPAIR_LIFE(CASE_2, by_mix) == pytest.approx(direct)
    assert REPAIR_LIFE(table, [["Year"], [4], [20]]) == pytest.approx(direct)


def test_the_latest_year_and_the_schedule_do_reach_their_targets():
    kind = [30, 45, 4, 0.3]
    year = REPAIR_LATEST(CASE_2, 30, [REPAIR[1:], kind], MONTHS)
    reached = [REPAIR_LIFE(CASE_2, [REPAIR, [y, *kind]], MONTHS) for y in (year, year + 1)]
    assert reached[0] >= 30 > reached[1]
    options = [[*REPAIR[1:], "Price ($/ft²)"], [*kind, 10]]
    header, *steps, total = REPAIR_SCHEDULE(CASE_2, 75, options, MONTHS)
    assert header[2] == "Present cost ($/ft²)"
    assert REPAIR_LIFE(CASE_2, [REPAIR, *([step[0], *kind] for step in steps)], MONTHS) >= 75
    assert total[2] == pytest.approx(sum(10 * (1.018 / 1.02) ** step[0] for step in steps))


def test_vus_time_by_hand_in_both_systems():
    correction = 0.95 * (math.exp(-15) - 50 / 2500 + 0.3)
    expected = correction * 0.0114 / 2 * 700 * (50.8 / 0.5) ** 0.23
    assert udfs.PROP_WIDENING(50.8, 0.5, 2, 1) == pytest.approx(expected)
    assert udfs.PROP_WIDENING(2, 0.5, 2, 1 / 25.4, "US") == pytest.approx(expected)


def test_slower_corrosion_never_cracks_sooner():
    (years,) = udfs.PROP_WIDENING(50, 0.45, [0.01 * 1.3**i for i in range(35)])
    assert years == sorted(years, reverse=True)


def test_hus_width_by_hand():
    lost = math.pi / 4 * (16**2 - (16 - 2 * 0.116) ** 2)
    assert udfs.PROP_WIDTH(16, 2, 5) == pytest.approx(0.1916 * lost + 0.164)


def test_the_timeline_joins_the_three_stages():
    def stages(model, *rows):
        table = with_rows(CASE_1, ("Propagation model", None, model), *FOR_LIU, *rows)
        return [value for _, value in udfs.PROP_TIMELINE(table, MONTHS)]

    cracking, limit = udfs.PROP_CRACKING(16, 60, 2.41, 3.3, 9000), ("Crack width", "mm", 1)
    widening = udfs.PROP_WIDENING(60, 0.31, 2.41, 1)
    assert stages("Vu", limit) == pytest.approx(
        [LIFE, cracking, widening, LIFE + cracking + widening]
    )
    assert udfs.PROP_WIDTH(16, 2.41, stages("Hu", limit)[3] - LIFE) == pytest.approx(1)
    assert stages("Williamson", ("Damage limit", "%", 12))[2] == pytest.approx(15.7, abs=0.05)
    assert stages("Fixed", ("Steel", None, "Epoxy")) == pytest.approx([LIFE, 20, LIFE + 20])
    with pytest.raises(InputError, match="needs Crack width limit"):
        stages("Vu")


def test_a_design_is_a_vectorised_model_for_any_reliability_method():
    design = read_life_table(CASE_1, MONTHS).inputs
    draws = {**design.means(), "cover": [0.06, 0.07]}
    assert design.years(**draws) == pytest.approx([LIFE, life(("Cover", "mm", 70))])
    assert design.margin(LIFE, **draws)[0] == pytest.approx(0, abs=1e-6)


NUMERIC = [p for p in ALL_PARAMETERS if not p.choices]
SHARES = st.sampled_from([0, 1e-9, 0.01, 0.3, 1])


@settings(max_examples=30)
@given(
    st.lists(
        st.tuples(st.sampled_from(NUMERIC), SHARES, SHARES),
        max_size=4,
        unique_by=lambda row: row[0],
    ),
    st.sampled_from(["Slab", "Circular"]),
    st.sampled_from(["Fixed", "Vu", "Hu"]),
    st.sampled_from([None, [[*REPAIR, "Price ($/m²)"], [6, 70, 20, 2, 0.3, 99]]]),
)
def test_values_at_the_ends_of_their_ranges_give_finite_answers(changes, shape, model, repairs):
    rows = {}
    for p, mean, sd in changes:
        unit = p.unit(p.units[1])
        value = unit.from_solver(p.lowest + mean * (p.highest - p.lowest))
        rows[p.label] = (p.label, unit.name, "Normal", value, sd * p.largest_sd / unit.scale)
    words = ("Shape", None, shape), ("Propagation model", None, model), ("Barrier", None, "Sealer")
    table = with_rows(
        with_rows(CASE_2, *words, *FOR_LIU, ("Crack width limit", "mm", 0.5)), *rows.values()
    )
    try:
        found = [
            udfs.LCC_COMPARE(table, None, repairs, None, name, None, 1, 256)
            for name in ("summary", "fib")
        ]
    except InputError:
        return
    assert all(
        isinstance(c, str) or math.isfinite(c) for grid in found for row in grid for c in row
    )
