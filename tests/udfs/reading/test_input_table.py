import datetime
import math

import pytest

from spanlife.core import InputError, ModelWarning
from spanlife.udfs import FIB_BETA, FIB_CHECK
from support.tables import CLOSE, HEADER, SHRP2, SHRP2_BETA, added, as_text, changed

BINDER = added(SHRP2, "Binder content", "lb/yd3", None, 700)
AS_PRINTED = [
    ["Table 3-2. Input parameters", None, None, None, None, None, None, None],
    [None] * 8,
    ["Notes", "Variable Name", "Unit", "Mean (μ)", "Standard Deviation", "Distribution", "a", "b"],
    ["x", "Critical Concentration, Ccrit", "Mass of % Binder", 0.6, 0.15, "Beta", 0.2, 2],
    [None, "Initial Chloride Content, Co", "Mass of % Binder", 0.1, "NA", "Deterministic"],
    [None, "Surface Chloride Concentration, Cs", "Mass of % Binder", 1.75, "0.5 μ", "Log-normal"],
    [None, "Geometry"],
    [None, "Concrete cover, xd", "Inch", 2, 0.24, "Normal"],
    [None, "Transfer Function, Δx", "Inch", 0, "NA", "Deterministic"],
    [None, "Ageing factor, α", "NA", 0.65, 0.15, "Beta", 0, 1],
    [None, "Temperature, Treal", "°F", 58.3, 15.7, "Normal"],
    [None, "Chloride Migration Coefficient", "x10^-9 in^2/s", 15.5, "0.2 μ", "Normal"],
]
LOG_SD = math.sqrt(math.log(1.25))
SAME_CASE = {
    "as printed": AS_PRINTED,
    "reordered": [row[::-1] for row in (HEADER, *SHRP2[:0:-1])],
    "numbers as text": as_text(SHRP2),
    "decimal commas": as_text(SHRP2, ","),
    "case and spaces": [[f"\xa0 {c.upper()} " if c else c for c in row] for row in as_text(SHRP2)],
    "tuples": tuple(map(tuple, SHRP2)),
    "celsius": changed(SHRP2, "Temperature", unit="C", mean=26.3 / 1.8, sd=15.7 / 1.8),
    "unit in the label": changed(SHRP2, "Cover", name="Cover (mm)", unit=None, mean=50.8, sd=6.096),
    "SI coefficient": changed(
        SHRP2, "Migration coefficient", unit="m2/s", mean="1,0E-11", sd="2 x 10^-12"
    ),
    "percent signs": changed(SHRP2, "Initial chloride", mean="0.1 %"),
    "per volume": changed(BINDER, "Surface chloride", unit="pcy", mean=12.25, sd=6.125),
    "of concrete": changed(
        added(BINDER, "Concrete density", "lb/yd³", None, 4000),
        "Initial chloride",
        unit="% concrete",
        mean=0.0175,
    ),
    "log10": changed(
        SHRP2,
        "Surface chloride",
        distribution="log10-normal",
        mean=math.log10(1.75) - LOG_SD**2 / 2 / math.log(10),
        sd=LOG_SD / math.log(10),
    ),
    "CoV column": [
        [*row, {"Parameter": "CoV (%)", "Cover": 12}.get(row[0])]
        for row in changed(SHRP2, "Cover", sd=None)
    ],
    "constants stated": added(
        added(SHRP2, "b_e", "K", "Normal", 4800, 700), "t0", "days", None, 28
    ),
    "zero sd": changed(SHRP2, "Initial chloride", distribution="Normal", sd=0),
}


@pytest.mark.parametrize("name", SAME_CASE)
def test_every_way_of_writing_the_case_gives_its_beta(name):
    assert FIB_CHECK(SAME_CASE[name]) == "OK"
    assert FIB_BETA(SAME_CASE[name]) == pytest.approx(SHRP2_BETA, abs=CLOSE)


def test_a_uniform_row_takes_bounds_or_moments():
    bounds = changed(
        SHRP2, "Cover", distribution="Uniform", mean=None, sd=None, lower=1.4, upper=2.6
    )
    moments = changed(SHRP2, "Cover", distribution="Uniform", sd=0.6 / math.sqrt(3))
    assert FIB_BETA(bounds) == pytest.approx(FIB_BETA(moments), abs=1e-7)


def headed(old, new):
    return [[new if cell == old else cell for cell in HEADER], *SHRP2[1:]]


REFUSED = [
    (SHRP2[:4] + SHRP2[5:], "Cover is missing"),
    (SHRP2[1:], "no header row"),
    (
        changed(SHRP2, "Cover", name="Covr"),
        '"Covr" (row 5) is not a known parameter. Did you mean Cover?',
    ),
    (
        added(SHRP2, "Temprature coefficient", "K", None, 5000),
        "Did you mean Temperature coefficient?",
    ),
    (
        added(SHRP2, "Cs", "% binder", None, 2),
        "Surface chloride (row 10) is repeated: it is also in row 4",
    ),
    (added(SHRP2, None, None, None, 2), "Row 10 has values but no Parameter"),
    (SHRP2 + SHRP2, "Row 10 starts a second table"),
    (headed("Distribution", "Law"), "Did you mean Distribution?"),
    (headed("Std dev", "Std dve"), "Did you mean Std dev?"),
    (headed("Lower", "Mean"), "two Mean columns"),
    (changed(SHRP2, "Cover", sd=-0.2), "Cover (row 5): Std dev is -0.2, but cannot be negative"),
    (changed(SHRP2, "Cover", sd=None), "Std dev is blank"),
    (changed(SHRP2, "Cover", sd=6), "Is it in the same unit as the Mean?"),
    (changed(SHRP2, "Cover", sd="12%"), "this row is not in percent"),
    (changed(SHRP2, "Cover", mean=None), "Cover (row 5): Mean is blank"),
    (changed(SHRP2, "Cover", mean="two"), 'Mean is "two", not a number'),
    (changed(SHRP2, "Cover", mean="2,125"), "could mean 2125 or 2.125"),
    (changed(as_text(SHRP2, ","), "Cover", mean="2.125"), "could mean 2125 or 2.125"),
    (changed(SHRP2, "Cover", mean=datetime.datetime(2026, 5, 2)), "is a date"),
    (changed(SHRP2, "Cover", mean="#DIV/0!"), "Cover (row 5): Mean holds #DIV/0!"),
    (changed(SHRP2, "Cover", lower=-2146826246), "Lower holds #N/A"),
    (changed(SHRP2, "Cover", unit=None), "Unit is blank. Enter in or mm"),
    (changed(SHRP2, "Cover", unit="°F"), "does not fit this row"),
    (changed(SHRP2, "Cover", unit="mm"), "Mean is 2 mm. Did you mean in?"),
    (changed(SHRP2, "Cover", name="Cover (mm)"), 'the label says mm but Unit says "in"'),
    (changed(SHRP2, "Cover", distribution="Normel"), "Did you mean Normal?"),
    (changed(SHRP2, "Cover", distribution=None), "Distribution is blank, but a spread is given"),
    (changed(SHRP2, "Cover", distribution="Beta"), "Beta needs both Lower and Upper"),
    (
        changed(SHRP2, "Cover", distribution="Uniform", lower=1, upper=4),
        "Lower and Upper make it 2.5",
    ),
    (changed(SHRP2, "Temperature", unit="°C"), "Mean is 58.3 °C. Did you mean °F?"),
    (changed(SHRP2, "Temperature", mean=14.6), "Did you mean °C?"),
    (changed(SHRP2, "Temperature", sd="0.2 × mean"), "depends on the temperature scale"),
    (changed(SHRP2, "Migration coefficient", unit="m²/s"), "Did you mean 1e-9 in²/s?"),
    (changed(SHRP2, "Aging exponent", sd=0.49), "Aging exponent (row 7): No beta distribution has"),
    (changed(SHRP2, "Critical chloride", mean=2.4), "between Lower (0.2) and Upper (2)"),
    (changed(SHRP2, "Surface chloride", unit="%"), "does not say of what"),
    (changed(SHRP2, "Surface chloride", unit="lb/yd³"), "needs a Binder content row"),
    (changed(BINDER, "Surface chloride", unit="% concrete"), "needs a Concrete density row"),
    (added(SHRP2, "t0", "yr", "Normal", 0.0767, 0.01), "a constant of the model"),
]


@pytest.mark.parametrize(("table", "message"), REFUSED, ids=[message for _, message in REFUSED])
def test_a_bad_table_is_refused_with_place_and_cause(table, message):
    with pytest.raises(InputError) as refusal:
        FIB_BETA(table)
    assert message in str(refusal.value)


def test_every_bad_row_is_named_at_once():
    answer = FIB_CHECK(changed(changed(SHRP2, "Cover", sd=-1), "Temperature", unit=None))
    assert "Cover (row 5)" in answer
    assert "Temperature (row 8)" in answer


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (changed(SHRP2, "Critical chloride", lower=None, upper=None), "fib's 0.2 and 2 are used"),
        (changed(SHRP2, "Cover", lower=1.5), "Lower and Upper are ignored"),
        (changed(SHRP2, "Initial chloride", sd=0.02), "Std dev is ignored"),
        (changed(SHRP2, "Cover", mean=8), "outside the usual"),
        (changed(SHRP2, "Initial chloride", mean=0.001), "Did you mean 0.1? Type it with no %"),
        (changed(SHRP2, "Surface chloride", distribution="Normal", sd=1.75), "16% of this"),
        (changed(SHRP2, "Aging exponent", distribution="Normal", sd=0.35), "lies above 1"),
    ],
)
def test_what_is_assumed_or_ignored_is_said(table, message):
    with pytest.warns(ModelWarning) as caught:
        FIB_BETA(table)
    assert any(message in str(warning.message) for warning in caught)
    assert message in FIB_CHECK(table)


def test_a_whole_column_selection_is_refused():
    with pytest.raises(InputError, match="not whole columns"):
        FIB_BETA(SHRP2 + [[None] * 7] * 1_048_567)
