import pytest

from spanlife.core import InputError
from spanlife.core.freeze_thaw.parameters import AIR, PASTE, SPACING
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.records import Records

NAME = TextColumn("name", "Mix", required=False)
COLUMNS = (NAME, SPACING, AIR, PASTE)


def read(rows, system=None):
    records = Records(rows, COLUMNS, "Mixes", system)
    return [(r.row, r.number(SPACING), r.number(AIR), r.optional(PASTE)) for r in records]


@pytest.mark.parametrize(
    ("rows", "row"),
    [
        ([["Spacing factor (mm)", "Air (%)"], [0.254, 6]], 2),
        ([["Lab 3"], [], ["Notes", "AIR %", "spacing_factor_in"], ["ok", "6%", 0.01], ["end"]], 4),
        ([["Spacing factor （mm）", "Air"], ["mm", "%"], ["0.254 mm", 6]], 3),
        ([["Spacing factor", "Air content"], ["µm", "%"], [254, 6]], 3),
        ([["Spacing factor, mm", "Air [%]", "Paste (%)"], ["0,254", "6,0", "NA"]], 2),
    ],
)
def test_headings_as_people_write_them(rows, row):
    assert read(rows) == [(row, pytest.approx(0.254e-3), 6, None)]


def test_a_system_of_units_stands_in_only_where_none_is_written():
    assert read([["Spacing factor", "Air"], [0.01, 6]], "US")[0][1] == pytest.approx(0.254e-3)
    assert read([["Spacing factor (mm)", "Air"], [0.2, 6]], "US")[0][1] == pytest.approx(0.2e-3)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["Spacing factor", "Air (%)"], [0.2, 6]], "Spacing factor column has no unit"),
        ([["Spacing factor (psi)", "Air (%)"], [0.2, 6]], '"psi", which does not fit'),
        (
            [["Spacing factor (mm)", "Air (%)"], [0.008, 6]],
            r"\(row 2\) is 0.008 mm. Did you mean in",
        ),
        ([["Spacing factor (mm)", "Air (%)"], [0.2, None]], r"Air content \(row 2\) is blank"),
        ([["Spacing factor (mm)", "Air (%)"], [0.2, "#N/A"]], "holds #N/A"),
        ([["Spacing factor (mm)", "Air (%)", "Past content (%)"]], "Did you mean Paste content"),
        ([["Spacing factor (mm)", "Air (%)", "Air content (%)"]], "two Air content columns"),
        ([["Spacing factor (mm)", "Mix"]], r"no column for Air content \(%\)"),
        ([["Spacing factor (mm)", "Air (%)"], ["in", "%"]], "the row beneath says"),
        (
            [["Mix", "L (mm)", "Air (%)"], ["A", 0.2, 6], ["B", 0.2, 5], ["Total", 0.4, 11]],
            "row 4 seems to be a total",
        ),
        ([[0.2, 6]], "has no header row"),
    ],
)
def test_bad_lists(rows, message):
    with pytest.raises(InputError, match=message):
        read(rows)
