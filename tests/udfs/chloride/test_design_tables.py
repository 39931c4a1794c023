import pytest

from spanlife.core import InputError, ModelWarning
from spanlife.udfs import FIB_COVER, FIB_COVER_TABLE, FIB_DMAX, FIB_DMAX_TABLE
from support.design_cases import NAMES, options, whole_table
from support.tables import HEADER, SHRP2, added, changed

EXPOSURES, MIXES = options("Exposure", slice(0, 10, 4)), options("Mix", slice(0, 4, 3))
STEELS = options("Steel", slice(3))
CASES = SHRP2, EXPOSURES, MIXES, STEELS


def same(cell, single):
    if isinstance(single, str):
        return single.startswith(f"{cell}: ")
    return cell == pytest.approx(single, rel=1e-4)


def test_every_cell_is_fib_cover_of_its_own_table():
    header, *rows = FIB_COVER_TABLE(*CASES, 75, 1.5)
    assert header == ["Exposure", "Mix", *NAMES["Steel"][:3]]
    assert len(rows) == 6
    for exposure, mix, *cells in rows:
        for steel, cell in zip(header[2:], cells, strict=True):
            assert same(cell, FIB_COVER(whole_table(exposure, mix, steel), 75, 1.5))


def test_every_cell_is_fib_dmax_of_its_own_table():
    header, *rows = FIB_DMAX_TABLE(*CASES, [["Cover (mm)"], [38.1], [None], ["76,2"]], 75, 1.5, 2)
    assert header[:3] == ["Mix", "Steel", "Cover (in)"]
    assert [row[2] for row in rows] == [1.5, 3] * 3
    for mix, steel, cover, *cells in rows:
        for exposure, cell in zip(header[3:], cells, strict=True):
            table = changed(whole_table(exposure, mix, steel), "Cover", mean=cover)
            assert same(cell, FIB_DMAX(table, 75, 1.5))


def test_rounding_is_upward():
    exact, rounded = (FIB_COVER_TABLE(*CASES, 100, 1.3, step)[3][2:] for step in (None, "6.35 mm"))
    assert all(
        0 <= up - cover < 0.25 and up % 0.25 == 0 for cover, up in zip(exact, rounded, strict=True)
    )


def test_a_mixs_binder_content_converts_an_exposures_chloride():
    exposures = [["Site", "Unit", "Parameter", "Mean", "CoV", "Distribution"]]
    exposures += [
        ["Coast", "kg/m³", "Cs", 8, 0.5, "Lognormal"],
        [None, "°C", "Temp", 20, None, None],
    ]
    mixes = [["Mix", "Parameter", "Unit", "Mean"], ["Rich", "Binder content", "kg/m³", 400]]
    table = changed(SHRP2, "Surface chloride", mean=2, sd=1)
    table = changed(table, "Temperature", distribution="Deterministic", mean=68, sd=None)
    assert FIB_COVER_TABLE(SHRP2, exposures, mixes, None) == [
        ["Exposure", "Mix", "Cover (in)"],
        ["Coast", "Rich", pytest.approx(FIB_COVER(table), rel=1e-4)],
    ]


def one(kind, *row):
    return added([[kind, *HEADER]], "A", *row)


def test_a_warning_names_its_place_once():
    with pytest.warns(ModelWarning) as given:
        FIB_COVER_TABLE(SHRP2, EXPOSURES, one("Mix", "D", "1e-12 m²/s", "Fixed", 90), STEELS)
    assert [str(each.message)[:42] for each in given] == [
        'Migration coefficient (Mixes, "A", row 2):'
    ]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({3: one("Steel", "Ccrit", "% binder", "Beta", 5, 0.1, 0, 2)}, r'\(Steels, "A", row 2\)'),
        ({3: one("Steel", "Critcal chloride", "% binder", "Fixed", 1)}, "Did you mean Critical"),
        ({3: one("Steel", "Temperature", "°C", "Fixed", 9)}, "also set in Exposures"),
        ({3: one("Steel")}, "sets nothing"),
        ({3: [*STEELS, [None, *STEELS[1][1:]]]}, "is repeated"),
        ({3: SHRP2}, "Steels needs a header row"),
        ({3: "#REF!"}, "holds #REF!"),
        ({0: SHRP2[:4]}, "Cover is missing"),
        ({0: changed(SHRP2, "Cover", unit="kg")}, r"Cover \(Shared inputs, row 5\)"),
        (
            {3: added(one("Steel", "Cover", "mm", "Fixed", 50), "B", "C0", "% binder", "Fixed", 0)},
            "both mm and in",
        ),
        ({3: [STEELS[0], *([i, *STEELS[1][1:]] for i in range(900))]}, "limit is 5,000"),
    ],
)
def test_bad_cases_are_refused_by_place(changes, words):
    with pytest.raises(InputError, match=words):
        FIB_COVER_TABLE(*(changes.get(place, given) for place, given in enumerate(CASES)))


def test_bad_covers_and_choices_are_refused():
    with pytest.raises(InputError, match=r"0\.25 to 12 in"):
        FIB_DMAX_TABLE(*CASES, [[40, 50]])
    with pytest.raises(InputError, match="Did you mean MMFX"):
        FIB_DMAX_TABLE(*CASES, 2, 100, 1.3, None, "MMFY")


def test_a_longer_life_needs_more_cover_and_more_cover_allows_a_poorer_concrete():
    short, long = (FIB_COVER_TABLE(*CASES, years)[-1][2:] for years in (50, 100))
    assert all(less < more for less, more in zip(short, long, strict=True))
    allowed = [row[-1] for row in FIB_DMAX_TABLE(*CASES, [1.5, 2, 3], 100, 1.3, 1, 1)[1:]]
    assert allowed[0] < allowed[1] < allowed[2]


def test_columns_may_come_in_any_order():
    assert FIB_COVER_TABLE(*CASES[:3], [row[::-1] for row in STEELS]) == FIB_COVER_TABLE(*CASES)
