"""For maintainers: `python -m spanlife.addin.excel.build addin/excel/spanlife.xlam`."""

import io
import re
import sys
import tempfile
import zipfile
from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import quoteattr

from spanlife.addin.actions import OTHER_WORKBOOKS
from spanlife.addin.excel import protocol
from spanlife.addin.ribbon import BUTTONS, Button
from spanlife.addin.wrappers import basic_string, wrappers
from spanlife.templates.catalog import TEMPLATES
from spanlife.udfs.function_list import category_of
from spanlife.udfs.reading.workbook import POINTS_SHEET
from spanlife.udfs.registry import FUNCTIONS

_GENERATED = (
    "' Generated from the registry of functions and the list of buttons.\nOption Explicit\n"
)
# [MS-OVBA] 2.3.4.1: a writer gives the version 0xFFFF and no cache, so that the source is compiled.
_NO_CACHE = bytes.fromhex("CC61FFFF000000")
_PROJECT_PART = "xl/vbaProject.bin"
_RIBBON_PART = "customUI/customUI14.xml"
_RIBBON_TYPE = "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"


def _macro(button: Button) -> str:
    return f"Spanlife{button.name.title()}"


def _declarations() -> str:
    constants = "".join(
        f"Public Const {name} As String = {basic_string(value)}\n"
        if isinstance(value, str)
        else f"Public Const {name} As Long = {value}\n"
        for name, value in {**vars(protocol), "PLAIN_SHEET": POINTS_SHEET}.items()
        if name.isupper()
    )
    parts = [f"{_GENERATED}Option Private Module\n\n{constants}"]
    parts += [
        f"Public Sub {_macro(button)}(control As IRibbonControl)\n"
        f'    Press "{button.name}", control.Tag, {button.reads_workbook}\nEnd Sub\n'
        for button in BUTTONS
    ]
    # A procedure each, since VBA will not compile one of more than 64 KB.
    functions = sorted(FUNCTIONS.items())
    parts += [
        f"Private Sub Describe_{name}()\n"
        f'    Application.MacroOptions Macro:="{name}", Category:="{category_of(name)}", _\n'
        f"        Description:={basic_string(function.summary)}, _\n"
        "        ArgumentDescriptions:=Array( _\n            "
        + ", _\n            ".join(basic_string(a.help) for a in function.arguments)
        + ")\nEnd Sub\n"
        for name, function in functions
    ]
    calls = "".join(f"    Describe_{name}\n" for name, _ in functions)
    return "\n".join([*parts, f"Public Sub DescribeFunctions()\n{calls}End Sub\n"])


def modules() -> dict[str, str]:
    """The source of every module, by name."""
    written = sorted((Path(__file__).parent / "vba").iterdir())
    return {
        **{path.stem: path.read_text("ascii") for path in written},
        "Declarations": _declarations(),
        "Functions": f"{_GENERATED}\n{wrappers(guarded=True)}",
    }


def _control(button: Button) -> str:
    look = (
        f'id="spanlife_{button.name}" label="{button.label}" size="large" imageMso="{button.image}"'
        f' screentip="{button.label}" supertip={quoteattr(button.tip)}'
    )
    action = f'onAction="{_macro(button)}"'
    if button.name != "new":
        return f"<button {look} {action}/>"
    titles = {name: template.title for name, template in TEMPLATES.items()}
    others = {name: title for name, (title, _) in OTHER_WORKBOOKS.items() if name != "help"}
    menus = (
        *((f"{units} units", units, titles | others) for units in ("US", "SI")),
        *((f"Worked examples, {units}", f"{units}|example", titles) for units in ("US", "SI")),
    )
    entries = "".join(
        f'<menu id="spanlife_new_{menu}" label="{label}">'
        + "".join(
            f'<button id="spanlife_new_{menu}_{index}" label="{title}" tag="{name}|{tag}" '
            f"{action}/>"
            for index, (name, title) in enumerate(offered.items())
        )
        + "</menu>"
        for menu, (label, tag, offered) in enumerate(menus)
    )
    return f"<menu {look}>{entries}</menu>"


def ribbon_xml() -> str:
    groups = "".join(
        f'<group id="spanlife_group_{name}" label="{name}">'
        f"{''.join(map(_control, buttons))}</group>"
        for name, buttons in groupby(BUTTONS, lambda button: button.group)
    )
    return (
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        '<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui"><ribbon><tabs>'
        f'<tab id="spanlife_tab" label="Spanlife">{groups}</tab></tabs></ribbon></customUI>'
    )


def _with_vba() -> dict[str, bytes]:
    from pyopenvba import ExcelFile

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "spanlife.xlam"
        with ExcelFile.create_new(path) as book:
            project = book.vba_project()
            for name, source in modules().items():
                source = source.replace("\n", "\r\n")
                if name == "ThisWorkbook":
                    book.set_module(name, book.get_module(name) + source)
                else:
                    project.add_module(name, source)
            project.delete_module("Module1")
            book.save()
        with zipfile.ZipFile(path) as package:
            return {name: package.read(name) for name in package.namelist()}


def _without_cache(project: bytes) -> bytes:
    from pyopenvba.cfb import CFB

    container = CFB.from_bytes(project)
    container.write_stream_in_storage("VBA", "_VBA_PROJECT", _NO_CACHE)
    return container.to_bytes()


def build() -> bytes:
    """The same bytes on every run."""
    parts = _with_vba()
    parts[_PROJECT_PART] = _without_cache(parts[_PROJECT_PART])
    parts[_RIBBON_PART] = ribbon_xml().encode()
    relation = f'<Relationship Id="ribbon" Type="{_RIBBON_TYPE}" Target="{_RIBBON_PART}"/>'
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(b"</Rel", relation.encode() + b"</Rel")
    authors = rb"(<dc:creator>|<cp:lastModifiedBy>)[^<]*"
    parts["docProps/core.xml"] = re.sub(authors, rb"\1Spanlife", parts["docProps/core.xml"])
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as package:  # stored, since compressors differ
        for name, data in parts.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            package.writestr(entry, data)
    return out.getvalue()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    Path(sys.argv[1]).write_bytes(build())
