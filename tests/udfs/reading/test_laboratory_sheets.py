"""One set of cores and one cover survey, in the layouts in which they are sent."""

import math

import pytest
from scipy.special import erfc

from spanlife.core import InputError, ModelWarning
from spanlife.udfs import CHLORIDE_CORES, UPDATED_INPUTS
from support.tables import SHRP2

DEPTHS = (0.25, 0.75, 1.25, 1.75, 2.25)
CORES = {"A1": (4000, 0.04), "B2": (3000, 0.06)}  # ppm and in²/yr, at 25 years


def ppm(name, depth, years=25):
    surface, d = CORES[name]
    return surface * erfc(depth / (2 * math.sqrt(d * years)))


def long(*header, depth=lambda x: x, chloride=lambda c: c):
    return [[*header], *([n, depth(x), chloride(ppm(n, x))] for n in CORES for x in DEPTHS)]


def by_depth(label=lambda x: x):
    return [[label(x), *(ppm(name, x) for name in CORES)] for x in DEPTHS]


BY_CORE = [[name, *(ppm(name, x) for x in DEPTHS)] for name in CORES]
QUARTERS = dict(zip(DEPTHS, ("1/4", "3/4", "1 1/4", "1-3/4", "2¼"), strict=True))
LAYOUTS = {
    "commas": long("Core No.", "Sample Depth, in.", "Acid-Soluble Chloride, ppm"),
    "underscores": long("core_id", "depth_in", "Cl_ppm"),
    "slashes": long("Specimen #", "Depth/in", "Chloride/ppm"),
    "brackets": long("Core number", "Depth {in}", "Total Cl- [mg/kg]"),
    "long": long("Hole", "Mid-depth below surface (in)", "Chloride ion content (ppm), ASTM C1152"),
    "unit amid": long("Core", "Depth (in) from top", "Chloride (acid-soluble), ppm"),
    "fractions": long("Core", "Depth (mm)", "Cl (ppm)", depth=lambda x: f'{QUARTERS[x]}"'),
    "thousands": long("Core", "Depth (in)", "Cl (ppm)", chloride=lambda c: f"{c:,.0f}"),
    "row of units": [
        ["Chloride profiles, Route 9"],
        ["Core", "Sample depth", "Acid soluble chloride"],
        *long(None, "in", "ppm"),
    ],
    "from and to": [
        ["Core", "Sample ID", "From (in)", "To (in)", "Chloride (ppm)"],
        *([n, f"{n}-{x}", x - 0.25, x + 0.25, ppm(n, x)] for n in CORES for x in DEPTHS),
    ],
    "column a core": [["Depth (in)", "A1 (ppm)", "B2 (ppm)"], *by_depth()],
    "depth last": [["A1 (ppm)", "B2 (ppm)", "Depth (in)"], *([a, b, x] for x, a, b in by_depth())],
    "unit in a title": [["Chloride, ppm"], ["Depth, in", "A1", "B2"], *by_depth()],
    "unit beneath": [["Depth", "A1", "B2"], ["in", "ppm", "ppm"], *by_depth()],
    "names above": [[None, "A1", "B2"], ["Depth (in)", "Cl (ppm)", "Cl (ppm)"], *by_depth()],
    "with a mean": [
        ["Depth (in)", "A1 (ppm)", "B2 (ppm)", "Average (ppm)", "Notes"],
        *(
            [*row, (row[1] + row[2]) / 2, "dry"]
            for row in by_depth(lambda x: f"{x - 0.25}-{x + 0.25}")
        ),
    ],
    "row a core": [["Chloride (ppm)"], ["Core", *(f"{x} in" for x in DEPTHS)], *BY_CORE],
    "at depths": [["Core", *(f'Cl at {x}" (ppm)' for x in DEPTHS)], *BY_CORE],
}


def check(table, years):
    _, *rows = CHLORIDE_CORES(table, years, 0, 0, "US")
    assert {row[0]: tuple(row[1:3]) for row in rows} == {
        name: pytest.approx(values, rel=1e-3) for name, values in CORES.items()
    }


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_cores_that_it_was_made_from(layout):
    check(LAYOUTS[layout], 25)


def test_an_age_for_each_core_in_each_layout():
    ages = {"A1": 20, "B2": 30}
    readings = {name: [ppm(name, x, age) for x in DEPTHS] for name, age in ages.items()}
    rows = [[n, x, c, ages[n]] for n in ages for x, c in zip(DEPTHS, readings[n], strict=True)]
    check([["Core", "Depth (in)", "Cl (ppm)", "Deck age when sampled, years"], *rows], None)
    columns = zip(DEPTHS, *readings.values(), strict=True)
    check([["Depth (in)", "A1 (ppm)", "B2 (ppm)"], ["Age (yr)", *ages.values()], *columns], None)
    header = ["Core", "Age (yr)", *(f"{x} in" for x in DEPTHS)]
    check([["Cl (ppm)"], header, *([n, ages[n], *readings[n]] for n in ages)], None)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (
            long("Core", "Depth (in)", "Result"),
            'no column for Chloride .* The headings seen are "Core", "Depth .in.", "Result"',
        ),
        (long("Core", "Depth (in)", "Chloride threshold (ppm)"), "no column for Chloride"),
        (long("Core", "Crack depth (in)", "Cl (ppm)"), "no column for Depth"),
        (long("Core", "Depth, tenths of an inch", "Cl (ppm)"), "does not fit"),
        (long("Core", "Depth (in)", "Chloride x 10 (ppm)"), "is not known"),
        ([["Depth (in)", "A1 (ppm)", "B2 (%)"], *by_depth()], "all one unit"),
        ([["Depth (in)", "A1 (ppm)", "B2"], *by_depth()], '"B2": the Chloride column has no unit'),
        (long("Core", "Depth (in)", "pH"), "no column for Chloride"),
    ],
)
def test_what_could_be_something_else_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        CHLORIDE_CORES(table, 25)


def test_a_second_core_beside_a_column_of_chloride_is_not_dropped_in_silence():
    with pytest.warns(ModelWarning, match='"B2 .ppm." is not read'):
        CHLORIDE_CORES([["Depth (in)", "Chloride in A1 (ppm)", "B2 (ppm)"], *by_depth()], 25)


def test_water_soluble_chloride_is_doubted():
    with pytest.warns(ModelWarning, match="flatters the result"):
        check(long("Core", "Depth (in)", "Water-Soluble Chloride, ppm"), 25)


GRID = [[2.1, 1.9, 2.3], [1.8, 2.2, 2.0], [2.0, 1.7, 1.9], [2.2, 2.6, 1.8]]
IN_MM = [[25.4 * cover for cover in row] for row in GRID]


def labelled(header, labels, grid=GRID):
    return [header, *([label, *row] for label, row in zip(labels, grid, strict=True))]


STATIONS = ("0+00", "0+10", "0+20", "0+30")
SURVEYS = {
    "letters": labelled([None, "A", "B", "C"], (1, 2, 3, 4)),
    "stations": labelled(["Station", "Left", "Center", "Right"], STATIONS),
    "offsets": labelled(["Station (ft)", "2 ft", "6 ft", "10 ft"], (10, 20, 30, 40)),
    "lines": labelled([None, 1, 2, 3], ("Line A", "Line B", "Line C", "Line D")),
    "top only": [["L1", "L2", "L3"], *GRID],
    "side only": [[station, *row] for station, row in zip(STATIONS, GRID, strict=True)],
    "titled": [["Span 2"], ["Cover readings (mm)"], *labelled(["Sta", 2, 6, 10], STATIONS, IN_MM)],
    "corner": labelled(["Cover, mm", "A", "B", "C"], STATIONS, IN_MM),
    "numbered": labelled(["Station", *(f"Cover {i} (mm)" for i in "123")], STATIONS, IN_MM),
    "long heading": [
        ["Point", "Measured Clear Cover, mm"],
        *enumerate(cover for row in IN_MM for cover in row),
    ],
}


@pytest.mark.parametrize("survey", SURVEYS)
def test_each_survey_gives_its_twelve_readings(survey):
    row = UPDATED_INPUTS(SHRP2, 20, None, SURVEYS[survey])[4]
    assert row[3] == pytest.approx((2 + sum(map(sum, GRID))) / 13)
    assert "12 measurement" in row[-1]
