import openpyxl
import pytest

from spanlife.addin.excel import buttons
from spanlife.addin.excel.press import Press
from spanlife.core.progress import silent
from support.tables import CLOSE, HEADER, SHRP2, SHRP2_BETA, VDOT_BETA, as_csv
from support.workbooks import SAMPLES, edit, named_cell


def listed(*more, agency="Utah DOT"):
    """The SHRP2 case, with its cover as a Region and its coefficient as a Mix."""
    options = {"Cover": ["Region", "Wasatch"], "Migration coefficient": ["mix", "=1+1"]}
    rows = [[agency, *options.get(row[0], [None, None]), *row] for row in SHRP2[1:]]
    return as_csv([["Agency", "Choice", "Option", *HEADER], *rows, *more])


@pytest.mark.slow
def test_a_template_offers_the_agencys_presets_and_the_published_ones(spanlife, tmp_path):
    deeper = ["utah dot", "Region", "Desert", "cover", "millimetres", "Normal", 2.243 * 25.4, 6.096]
    (tmp_path / "own.csv").write_text(listed(deeper), "utf-8")
    assert spanlife("new", "chloride", "a", "--presets", "own.csv", "--units", "SI").code == 0
    book = openpyxl.load_workbook("a.xlsx")
    assert [named_cell(book, name).value for name in ("agency", "mix")] == ["Utah DOT", "=1+1"]
    assert named_cell(book, "mix").data_type == "s"
    vdot = {"agency": "VDOT", "region": "Northern", "mix": "Fly ash", "steel": "Carbon steel"}
    for choices, beta in (({}, SHRP2_BETA), ({"region": "Desert"}, 1.5), (vdot, VDOT_BETA)):
        path = edit(tmp_path / "b.xlsx", source="a.xlsx", **choices)
        assert spanlife("run", path, "--json").json["beta"] == pytest.approx(beta, abs=2 * CLOSE)
    path = edit(tmp_path / "b.xlsx", source="a.xlsx", region=None)
    assert "Region is blank" in spanlife("run", path).refusal


def test_the_button_takes_a_list_of_the_released_format(spanlife, tmp_path):
    sample = SAMPLES / "presets-format-1.xlsx"
    pressed = Press("agency", str(sample), str(tmp_path), "", "Presets", "A1", "")
    (step,) = buttons.press(pressed, silent)
    book = openpyxl.load_workbook(step.value, data_only=True)
    assert [named_cell(book, n).value for n in ("region", "input_check")] == ["North", "OK"]
    assert "lists presets, and is no design" in spanlife("run", sample, "-o", "r").refusal


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (listed(agency="VDOT"), "which is built in"),
        (listed(agency='A"),1+("'), "Agency (row 2) is"),
        (listed(["X", "Region", "A*", "Cover", "in", None, 2]), "Option (row 10)"),
        (listed(["X", None, "Coast", "Cover", "in", None, 2]), "Choice (row 10) is blank"),
        (listed(["X", None, None, "Cover", "in", None, 50]), "Cover (row 10): Mean is 50 in"),
        (listed(["X", None, None, "Cover", "cm", None, 5]), "Unit must be in or mm"),
        (listed(["X", None, None, "Covre", "in", None, 2]), "Did you mean Cover?"),
        (listed(["Utah DOT", "Region", "wasatch", "Cover", "in", None, 2]), "is given twice"),
        (as_csv(SHRP2), "no column for Agency"),
    ],
)
def test_bad_lists(spanlife, tmp_path, text, message):
    (tmp_path / "own.csv").write_text(text, "utf-8")
    assert message in spanlife("new", "chloride", "--presets", "own.csv").refusal
    assert not (tmp_path / "chloride.xlsx").exists()
