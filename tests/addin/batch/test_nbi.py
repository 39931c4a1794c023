import zipfile
from collections import Counter

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from spanlife.addin.batch import nbi_lines
from spanlife.addin.batch.inventory import open_source, read_structures
from spanlife.core.progress import silent
from spanlife.udfs import FIB_BETA, FIB_PRESET
from support.inventories import NBI, by_line, nbi_line, shared_file, write_nbi

VDOT = ("VDOT", "Northern", "fly ash", "carbon steel")
HOSTILE = '=HYPERLINK("http://example.invalid","x")'
JUNK = st.text(st.sampled_from("',\" \t;=-.N019eé\0\x0b\x0c\x1a\x85\u2028"), max_size=6)


def test_every_row_of_the_west_virginia_file_is_accounted_for(spanlife):
    path = shared_file("WV_delimited_first1000.txt")
    found = spanlife("batch", path, "-o", "a.csv", "--year", 2010, "--json", "--preset", *VDOT).json
    rows, lines = by_line("a.csv"), path.read_text("latin-1").splitlines()
    assert sorted(rows) == list(range(2, 1002))
    assert all(row["Structure"] == lines[n - 1].split(",")[1].strip() for n, row in rows.items())
    damaged = {n for n, line in enumerate(lines, 1) if line.count(",") != 132}
    assert {n for n, row in rows.items() if row["Status"] == "Faulty"} == damaged
    assert (found["rows"], found["faulty"]) == (1000, 170)
    assert Counter(row["Status"] for row in rows.values())["Ranked"] == found["ranked"] > 500
    for number, row in rows.items():
        fields = lines[number - 1].split(",")
        if row["Status"] == "Ranked":
            assert float(row["Deck rating"]) == int(fields[66])
            assert float(row["Age (years)"]) == 2010 - (int(fields[105]) or int(fields[26]))
    first = next(row for row in rows.values() if row["Rank"] == "1")
    expected = FIB_BETA(FIB_PRESET(*VDOT), float(first["Age (years)"]))
    assert float(first["β today"]) == pytest.approx(expected, abs=1e-4)


def test_the_traps_of_the_format(spanlife):
    write_nbi(
        "n.txt",
        nbi_line(1, FEATURES="'PECK'S RUN, O'BRIEN FK '", LOCATION="'100', N OF RT 5 '"),
        nbi_line(2, RECORD="2"),
        nbi_line(3, DECK_COND="N", DECK_STRUCTURE="N"),
        nbi_line(4, DECK_STRUCTURE="8"),
        nbi_line(5, YEAR_RECON="1995", DECK_PROTECTION="1"),
        nbi_line(6, YEAR_BUILT="19X0"),
        nbi_line(7, DECK_COND="", DATE=""),
        nbi_line(8).rpartition(",")[0],
        nbi_line(9, DECK_STRUCTURE="9", STRUCTURE_KIND="5", DECK_COND="0"),
    )
    spanlife("batch", "n.txt", "-o", "a.csv", "--year", 2010)
    rows = by_line("a.csv")
    assert rows[2]["Name"] == "ROUTE 1 over PECK'S RUN, O'BRIEN FK"
    reasons = {3: "Record type 2", 4: "rating is N", 5: "timber", 7: "item 27", 9: "13 fields"}
    assert {n for n, row in rows.items() if row["Status"] != "Ranked"} == set(reasons)
    assert all(words in rows[n]["Notes"] for n, words in reasons.items())
    assert float(rows[6]["Age (years)"]) == 15
    assert "Age" in rows[6]["Assumed"]
    assert "coated bars" in rows[6]["Notes"]
    assert (rows[8]["Forecast rating in 2030"], rows[10]["Forecast rating in 2030"]) == ("", "0.0")
    assert "Concrete deck" in rows[10]["Assumed"]


@pytest.mark.parametrize("split", [True, False])
def test_a_file_that_excel_has_opened_is_read_alike(spanlife, split):
    lines = [",".join(NBI), nbi_line(1, FEATURES="'A, B '"), nbi_line(2)[:70], nbi_line(3)]
    book = openpyxl.Workbook()
    for line in lines:
        cells = [int(cell) if cell.isdigit() else cell for cell in line.split(",")]
        book.active.append(cells if split else [line])
    book.save("n.xlsx")
    spanlife("batch", "n.xlsx", "-o", "a.csv", "--year", 2010)
    found = [(row["Name"], row["Age (years)"]) for _, row in sorted(by_line("a.csv").items())]
    assert found == [("ROUTE 1 over A, B", "50.0"), ("", ""), ("ROUTE 1 over MILL RUN", "50.0")]


def test_two_files_are_paired_by_inspection_date_and_not_by_file(spanlife):
    """81 of 100 decks stay for two years. 50 more only repeat one inspection."""
    write_nbi("old.txt", *(nbi_line(n, DATE="407") for n in range(150)))
    later = (nbi_line(n, DECK_COND="7" if n < 81 else "6") for n in range(100))
    write_nbi("new.txt", *later, *(nbi_line(n, DATE="407") for n in range(100, 150)))
    spanlife(
        "batch", "new.txt", "-o", "a.csv", "--history", "old.txt", "--year", 2009, "--horizon", 1
    )
    row = by_line("a.csv")[2]
    assert float(row["Forecast rating in 2010"]) == pytest.approx(6.9, abs=2e-3)
    assert "Pace" not in row["Assumed"]
    assert (
        "two different inspection dates"
        in spanlife("batch", "old.txt", "--history", "old.txt").refusal
    )


@pytest.mark.parametrize("text", [HOSTILE, "+1+1", "@SUM(A1)", "<r><t>x</t></r>", "{=1+1}"])
def test_text_stays_text(spanlife, text):
    both = {"STRUCTURE_NUMBER": f"'{text}'", "FACILITY": f"'{text}'"}
    write_nbi("n.txt", nbi_line(**both), nbi_line(**both, YEAR_BUILT=f"'{text}'"))
    for name in ("a.xlsx", "a.csv"):
        assert spanlife("batch", "n.txt", "-o", name).code == 0
    book = openpyxl.load_workbook("a.xlsx")
    assert book["Ranked"]["B3"].value.strip() == book["Left out"]["B3"].value.strip() == text
    with zipfile.ZipFile("a.xlsx") as package:
        sheets = [package.read(name) for name in package.namelist() if "worksheets/sheet" in name]
    assert not [
        part for part in sheets if b"<f>" in part or b"<f " in part or b"<hyperlink" in part
    ]
    cells = [cell for row in by_line("a.csv").values() for cell in row.values()]
    assert not [cell for cell in cells if cell.startswith(("=", "+", "@"))]


@example(["A", "A", "',"])  # reads as two fields, so must be refused
@given(
    st.lists(st.text(st.sampled_from("AB' ,\""), min_size=1, max_size=8), min_size=3, max_size=3)
)
def test_text_is_read_as_written_or_its_line_is_refused(texts):
    line = nbi_line(FEATURES=f"'{texts[0]}'", FACILITY=f"'{texts[1]}'", LOCATION=f"'{texts[2]}'")
    fields = nbi_lines.split(2, line, ",", len(NBI)).cells
    if len(fields) == len(NBI):
        assert fields[7:] == list(NBI.values())[7:]
    if not any(",'" in f"{text}'".replace(" ", "") for text in texts):
        assert [fields[i] for i in (3, 5, 6)] == [f"'{text}'" for text in texts]


@settings(max_examples=200)
@given(st.lists(st.tuples(st.integers(0, 110), st.integers(0, 9), JUNK), min_size=1, max_size=4))
def test_no_damage_to_one_line_stops_or_shifts_the_others(tmp_path_factory, edits):
    line = nbi_line(2)
    for place, removed, added in edits:
        line = line[:place] + added + line[place + removed :]
    path = write_nbi(tmp_path_factory.getbasetemp() / "fuzz.txt", nbi_line(1), line, nbi_line(3))
    structures, left_out = read_structures(open_source(path), 2010, silent)
    assert sorted(row.line for row in (*structures, *left_out)) == [2, 3, 4]
    for row, number in ((structures[0], 1), (structures[-1], 3)):
        assert row[:6] == (number + 1, f"{number:015}", "ROUTE 1 over MILL RUN", 50, 7, 2009.25)
