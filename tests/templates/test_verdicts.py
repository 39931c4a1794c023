"""No false green: the sheet's banner and the report's, for the slips that people make."""

import itertools

import openpyxl
import pytest

from spanlife.core.chloride.preset_tables import AASHTO, VDOT
from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.documents.document import open_document
from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs import FIB_CHECK, FIB_PRESET, FIB_VERDICT
from spanlife.udfs.reading.workbook import read_workbook
from support.tables import CLOSE, SHRP2, VDOT_BETA, changed, fixed
from support.workbooks import SAMPLES, TEMPLATE, edit, fill, named_cell, template

CONFIRMED = {"Source": "From the contract"}


def live(path, name="verdict"):
    sheet = Calculator(read_workbook(path.read_bytes(), "a"))
    return sheet.values(sheet.named(name))[0][0]


@pytest.fixture
def judged(spanlife):
    """The status and the banner of a run, once the sheet and the report are seen to agree."""

    def run(path):
        found = spanlife("run", path, "--json").json
        report = openpyxl.load_workbook(found["report"])
        assert named_cell(report, "verdict").value == found["verdict"]
        assert live(path).split("\n")[0] == found["verdict"].split("\n")[0]
        return found["status"], found["verdict"]

    return run


def own(name, tmp_path, table=(), **entries):
    """A template with every example row confirmed, and then these changes."""
    rows = named_cell(openpyxl.load_workbook(template(name)), "input_table")[1:]
    changes = {row[0].value: dict(CONFIRMED) for row in rows}
    for label, cells in dict(table).items():
        changes[label] |= cells
    return fill(template(name), tmp_path / "a.xlsx", input_table=changes, **entries)


ALWAYS_MEETS = '=IF(target_beta>0,"Meets","")'


def typed(path, cell, value, number_format=None, source=None):
    book = openpyxl.load_workbook(source or path)
    target = named_cell(book, cell) if cell in book.defined_names else book.worksheets[0][cell]
    target.value, target.number_format = value, number_format or target.number_format
    book.save(path)
    return path


def test_a_sound_preset_is_green_even_with_choices_left_over(judged, tmp_path):
    path = edit(tmp_path / "a.xlsx", agency="SHRP2")
    assert judged(path) == ("pass", "Meets β ≥ 1.3 at 100 years")


def test_no_sound_preset_raises_a_doubt():
    lists = [
        [o.name for o in each if not any(r.doubt for r in o.rows)] for each in VDOT.options.values()
    ]
    tables = [FIB_PRESET("VDOT", *chosen) for chosen in itertools.product(*lists)]
    zones = [zone for zone in AASHTO.options["Exposure"] if zone.rows[0].sd]
    mixes = ("CEM I 0.40", "CEM I + fly ash 0.45", "CEM III/B 0.40")
    for zone, mix in itertools.product(zones, mixes):
        table = FIB_PRESET("AASHTO", zone.name, mix, "Ordinary mild steel", "As VDOT")
        tables.append(changed(table, "Cover", distribution="Normal", mean=3, sd=0.3))
    assert len(tables) == 6 * 2 * 3 + 11 * 3
    assert {FIB_CHECK(table) for table in tables} == {"OK"}


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        (fixed(SHRP2, "Cover", 2.5), "Cover (row 5): it has no scatter"),
        (fixed(SHRP2, "Aging exponent", 0.65), "Aging exponent (row 7): it has no scatter"),
        (changed(SHRP2, "Cover", sd=0.01), "0.01 in is too little scatter"),
        (changed(SHRP2, "Critical chloride", sd=0.0015), "type no % sign"),
        (changed(SHRP2, "Aging exponent", mean=0.9, sd=0.05), "outside the usual"),
        (changed(SHRP2, "Surface chloride", mean=0.0175, sd=0.009), "Did you mean 1.75"),
        (fixed(SHRP2, "Surface chloride", 0), "no chloride can enter"),
        (changed(SHRP2, "Cover", distribution="Deterministic"), "Std dev is ignored"),
    ],
)
def test_an_input_that_flatters_is_doubtful(table, reason):
    words = FIB_VERDICT(table)
    assert words.startswith("Doubtful: meets β ≥ 1.3 at 100 years")
    assert reason in words


@pytest.mark.parametrize(("cell", "value"), [("E21", 0.0043), ("D21", 0.0099)])
@pytest.mark.slow
def test_an_override_with_a_percent_sign_is_read_as_shown(spanlife, tmp_path, cell, value):
    path = typed(tmp_path / "a.xlsx", cell, value, "0.00%", TEMPLATE)
    found = spanlife("run", path, "--json").json
    assert (found["status"], found["beta"]) == ("fail", pytest.approx(VDOT_BETA, abs=CLOSE))
    assert float(spanlife("call", "FIB_BETA", path).out) == found["beta"]
    assert live(path).startswith("Doubtful")


@pytest.mark.slow
def test_an_override_that_a_typed_value_hides_is_named(judged, tmp_path):
    path = edit(tmp_path / "a.xlsx", {"Cover": {"mean": 2}}, {"Cover": {"mean": 3}})
    status, words = judged(path)
    assert status == "doubtful"
    assert "3 was typed over" in words
    assert "the override of 2 in row 19 is ignored" in words
    assert "Cover: a value was typed over" in live(path, "input_check")


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("chloride", "result_beta"),
        ("chloride", "F76"),
        ("carbonation", "result_life"),
        ("lnec", "result_beta"),
        ("freeze-thaw", "result_pf"),
        ("assessment", "result_remaining_life"),
        ("delamination", "result_patches"),
    ],
)
@pytest.mark.slow
def test_a_formula_that_was_typed_over_is_doubtful(judged, tmp_path, name, cell):
    status, words = judged(typed(tmp_path / "a.xlsx", cell, 1.5, source=template(name)))
    assert status == "doubtful"
    assert "typed over a formula" in words
    assert "typed over a formula" in live(tmp_path / "a.xlsx", "input_check")


@pytest.mark.parametrize("name", ["chloride", "carbonation"])
@pytest.mark.parametrize("value", ["Meets β ≥ 1.3 at 100 years", '="Meets"', ALWAYS_MEETS])
@pytest.mark.slow
def test_a_released_workbook_with_its_verdict_typed_over(spanlife, tmp_path, name, value):
    path = typed(tmp_path / "a.xlsx", "verdict", value, source=SAMPLES / f"{name}-format-1.xlsx")
    found = spanlife("run", path, "--json").json
    assert found["status"] == "doubtful"
    assert "cell A7" in found["verdict"]


@pytest.mark.parametrize(
    ("cell", "formula"), [("verdict", ALWAYS_MEETS), ("result_beta", "=target_beta+1")]
)
def test_another_formula_in_its_place_is_doubtful(spanlife, tmp_path, cell, formula):
    path = typed(edit(tmp_path / "a.xlsx", agency="SHRP2"), cell, formula)
    found = spanlife("run", path, "--json").json
    assert found["status"] == "doubtful"
    assert "typed over a formula in cell" in found["verdict"]
    assert "typed over a formula" in live(path, "input_check")


def test_a_result_beside_a_list_that_was_typed_over(judged, tmp_path):
    book = openpyxl.load_workbook(path := own("freeze-thaw", tmp_path))
    named_cell(book, "mixes_results")[2][0].value = 4.0
    book.save(path)
    assert 'of sheet "Mixes"' in judged(path)[1]


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.xlsx")), ids=lambda p: p.stem)
@pytest.mark.slow
def test_no_released_workbook_is_taken_for_spoiled(sample):
    document = open_document(sample)
    form = TEMPLATES.get(document.text("spanlife_template"))
    assert not form or "typed over" not in " ".join(form.read(document).warnings)


def test_example_rows_are_doubtful_until_they_are_changed_or_confirmed(judged, tmp_path):
    deeper = {"Cover": {"Mean": 3}, "Curing time": CONFIRMED}
    status, words = judged(fill(template("carbonation"), tmp_path / "b.xlsx", input_table=deeper))
    assert status == "doubtful"
    assert "still hold example values: Relative humidity, Accelerated test depth." in words
    assert live(tmp_path / "b.xlsx") == words
    assert judged(own("carbonation", tmp_path, deeper))[0] == "pass"


@pytest.mark.parametrize("name", ["assessment", "alternatives", "freeze-thaw", "delamination"])
def test_a_fresh_example_is_never_green(name):
    shown = openpyxl.load_workbook(template(name), data_only=True)
    assert named_cell(shown, "verdict").value.startswith("Doubtful")


@pytest.mark.parametrize("name", ["climate", "condition"])
@pytest.mark.slow
def test_with_no_goal_there_is_no_status_but_the_banner_warns(judged, tmp_path, name):
    status, words = judged(fill(template(name), tmp_path / "a.xlsx"))
    assert status == "none"
    assert "\nCaution: Replace or clear the made-up example" in words


@pytest.mark.slow
def test_example_cores_left_beneath_the_users_own_are_noticed(judged, tmp_path):
    cleared = {"cover_survey": [], "migration_tests": [], "measurements": [], "mix_w_cm": None}
    cleared["options"] = []
    cracks = {r[0].value: {"Mean": None, "Std dev": None} for r in _rows("assessment", "cracks")}
    examples = [[cell.value for cell in row] for row in _rows("assessment", "cores")[28:35]]
    cores = [[f"P{i}", None, None, 0.2, 0.004 + i / 1000] for i in range(4)]
    book = openpyxl.load_workbook(own("assessment", tmp_path, cracks=cracks, **cleared))
    named_cell(book, "cores")[0][3].value = "Surface chloride (% concrete)"
    book.save(tmp_path / "a.xlsx")
    clean = fill(tmp_path / "a.xlsx", tmp_path / "b.xlsx", cores=cores, design_life=40)
    assert judged(clean)[0] == "pass"
    status, words = judged(fill(clean, tmp_path / "c.xlsx", cores=cores + examples))
    assert status == "doubtful"
    assert "made-up example on: Cores." in words


def _rows(name, table):
    return named_cell(openpyxl.load_workbook(template(name)), table)[1:]


@pytest.mark.parametrize(
    ("table", "entries", "status", "words"),
    [
        ({}, {}, "pass", "Meets a probability of damage of 1% or less"),
        ({"Air content": {"Mean": 2}}, {}, "fail", "Does not meet ACI 318 F2: air"),
        ({"w/cm": {"Mean": 0.4}}, {}, "doubtful", "extrapolated"),
        ({"w/cm": {"Mean": 0.4}, "Degree of hydration": {"Mean": 0.65}}, {}, "pass", "Meets"),
        ({"Spacing factor": {"Mean": 0.015}}, {}, "doubtful", "customary limit is 0.008 in"),
        ({"Cement content": {"Mean": None}}, {"provision": "EN XF3"}, "doubtful", "cement"),
        ({}, {"mixes": [["Curb", 0.008, 6, 5000, 0.45]]}, "pass", "Meets"),
        ({}, {"mixes": [["Curb", 0.008, 3, 5000, 0.45]]}, "fail", 'listed mixes: "Curb"'),
    ],
)
@pytest.mark.slow
def test_freeze_thaw_counts_its_provision_and_its_list(
    judged, tmp_path, table, entries, status, words
):
    found = judged(own("freeze-thaw", tmp_path, table, **entries))
    assert found[0] == status
    assert words in found[1]


@pytest.mark.parametrize(
    ("table", "entries", "status", "words"),
    [
        ({}, {}, "pass", "Meets β ≥ 1.5 at 50 years"),
        ({"Binder content": {"Mean": 500}}, {}, "doubtful", "E464 on least binder content"),
        ({}, {"mixes": [["Lean", "CEM I", 28, 70]]}, "fail", '"Lean"'),
        ({}, {"mixes": [["Slip", "CEM I", 28, 0.14]]}, "doubtful", "outside the usual"),
    ],
)
@pytest.mark.slow
def test_lnec_counts_its_prescriptive_check_and_its_list(
    judged, tmp_path, table, entries, status, words
):
    found = judged(own("lnec", tmp_path, {"Cover": {"Mean": 3}, **table}, **entries))
    assert found[0] == status
    assert words in found[1]


@pytest.mark.parametrize(("years", "status"), [(10, "pass"), (60, "fail")])
@pytest.mark.slow
def test_delamination_from_a_design_is_judged_on_its_limit(judged, tmp_path, years, status):
    entries = {"threshold_source": "Chloride design", "design_life": years}
    assert judged(fill(template("delamination"), tmp_path / "a.xlsx", **entries))[0] == status


@pytest.mark.parametrize(
    ("model", "years", "status"),
    [
        (None, 5, "pass"),
        (None, 75, "fail"),
        ("Liu + Vu", 5, "doubtful"),
        ("Liu + Vu", 75, "doubtful"),
    ],
)
@pytest.mark.slow
def test_alternatives_are_doubtful_where_a_coating_gets_no_credit(
    judged, tmp_path, model, years, status
):
    designs = [
        ["Black"],
        ["Coated", *[None] * 5, "Epoxy-coated", *[None] * 10, None if model else 20],
    ]
    months = [[month, 50] for month in range(1, 13)]
    table = {"Propagation model": {"Mean": model}} if model else {}
    entries = {"alternatives": designs, "repairs": [], "temperatures": months}
    found = judged(own("alternatives", tmp_path, table, design_life=years, **entries))
    assert found[0] == status
    assert ("no credit" in found[1]) is bool(model)


@pytest.mark.parametrize(
    ("headings", "surface", "is_asked"),
    [
        (["Depth, in", "A, ppm", "B, ppm"], 3000, True),
        (["Depth (in)", "Acid-soluble Cl, lb/yd3"], 11, True),
        (["Depth (in)", "A (% binder)", "B (% binder)"], 1.8, False),
    ],
)
@pytest.mark.slow
def test_the_example_binder_is_noticed_in_any_layout_of_cores(
    spanlife, tmp_path, headings, surface, is_asked
):
    shares = zip((0.2, 0.4, 0.6, 0.8, 1.2), (0.76, 0.54, 0.36, 0.23, 0.09), strict=True)
    rows = [[depth, *[surface * share] * (len(headings) - 1)] for depth, share in shares]
    empty = {name: [] for name in ("cover_survey", "cracks", "migration_tests", "measurements")}
    empty["options"] = []
    path = fill(template("assessment"), tmp_path / "a.xlsx", cores=rows, mix_w_cm=0.41, **empty)
    book = openpyxl.load_workbook(path)
    for cell, heading in itertools.zip_longest(named_cell(book, "cores")[0], headings):
        cell.value = heading
    book.save(path)
    asks = "example values: Binder content"
    assert (
        any(asks in each for each in spanlife("run", path, "--json").json["warnings"]) is is_asked
    )
    assert (asks in live(path)) is is_asked
