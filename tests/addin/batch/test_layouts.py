"""The files that states have: each gives the same decks, and each deck counts once."""

import json
import zipfile
from pathlib import Path

import openpyxl
import pytest

from spanlife.addin.batch import long_lists
from spanlife.udfs.reading import large_file
from support.inventories import by_line, nbi_line, shared_file, write_lines, write_nbi

DECKS = (("K1", 1958, 2012, 6), ("K2", 1984, 0, 4), ("K3", 2001, 0, 8))


def fixed_line(number, built, rebuilt, rating):
    line = [" "] * 445
    items = {1: "543", 4: f"{number:0>15}", 19: "1", 157: built, 202: 3, 259: rating, 287: "0524"}
    items |= {
        362: f"{rebuilt:04}",
        366: 1,
        130: "38300000",
        138: "081150000",
        223: "000500",
        239: "0100",
    }
    for column, value in items.items():
        line[column - 1 : column - 1 + len(str(value))] = str(value)
    return "".join(line)


def infobridge(quote):
    header = (
        "1 - State Name,8 - Structure Number,27 - Year Built,43A - Main Span Material,58 - Deck "
        "Condition Rating,106 - Year Reconstructed,90 - Inspection Date,107 - Deck Structure Type"
    )
    rows = (
        f"{quote}Ohio{quote},{n},{built},Steel,{quote}{r}{quote},{again},5/2/2024 0:00,Concrete "
        "Cast-in-Place"
        for n, built, again, r in DECKS
    )
    return "\n".join((header, *rows))


def snbi_bridge(number, built, rebuilt, rating):
    return {
        "BL01": 54, "BID01": number, "BW01": built, "BC01": str(rating),
        "SpanSets": [{"BSP09": "C01"}],
        "Inspections": [{"BIE01": "2", "BIE02": "20240502"}, {"BIE01": "3", "BIE02": "20250101"}],
        "Works": [{"BW02": rebuilt or 2015, "BW03": "SB2|DK1" if rebuilt else "DK4"}],
    }  # fmt: skip


LAYOUTS = {
    "fixed.txt": "\r\n".join(fixed_line(*deck) for deck in DECKS),
    "raw.txt": infobridge("'"),
    "saved.csv": infobridge(""),
    "snbi.json": json.dumps({"bridges": [snbi_bridge(*deck) for deck in DECKS]}),
    "snbi.csv": "B.L.01,B.ID.01,B.W.01,B.C.01,B.W.02,B.W.03\n"
    + "\n".join(f"54,{n},{built},{r},{again},DK1" for n, built, again, r in DECKS),
}


def batch(spanlife, path, *options):
    Path("a.csv").unlink(missing_ok=True)
    answer = spanlife("batch", path, "-o", "a.csv", "--year", 2026, "--json", *options)
    assert answer.code == 0, answer.err
    return answer.json, [*by_line("a.csv").values()]


@pytest.mark.parametrize("is_zipped", [False, True])
@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_decks_with_the_poor_one_first(spanlife, name, is_zipped):
    Path(name).write_text(LAYOUTS[name], newline="")
    with zipfile.ZipFile("download.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(name)
        archive.writestr("readme.txt", "About this file")
    found, rows = batch(spanlife, "download.zip" if is_zipped else name)
    decks = [(r["Structure"][-2:], float(r["Age (years)"]), float(r["Deck rating"])) for r in rows]
    assert decks == [("K2", 42, 4), ("K1", 14, 6), ("K3", 25, 8)]
    assert found["verdict"].startswith("1 of 3 decks are rated poor")
    assert {row["β and life are"] for row in rows} == {"The preset's, not this deck's"}


def test_fixed_columns_give_the_place_and_the_area_and_a_slipped_line_is_refused(spanlife):
    lines = [fixed_line(*deck) for deck in DECKS]
    _, rows = batch(spanlife, write_lines("f.txt", *lines[:2], lines[2][:300] + lines[2][301:]))
    found = [float(rows[0][title]) for title in ("Latitude", "Longitude", "Deck area (ft²)")]
    assert found == pytest.approx([38.5, -81.25, 500 / 0.3048**2], abs=0.5)
    assert rows[2]["Status"] == "Faulty"


def test_a_zip_of_several_tables_or_a_damaged_one_is_refused(spanlife):
    with zipfile.ZipFile("two.zip", "w") as archive:
        for name in ("a.txt", "b.txt"):
            archive.writestr(name, LAYOUTS["raw.txt"])
    assert "holds 2 tables" in spanlife("batch", "two.zip").refusal
    Path("cut.zip").write_bytes(Path("two.zip").read_bytes()[:200])
    assert "cannot be read to its end" in spanlife("batch", "cut.zip").refusal


def stacked(path):
    ratings = {1: "7665", 2: "8877"}
    dates = "619", "621", "623", "625"
    rows = [
        nbi_line(n, DECK_COND=each[i], DATE=dates[i])
        for i in (3, 0, 1, 2)
        for n, each in ratings.items()
    ]
    return write_nbi(path, *rows, nbi_line(1, STATE="51", DATE="625"))


def test_stacked_years_count_a_structure_once_by_its_latest_inspection(spanlife):
    found, rows = batch(spanlife, stacked("s.txt"))
    assert (found["ranked"], found["repeated"], found["rows"]) == (3, 6, 9)
    assert [float(row["Deck rating"]) for row in rows[:3]] == [5, 7, 7]


@pytest.mark.parametrize(
    "lines",
    [
        None,
        [
            "Bridge,Year,Deck rating",
            *(
                f"{n},{2019 + 2 * i},{r}"
                for n, each in (("a", "7665"), ("b", "8877"))
                for i, r in enumerate(each)
            ),
        ],
        ["ID,2019,2021,2023,2025", "a,7,6,6,5", "b,8,8,7,7"],
        ["ID,Rating 2025,Rating 2019,Rating 2021,Rating 2023", "a,5,7,6,6", "b,7,8,8,7"],
    ],
)
def test_a_history_may_be_stacked_long_or_wide(spanlife, lines):
    history = write_lines("h.csv", *lines) if lines else stacked("h.txt")
    found, _ = batch(
        spanlife, write_lines("i.csv", "ID,Age,Rating", "a,30,7"), "--history", history
    )
    assert found["forecast_from"].startswith("6 pairs")


def test_placeholder_years_stray_dates_and_a_stale_file_are_flagged(spanlife):
    rows = [nbi_line(n, YEAR_BUILT="1900", DATE="618") for n in range(3)]
    rows += [nbi_line(3, DATE="518"), nbi_line(4, DATE="1024")]
    found, listed = batch(spanlife, write_nbi("n.txt", *rows))
    warnings = " ".join(found["warnings"])
    assert all(words in warnings for words in ("built in 1900", "is stale", "1 stray"))
    assert [row["Line"] for row in listed] == ["5", "6", "2", "3", "4"]
    assert "code for unknown" in listed[2]["Notes"]


def test_a_row_with_no_name_is_known_by_its_location_or_its_line(spanlife):
    _, rows = batch(spanlife, write_lines("i.csv", "Location,Built", "Elm Street,1950", ",1990"))
    assert [row["Structure"] for row in rows] == ["Elm Street", "Line 3"]


def test_lines_keep_their_numbers_across_the_pieces_of_a_large_file(spanlife, monkeypatch):
    monkeypatch.setattr(large_file, "_CHUNK", 700)
    lines = [nbi_line(n) if n % 7 else "" for n in range(2, 60)]
    Path(write_nbi("n.txt", *lines)).write_bytes(Path("n.txt").read_bytes().replace(b"\n", b"\r\n"))
    _, rows = batch(spanlife, "n.txt")
    assert [(int(r["Line"]), int(r["Structure"])) for r in rows] == [
        (n, n) for n in range(2, 60) if n % 7
    ]


def test_a_list_too_long_for_a_sheet_goes_on_to_another_and_says_so(spanlife, monkeypatch):
    monkeypatch.setattr(long_lists, "ROWS_A_SHEET", 4)
    write_nbi("n.txt", *(nbi_line(n, FEATURES="'A & <B> _x0041_'") for n in range(6)))
    assert "on 2 sheets" in " ".join(spanlife("batch", "n.txt", "--json").json["warnings"])
    book = openpyxl.load_workbook("n-ranked.xlsx")
    ranks = [r[0] for name in ("Ranked", "Ranked 2") for r in [*book[name].values][2:]]
    assert ranks == [1, 2, 3, 4, 5, 6]
    assert book["Ranked"]["C3"].value.startswith("ROUTE 1 over A & <B>")


@pytest.mark.parametrize(
    "name", ["infobridge_NE_raw_first2000.txt", "infobridge_NE_resaved_first2000.csv"]
)
def test_real_infobridge_exports(spanlife, name):
    found, _ = batch(spanlife, shared_file(name))
    assert (found["rows"], found["faulty"]) == (2000, 0)
    assert found["ranked"] > 1500


def test_a_place_is_read_like_any_number_and_a_bad_one_loses_no_deck(spanlife):
    lines = ("ID;Age;Rating;Latitude;Longitude", "A;30;4;38,5;−80,25", "B;20;7;north;-80,5")
    _, rows = batch(spanlife, write_lines("own.csv", *lines))
    assert [(row["Latitude"], row["Longitude"]) for row in rows] == [
        ("38.5", "-80.25"),
        ("", "-80.5"),
    ]
