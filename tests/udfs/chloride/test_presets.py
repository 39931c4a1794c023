"""Presets against the tables of Khan and Alhasan (2023)."""

import itertools
import re

import pytest

from spanlife.core import InputError, ModelWarning
from spanlife.core.chloride.preset_tables import AGENCIES, VDOT
from spanlife.udfs import FIB_BETA, FIB_CHECK, FIB_PRESET
from support.tables import SHRP2, fixed
from support.workbooks import ROOT

REPORT = ROOT.parent / "shared" / "sources" / "khan-2023-fdot-service-life.txt"


def row(label, *choices):
    """Distribution, mean, sd, lower and upper."""
    return next(r[2:7] for r in FIB_PRESET(*choices) if r[0] == label)


def test_shrp2_is_the_published_table():
    assert [r[:7] for r in FIB_PRESET("shrp 2")] == SHRP2


@pytest.mark.parametrize(
    ("label", "choices", "expected"),
    [
        (
            "Cover",
            ("VDOT", "slag", "MMFX", "Western Piedmont"),
            ["Lognormal", 2.1, 0.2, None, None],
        ),
        ("Surface chloride", ("AASHTO", "Direct Deicing-High"), ["Lognormal", 4, 2, None, None]),
        ("Transfer function", ("AASHTO", "Indirect deicing"), ["Beta", 0.35, 0.22, 0, 2]),
        ("Temperature", ("AASHTO", "Hot marine, submerged"), ["Normal", 77, 3.6, None, None]),
        ("Temperature", ("AASHTO", "Buried"), ["Normal", 64, None, None, None]),
        ("Temperature", ("FDOT",), ["Normal", 77, 10.3, None, None]),
        ("Temperature", ("FDOT", "Ft Meyers"), ["Normal", 75.5, 8.3, None, None]),
        ("Surface chloride", ("FDOT",), ["Lognormal", 40, 5, None, None]),
        ("Transfer function", ("FDOT", "splash"), ["Beta", 0.35, 0.22, 0, 1.97]),
        ("Initial chloride", ("fib", "Maine DOT"), ["Normal", 0.04, 0.00052, None, None]),
        (
            "Migration coefficient",
            ("fib", "CEM III/B, w/c 0.4"),
            ["Normal", 2.17, 0.434, None, None],
        ),
        ("Aging exponent", ("fib", "fly ash"), ["Beta", 0.6, 0.15, 0, 1]),
        ("Aging exponent", ("fib", "silica fume 0.40"), [None] * 5),
        ("Critical chloride", ("fib", "316L"), ["Lognormal", 4.88, 1.68, None, None]),
        ("Critical chloride", ("fib", "ASTM A1035-CS"), ["Beta", 1.49, 0.53, 0.9, 3.8]),
    ],
)
def test_rows_are_as_printed(label, choices, expected):
    assert row(label, *choices) == expected


def printed(table):
    """The numbers on each line of one of the report's tables."""
    if not REPORT.exists():
        pytest.skip("the text of Khan and Alhasan (2023) is not at hand")
    text = re.sub(r" ?<sup>.</sup>|</?b>", "", REPORT.read_text(encoding="utf-8"))
    block = re.search(rf"\*\*Table {table}[.:].*\n\n((?:.+\n)+)", text)[1]
    lines = [line.split("\t") for line in block.splitlines()]
    numbers = [[float(c) for c in line if re.fullmatch(r"[0-9.]+", c)] for line in lines]
    return [line for line in numbers if line]


def offered(agency, choice):
    return next(a for a in AGENCIES if a.name == agency).options[choice]


def stated(option):
    return [n for r in option.rows for n in (r.mean, r.sd, r.lower, r.upper) if n is not None]


def test_every_region_and_city_is_as_printed():
    assert [stated(option) for option in offered("VDOT", "Region")] == printed("3-3")
    cities = sorted([line[2], line[5]] for line in printed("6-3"))
    assert sorted(stated(option) for option in offered("FDOT", "Region")) == cities


def test_every_aashto_zone_is_as_printed():
    zones = [o for o in offered("AASHTO", "Exposure") if not o.name.startswith("Hot")]
    nonzero = [[n for n in line if n] for line in printed("3-6")]
    assert [[n for n in stated(zone) if n] for zone in zones] == nonzero


def test_every_steel_and_fib_coefficient_is_as_printed():
    steels = [stated(option) for option in offered("FDOT", "Steel")]
    for line in printed("6-4"):
        assert [n for n in line if n < 100] in steels  # 304 and the like are names
    for column in zip(*printed("6-5")[1:5], strict=True):
        assert list(column) in steels
    ours = [o.rows[1].mean / 10 for o in offered("FDOT", "Mix") if len(o.rows) == 2]
    for table in ("5-2", "6-7"):
        assert ours == pytest.approx([n for line in printed(table) for n in line])


def test_every_vdot_combination_computes_alike_in_us_and_si():
    for options in itertools.product(*VDOT.options.values()):
        names = [option.name for option in options]
        us, si = (FIB_BETA(FIB_PRESET("VDOT", *names, system)) for system in ("US", "SI"))
        assert us == pytest.approx(si, abs=1e-4)


@pytest.mark.parametrize(
    ("choices", "doubt"),
    [
        (("VDOT", "Northern", "PCC", "MMFX"), "a tenth of fib's"),
        (("VDOT", "Northern", "PCC", "MMFX", "SI"), "a tenth of fib's"),
        (("VDOT", "Northern", "slag", "Class II CRR"), "may be swapped"),
        (("ProCIM",), "may be a CoV"),
    ],
)
def test_doubtful_values_warn_when_chosen_and_when_used(choices, doubt):
    with pytest.warns(ModelWarning, match=doubt):
        table = FIB_PRESET(*choices)
    assert any(doubt in r[7] for r in table)
    assert doubt in FIB_CHECK([r[:7] for r in table])


@pytest.mark.parametrize(
    ("steel", "warns"),
    [
        ("304 (example only)", True),
        ("Carbon steel (example only)", True),
        ("Ordinary mild steel", False),
    ],
)
def test_table_6_5_is_not_for_design(steel, warns):
    table = FIB_PRESET("AASHTO", "Indirect deicing", "fly ash 0.45", "As SHRP2", steel)
    assert ("not for design" in FIB_CHECK(fixed(table, "Cover", 3))) is warns


def test_what_the_source_leaves_open_is_asked_for():
    table = FIB_PRESET("FDOT", "Miami", "splash", "CEM I, w/c 0.40")
    blank = [r[0] for r in table if r[3] is None]
    assert blank == ["Critical chloride", "Initial chloride", "Cover", "Binder content"]
    with pytest.raises(InputError, match=r"Cover \(row 5\): Mean is blank"):
        FIB_BETA(table)


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        (("VDOTT",), "Did you mean VDOT"),
        (("VDOT", "Northern", "fly ash"), "Steel: VDOT needs one"),
        (("VDOT", "Nothern"), "Did you mean Northern"),
        (("VDOT", "Northern", "Tidewater"), "both Northern and Tidewater"),
        (("AASHTO", "atmospheric"), "Deicing, atmospheric or Marine, atmospheric"),
        (("SHRP2", "fly ash"), "one fixed table"),
        (("FDOT", "#N/A"), "holds #N/A"),
    ],
)
def test_a_choice_is_never_guessed(choices, message):
    with pytest.raises(InputError, match=message):
        FIB_PRESET(*choices)
