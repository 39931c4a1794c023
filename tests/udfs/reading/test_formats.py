"""Old and open workbook formats, other agencies' weather, and files of the wrong kind."""

import datetime
from pathlib import Path

import pytest

from support.tables import CLOSE, SHRP2_BETA
from support.workbooks import SAMPLES

DAYS = [datetime.date(2021, 1, 1) + datetime.timedelta(day) for day in range(365)]


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_a_workbook_saved_by_libreoffice(spanlife, suffix):
    """Its first sheet is hidden. In SHRP2's table, one mean is a formula and one shows as 0.1%."""
    path = SAMPLES / f"plain-tables.{suffix}"
    found = spanlife("run", path, "--sheet", "Design", "--json", "-o", "a.xlsx").json
    assert found["beta"] == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert "Mean holds #DIV/0!" in spanlife("run", path, "--sheet", "Error").refusal
    assert "Mean is a date" in spanlife("run", path, "--sheet", "Date").refusal
    assert '"Hidden"' not in spanlife("run", path).refusal
    assert spanlife("batch", path, "--sheet", "Decks", "--json", "-o", "b.csv").json["ranked"] == 2
    Path(f"cut.{suffix}").write_bytes(path.read_bytes()[:3000])
    assert "is damaged" in spanlife("run", f"cut.{suffix}").refusal


def test_environment_canada(spanlife):
    """Snow counts: the total precipitation is read, and not the rain."""
    lines = [
        '"Station Name","TESTVILLE"\n',
        "Climate ID,Date/Time,Year,Month,Day,Max Temp (°C),Max Temp Flag,Min Temp (°C),"
        "Mean Temp (°C),Total Rain (mm),Total Precip (mm),Total Precip Flag",
        *(f"61,{d},{d:%Y,%m,%d},15.0,,5.0,10.0,0.0,3.0," for d in DAYS),
    ]
    Path("a.csv").write_text("\n".join(lines), "utf-8-sig")
    found = spanlife("run", "a.csv", "--json").json
    assert (found["mean_temperature"], found["time_of_wetness"]) == pytest.approx((50, 1))


def test_the_global_summary_of_the_day_is_in_fahrenheit_however_cold(spanlife):
    """99.99 and 9999.9 are missing."""
    lines = ["STATION,DATE,TEMP,MAX,MAX_ATTRIBUTES,MIN,PRCP,PRCP_ATTRIBUTES,FRSHTT"]
    for d in DAYS:
        highest, rain = (9999.9, 99.99) if d.day % 3 == 0 else (30.5, 0.05)
        lines.append(f"7,{d},20,{highest},*,10.5,{rain},G,001000")
    Path("a.csv").write_text("\n".join(lines))
    found = spanlife("run", "a.csv", "--json").json
    assert (found["mean_temperature"], found["time_of_wetness"]) == pytest.approx((20.5, 0))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Date,Max Temp (°C),Precip\n2021-01-01,3,0", "daily weather, but has no column for TMIN"),
        ("Core,Depth (mm),Chloride (%)\nA,5,0.3", "holds chloride cores"),
        ("Depth (mm),A (%),B (%)\n5,0.3,0.2", "holds chloride cores"),
        (
            "Core,Depth (mm),Result\nA,5,0.3",
            "no column for Chloride (% concrete). The headings see",
        ),
        ("Station,Cover (in)\n1,2.5", "holds a cover survey"),
        ("Structure,Year built\nA,1970", "spanlife batch"),
        ("Part,Colour\nA,red", 'The headings seen are "Part", "Colour"'),
    ],
)
def test_a_file_is_recognised_for_what_it_is(spanlife, text, message):
    Path("a.csv").write_text(text, "utf-8")
    refusal = spanlife("run", "a.csv").refusal
    assert message in refusal
    assert ("Std dev" in refusal) == ("Colour" in text)
