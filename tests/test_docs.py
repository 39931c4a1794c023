import re

import pytest
from function_reference import SAMPLES, markdown

from spanlife.udfs import FIB_BETA
from support.tables import CLOSE, SHRP2_BETA
from support.workbooks import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.slow
def test_the_function_reference_is_not_stale():
    assert (ROOT / "docs" / "functions.md").read_text("utf-8") == markdown(SAMPLES.read_bytes())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors_of(target), f"{name}#{anchor}"


def test_the_manuals_input_table_is_the_shrp2_case():
    text = (ROOT / "docs" / "input-table.md").read_text("utf-8")
    lines = re.search(r"(\| Parameter .*\n)\|[-|]+\n((?:\|.*\n)+)", text)
    table = [line.strip("|").split("|") for line in "".join(lines.groups()).splitlines()]
    assert FIB_BETA(table) == pytest.approx(SHRP2_BETA, abs=CLOSE)
