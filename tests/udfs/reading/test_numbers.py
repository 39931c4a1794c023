import pytest

from spanlife import udfs
from spanlife.core import InputError
from spanlife.core.units import parse_unit, unit_named
from spanlife.udfs.reading.numbers import read_number, read_quantity
from support.tables import CLOSE, SHRP2, SHRP2_BETA, added, changed

TWO_AND_A_HALF = ['2.5"', "2.5”", "2 1/2", "2-1/2", '2 1/2"', "2½ in.", "5/2", "63.5 mm", "6,35 cm"]


@pytest.mark.parametrize("cell", TWO_AND_A_HALF)
def test_a_length_is_read_alike_wherever_it_stands(cell):
    assert read_quantity(cell, "Cover", unit_named("in")) == pytest.approx(2.5)
    typed, plain = (changed(SHRP2, "Cover", mean=mean) for mean in (cell, 2.5))
    assert udfs.FIB_BETA(typed) == pytest.approx(udfs.FIB_BETA(plain))
    for covers in ([["Cover (in)"], [cell], [1.5]], [[cell, 1.5]]):
        assert udfs.UPDATED_INPUTS(SHRP2, 20, None, covers)[4][3] == pytest.approx(2)
    depths = udfs.CHLORIDE_RESIDUALS([0.5, 1, 1.5, cell], [9, 6, 3.5, 1], 20, 0, 0, "US")
    assert depths[-1][0] == pytest.approx(2.5)
    assert udfs.LNEC_RESISTIVITY(30, 50, 4, cell, "US") == pytest.approx(
        udfs.LNEC_RESISTIVITY(30, 50, 4, 2.5, "US")
    )


def test_ppm_in_an_input_table():
    table = added(
        added(SHRP2, "Binder content", "kg/m³", None, 400), "Density", "kg/m³", None, 2000
    )
    table = changed(table, "Surface chloride", unit="ppm", mean="3,500", sd="1,750")
    assert udfs.FIB_BETA(table) == pytest.approx(SHRP2_BETA, abs=CLOSE)


@pytest.mark.parametrize(
    ("cell", "mark", "plausible"),
    [
        ("3,100", ".", None),
        ("3.100", ",", None),
        ("3,100", None, (100, 9000)),
        ("3 100", None, None),
    ],
)
def test_thousands_that_are_settled(cell, mark, plausible):
    assert read_number(cell, "x", mark, plausible) == 3100


@pytest.mark.parametrize(("mark", "plausible"), [(None, None), (None, (1, 9000)), (".", (1, 9))])
def test_thousands_that_are_not(mark, plausible):
    with pytest.raises(InputError, match=r"could mean 3100 or 3\.100"):
        read_number("3,100", "x", mark, plausible)


@pytest.mark.parametrize("cell", ["2 3/2", "1/3", "2.5 psi", "2.5%", "2'6\"", "2.5 in?"])
def test_what_is_no_length_is_refused(cell):
    with pytest.raises(InputError, match="Cover is"):
        read_quantity(cell, "Cover", unit_named("in"))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("% by weight of cement", "% binder"),
        ("wt% concrete", "% concrete"),
        ("% by mass of sample", "% concrete"),
        ("Mass Pct", "%"),
        ("% w/w", "%"),
        ("mg/kg", "ppm"),
        ("ppm by mass of binder", "ppm binder"),
        ("lbs. per cubic yard", "lb/yd³"),
    ],
)
def test_spellings_of_units(text, name):
    assert parse_unit(text).name == name
