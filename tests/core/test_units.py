import pytest

from spanlife.core.units import Kind, parse_unit

SQUARE_INCH, YEAR = 6.4516e-4, 31_557_600


@pytest.mark.parametrize(
    ("spellings", "kind", "ten"),
    [
        ("in|IN|inch|in.|Inches|(in)", Kind.LENGTH, 0.254),
        ("mm| mm ", Kind.LENGTH, 0.01),
        ("°F|F|deg F|ºF|℉|degrees Fahrenheit", Kind.TEMPERATURE, 260.9277778),
        ("°C|C|degC|℃", Kind.TEMPERATURE, 283.15),
        ("m²/s|m2/s|m^2/s|m2/sec|m2 s-1", Kind.DIFFUSIVITY, 10),
        ("1e-12 m²/s|1E-12 m2/s|10^-12 m^2/s|×10⁻¹² m²/s|E-12 m2/s", Kind.DIFFUSIVITY, 1e-11),
        ("1e-9 in²/s|x10^-9 in^2/s|× 10−9 in2/s|1e-09 in2/s", Kind.DIFFUSIVITY, 1e-8 * SQUARE_INCH),
        ("in²/yr|in2/year|sq in/yr", Kind.DIFFUSIVITY, 10 * SQUARE_INCH / YEAR),
        ("mm²/yr", Kind.DIFFUSIVITY, 1e-5 / YEAR),
        ("lb/yd³|lb/yd3|pcy|lbs/cy", Kind.DENSITY, 5.932764),
        ("% binder|Mass of % Binder|% wt. of cementitious material", Kind.OF_BINDER, 10),
        ("% of wt. cl./wt. binder|wt% cement|% by mass of binder", Kind.OF_BINDER, 10),
        ("% concrete|% wt. conc.", Kind.OF_CONCRETE, 10),
        ("|NA|-", Kind.NUMBER, 10),
    ],
)
def test_ordinary_spellings(spellings, kind, ten):
    for spelling in spellings.split("|"):
        unit = parse_unit(spelling)
        assert unit.kind is kind, spelling
        assert unit.to_solver(10) == pytest.approx(ten, rel=1e-7, abs=0), spelling


@pytest.mark.parametrize("text", ["furlong", "1e9 in2/s", "x109 in2/s", "2.5e-12 m2/s", "m3/s"])
def test_anything_else_is_not_guessed(text):
    assert parse_unit(text) is None
