"""The add-in file, and every kind of workbook, checked statically. No Excel has opened them."""

import io
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import olefile
import pytest
from oletools.olevba import VBA_Parser
from pyvbaanalysis import analyze_office_file

from spanlife.addin import actions
from spanlife.addin.excel import build, protocol
from spanlife.addin.excel.install import ADD_IN
from spanlife.addin.ribbon import BUTTONS
from spanlife.udfs.registry import FUNCTIONS
from support.workbooks import schema_errors

COMMON = {"id", "label", "size", "imageMso", "screentip", "supertip"}
# From Microsoft's customUI14 schema: each element's attributes that we use, and its children.
RIBBON = {
    "customUI": (set(), {"ribbon"}),
    "ribbon": (set(), {"tabs"}),
    "tabs": (set(), {"tab"}),
    "tab": ({"id", "label"}, {"group"}),
    "group": ({"id", "label"}, {"button", "menu"}),
    "menu": (COMMON, {"button", "menu"}),
    "button": (COMMON | {"onAction", "tag"}, set()),
}


@pytest.fixture(scope="module")
def parts():
    with zipfile.ZipFile(io.BytesIO(ADD_IN.read_bytes())) as package:
        return {name: package.read(name) for name in package.namelist()}


@pytest.fixture(scope="module")
def vba():
    """As a second, independent library reads it back."""
    return "\n".join(code for *_, code in VBA_Parser(str(ADD_IN)).extract_macros())


def test_the_committed_add_in_is_what_its_text_builds():
    fresh = build.build() == ADD_IN.read_bytes()
    assert fresh, "run: python -m spanlife.addin.excel.build addin/excel/spanlife.xlam"


@pytest.mark.slow
def test_the_vba_passes_static_analysis(vba):
    found = analyze_office_file(str(ADD_IN))
    assert set(found) >= set(build.modules())
    assert [(name, p.message) for name, problems in found.items() for p in problems] == []
    assert vba.isascii()
    assert max(map(len, vba.splitlines())) < 1024


def test_every_function_has_a_wrapper_and_wizard_help(vba):
    public = re.findall(r"^Public Function (\w+)", build.modules()["Functions"], re.M)
    assert public == sorted(FUNCTIONS)
    for name, function in FUNCTIONS.items():
        assert f"Public Function {name}(" in vba
        call = re.search(rf'MacroOptions Macro:="{name}".*?[")]\r?\n', vba, re.S)[0]
        spelled = re.sub(r"ChrW\((\d+)\)", lambda m: f'"{chr(int(m[1]))}"', call)
        words = spelled.replace('" & "', "").replace('""', '"')
        for text in (function.summary, *(argument.help for argument in function.arguments)):
            assert text in words
    assert "Volatile" not in vba


def test_no_workbook_has_a_say_in_how_python_starts(vba):
    loader = re.sub(r"(?m)^\s*'.*$", "", build.modules()["Loader"])
    assert not re.search(r"Workbook|Sheet|Range|Cells|CurDir|Application", loader)
    assert f'SERVER_ARGUMENTS As String = "{protocol.SERVER_ARGUMENTS}"' in vba
    assert not re.search(r"\b(Shell|Evaluate|CreateObject|Application\.Run)\b", vba)


def test_the_ribbon_is_valid_and_every_callback_exists(parts, vba):
    root = ElementTree.fromstring(parts["customUI/customUI14.xml"])
    space = "{http://schemas.microsoft.com/office/2009/07/customui}"
    for element in root.iter():
        attributes, children = RIBBON[element.tag.removeprefix(space)]
        assert set(element.attrib) <= attributes
        assert {child.tag.removeprefix(space) for child in element} <= children
    assert not root.findall(f".//{space}menu/*[@size]")
    ids = [element.get("id") for element in root.iter() if element.get("id")]
    assert len(set(ids)) == len(ids)
    assert all(re.fullmatch(r"[A-Za-z_]\w*", name) for name in ids)
    callbacks = {button.get("onAction") for button in root.iter(f"{space}button")}
    assert len(callbacks) == len(BUTTONS)
    for callback in callbacks:
        assert f"Public Sub {callback}(control As IRibbonControl)" in vba


def test_every_part_is_typed_and_reached_and_every_link_leads_somewhere(parts):
    types = ElementTree.fromstring(parts["[Content_Types].xml"])
    extensions = {entry.get("Extension") for entry in types}
    assert {entry.get("PartName", "/")[1:] for entry in types} - {""} <= set(parts)
    reached = set()
    for name, data in parts.items():
        assert name.rpartition(".")[2] in extensions
        tree = None if name.endswith(".bin") else ElementTree.fromstring(data)
        if name.endswith(".rels"):
            reached |= {name.partition("_rels")[0] + link.get("Target") for link in tree}
    assert reached == {n for n in parts if not n.endswith((".rels", "[Content_Types].xml"))}
    assert b"addin.macroEnabled" in parts["[Content_Types].xml"]


def test_the_project_has_no_compiled_cache(parts):
    """[MS-OVBA] 2.3.4.1 and 2.2.6."""
    with olefile.OleFileIO(parts["xl/vbaProject.bin"]) as project:
        assert project.openstream("VBA/_VBA_PROJECT").read().hex(" ") == "cc 61 ff ff 00 00 00"
        assert not [path for path in project.listdir() if path[-1].startswith("__SRP_")]


SHIPPED = [ADD_IN, *sorted((Path(__file__).parents[2] / "templates").rglob("*.xlsx"))]


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: f"{path.parent.name}/{path.name}")
@pytest.mark.slow
def test_a_shipped_file_is_valid_open_xml(path):
    assert schema_errors(path) == []


@pytest.mark.parametrize("name", actions.OTHER_WORKBOOKS)
def test_another_workbook_is_valid_open_xml(name, tmp_path):
    assert schema_errors(actions.new(name, tmp_path / "new.xlsx")) == []
