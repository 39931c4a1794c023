"""The report as a PDF, read back by pypdf."""

import io
import re
from pathlib import Path

import openpyxl
import pypdf
import pytest

from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.forms import Chart, Series, Table
from spanlife.templates.forms.references import fully_cited
from spanlife.templates.pdf import axes, charts, text
from support.workbooks import TEMPLATE, edit, fill, template

NAMES = "Łukasz Őrs Nguyễn Ærø Çağrı Παπαδόπουλος ᾍδης"


def read(path):
    reader = pypdf.PdfReader(io.BytesIO(Path(path).read_bytes()))
    return reader, " ".join(" ".join(page.extract_text() for page in reader.pages).split())


def places(page):
    """The size and the left edge of each piece of text."""
    found = []

    def note(words, matrix, text_matrix, font, size):
        if words.strip():
            found.append((size, matrix[4] + text_matrix[4] * matrix[0]))

    page.extract_text(visitor_text=note)
    return found


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_every_template_gives_a_whole_package(spanlife, name):
    short = {
        "transport": {"realisations": 2, "scenarios": []},
        "alternatives": {"simulations": 256},
    }
    path = fill(template(name), Path("a.xlsx"), **short.get(name, {}))
    answer = spanlife("run", path, "--pdf", "a.pdf", "--json").json
    reader, words = read(answer["pdf"])
    count = len(reader.pages)
    assert " ".join(answer["verdict"].split()) in words
    for section in (
        "Summary",
        "Basis of design",
        "Inputs",
        "Results",
        "Doubts and notes",
        "Method",
    ):
        assert re.search(rf"\d\. {section}", words), section
    assert "Signatures" in reader.pages[-1].extract_text()
    assert f"Page {count} of {count}" in words
    assert (
        words.count(f"Spanlife {answer['version']}. Inputs' fingerprint {answer['fingerprint']}")
        == count
    )
    assert "[U+" not in words
    assert not any(page.images for page in reader.pages)
    assert min(size for page in reader.pages for size, _ in places(page)) >= 9


def test_a_users_text_stays_text_in_latin_and_greek(spanlife):
    project = "<b>&amp; <img src='x'/> =1+1"
    edit(
        Path("a.xlsx"), project=project, engineer=NAMES, checker="桥", project_notes="word " * 5000
    )
    spanlife("run", "a.xlsx", "--pdf")
    _, words = read("a-report.pdf")
    assert [each for each in (project, NAMES, "[U+6865]") if each not in words] == []
    assert words.count("word") >= 5000


def test_sources_are_cited_in_full_in_both_reports(spanlife):
    spanlife("run", TEMPLATE, "-o", "a.xlsx", "--pdf")
    cells = {cell.value for row in openpyxl.load_workbook("a.xlsx").active for cell in row}
    for words in (" ".join(map(str, cells)), read("a.pdf")[1]):
        assert "VDOT, Table 3-3 of Khan and Alhasan (2023)" in words
        assert "Report BED49-977-08" in words
    once = fully_cited("fib, Tables 5-2 and 6-7, interpolated")
    assert once == "fib, Tables 5-2 and 6-7 of Khan and Alhasan (2023), interpolated"
    assert fully_cited(once) == once


@pytest.mark.slow
def test_the_fingerprint_follows_the_inputs_and_nothing_else(spanlife):
    changes = ({}, {"project": "Route 9"}, {"cover_mean": 2.1001}, {"design_life": 99})
    paths = [edit(Path(f"{n}.xlsx"), **each) for n, each in enumerate(changes)]
    prints = [spanlife("run", path, "--json").json["fingerprint"] for path in paths]
    assert prints[0] == prints[1]
    assert len(set(prints)) == 3


def test_a_report_workbook_is_locked(spanlife):
    spanlife("run", template("lnec"), "-o", "a.xlsx")
    for sheet in openpyxl.load_workbook("a.xlsx"):
        assert (sheet.protection.sheet, sheet.protection.password) == (True, None)
        assert all(cell.protection.locked for row in sheet for cell in row)


@pytest.mark.slow
def test_several_designs_share_one_pdf_and_nothing_is_overwritten(spanlife):
    book = openpyxl.load_workbook(TEMPLATE)
    book.copy_worksheet(book.worksheets[0]).title = "Barrier"
    book.save("a.xlsx")
    spanlife("run", "a.xlsx", "--pdf", "a.pdf")
    _, words = read("a.pdf")
    assert (words.count("1. Summary"), words.count("Signatures")) == (2, 1)
    assert "never overwrites" in spanlife("run", "a.xlsx", "--pdf", "a.pdf").refusal
    assert not Path("a-report-2.xlsx").exists()


def test_no_line_is_wider_than_its_column():
    lines = text.wrapped("W" * 300 + " short words follow here", 60)
    assert max(map(text.width_of, lines)) <= 60
    assert "".join(lines).count("W") == 300


@pytest.mark.parametrize(
    ("values", "settings", "labels"),
    [
        ([1.12, 2.41], {}, ["1", "1.2", "1.4", "1.6", "1.8", "2", "2.2", "2.4", "2.6"]),
        ([0.003, 0.4], {"log_base": 10}, ["1", "0.1", "0.01", "0.001"]),
        ([0, 0], {"min": 0, "num_format": "0%"}, ["0%", "20%", "40%", "60%", "80%", "100%"]),
    ],
)
def test_an_axis_has_round_ticks(values, settings, labels):
    assert axes.axis_for(values, settings).labels() == labels


def test_a_line_is_drawn_to_scale():
    table = Table("t", "", ("x", "y"), [(0, 0), (5, 2.5), (10, 10)])
    shapes = charts.drawing(Chart("", "x", "y", "", [Series("t", 1)]), {"t": table}).contents[0]
    x0, y0, x1, y1, x2, y2 = next(s.points for s in shapes.contents if hasattr(s, "points"))
    assert [(x1 - x0) / (x2 - x0), (y1 - y0) / (y2 - y0)] == pytest.approx([0.5, 0.25])
