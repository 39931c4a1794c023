"""The add-in's VBA, every module of it, run by pyOpenVBA's interpreter on its model of Excel.

That model cannot call an add-in from a cell. So calculating a cell here calls a wrapper if its
formula is bound, which is the worst that Excel may do: a formula from a file is unbound until it
is entered again. One that starts with IF(FALSE calls nothing.
"""

import functools
import os
import re
from pathlib import Path

import xlsxwriter
from pyopenvba.apps.excel import ExcelApplication, _calc, _model
from pyopenvba.interpreter import _runtime
from pyopenvba.interpreter._objects import MemberSpec
from pyopenvba.interpreter._values import EMPTY, NULL, VBAArray, VBAErrorValue

from spanlife.addin.excel import build
from spanlife.addin.tools.repair import name_changes
from support import windows

_REPLACE = ("What", "Replacement", "LookAt", "MatchCase")


def _add(owner, name, getter=None, setter=None, parameters=(), kind="property"):
    """Gives the model a member that it lacks, or replaces one."""
    spec = MemberSpec(name, kind, getter, setter, parameters=parameters)
    owner._vba_members[name.lower()] = spec


def _save_copy(book, path):
    home, name = book.path, book.name
    book.application.stand_in.save(path, workbook=book)
    book.path, book.name = home, name


def _links(book, kind):
    if getattr(book, "is_busy", False):
        raise windows.error(1004, "Application-defined or object-defined error")
    found = getattr(book, "links", [])
    return VBAArray([(1, len(found))], items=found) if found else EMPTY


def _place(cells):
    return cells.sheet, cells.vba_get("Row"), cells.vba_get("Column")


def _is_bound(cells):
    """None for a cell that names no Spanlife function."""
    app = cells.sheet.book.application.stand_in
    if not (names := name_changes(_formula(cells))):
        return None
    is_bare = all(old == new for old, new in names.items())
    return is_bare and (cells.sheet.book in app.healthy or _place(cells) in app.entered)


def _formula(cells):
    return str(cells.vba_get("Cells", [1, 1]).vba_get("Formula"))


def _calculate(cells):
    if _is_bound(cells) and not _formula(cells).startswith("=IF(FALSE"):
        cells.sheet.book.application.stand_in.run("Y_95", 1)
    return NULL


def _value(cells):
    """An unbound formula shows #NAME?, unless an IF or an IFERROR hides that."""
    if (is_bound := _is_bound(cells)) is None:
        return _model.Range.Value2(cells)
    return 0.0 if is_bound or "IF" in _formula(cells) else VBAErrorValue(2029)


def _noting_entry(original):
    def noted(cells, *arguments):
        answer = original(cells, *arguments)
        cells.sheet.book.application.stand_in.entered.append(_place(cells))
        return answer

    return noted


def _replace(block, what, replacement, *options):
    """In an array formula, which the model cannot do itself."""
    formula = block.vba_get("FormulaArray").replace(re.sub("~(.)", r"\1", what), replacement)
    block.sheet.cells_[_place(block)[1:]].formula = formula
    block.sheet.book.application.stand_in.entered.append(_place(block))
    return True


def _open(books, path, *rest):
    """Excel refuses a second workbook of one name, and raises two events."""
    app = books.application.stand_in
    if any(book.name.lower() == os.path.basename(path).lower() for book in app.workbooks()):
        raise windows.error(1004, "Excel can't open two workbooks with the same name.")
    book = _model.Workbooks.Open(books, path)
    for event in ("host_WorkbookOpen", "host_WorkbookActivate"):
        app.event(event, book)
    return book


def _complete_the_model():
    application, members = _model.Application, _model.Range._vba_members
    _add(application, "EnableCancelKey", None, lambda app, key: setattr(app, "cancel_key", key))
    _add(application, "DefaultFilePath", lambda app: os.getcwd())
    for name in ("Calculate", "CalculateFull"):
        _add(
            application,
            name,
            lambda app, n=name: app.stand_in.calculations.append(n),
            kind="method",
        )
    _add(
        application,
        "MacroOptions",
        lambda app, macro, *rest: app.stand_in.described.append(macro),
        parameters=("Macro", "Category", "Description", "ArgumentDescriptions"),
        kind="method",
    )
    _add(_model.Workbooks, "Open", _open, parameters=("Filename",), kind="method")
    _add(_model.Workbook, "SaveCopyAs", _save_copy, parameters=("Filename",), kind="method")
    _add(_model.Workbook, "LinkSources", _links, parameters=("Type",), kind="method")
    _add(_model.Range, "Calculate", _calculate, kind="method")
    _add(_model.Range, "Replace", _replace, parameters=_REPLACE, kind="method")
    for name in ("formula", "formula2", "formulaarray"):
        members[name].setter = _noting_entry(members[name].setter)
    _calc.Calculator._spoil = lambda *changed: None  # slow, and no result of the model is used
    members["value2"].getter = _value
    _runtime.parse_module = functools.cache(_runtime.parse_module)  # each Excel has the same code


_complete_the_model()


class Excel(ExcelApplication):
    """An Excel that has loaded the add-in, and then opened `path` or a new workbook."""

    def __init__(self, path=None):
        super().__init__()
        self.application.stand_in = self
        self.entered, self.healthy, self.described, self.calculations = [], [], [], []
        self.windows = windows.Windows()
        self.application._this_workbook = own = self.add_workbook()
        own.code_name = "ThisWorkbook"
        self.add_module(windows.MODULE, name="StandIn")
        for name, source in build.modules().items():
            source = re.sub(r"outline\.(Fill|Line).*|.*AutoFit", "", windows.runnable(source))
            self.add_module(
                source, name=name, kind="document" if name == own.code_name else "standard"
            )
        self.run("Attach", self.windows)
        self.application.workbooks_.books.remove(own)  # an add-in is not among the workbooks
        self.event("Workbook_Open")
        if path:
            self.open_file(path)
        else:
            self.add_workbook()

    def open_file(self, path):
        return _open(self.application.workbooks_, str(path))

    def event(self, procedure, *arguments):
        document = self.application._this_workbook.vba_document
        found = document.module.procedure(procedure)
        self.interpreter.call(found, document.module, list(arguments), {}, me=document)

    def press(self, button, tag=""):
        """Through the ribbon's own macro. Returns the text of the last dialog that it shows."""
        before = len(self.dialogs)
        self.run(f"Spanlife{button.title()}", _Control(tag))
        assert self.status is False
        return self.dialogs[-1][1] if self.dialogs[before:] else None

    @property
    def status(self):
        return self.evaluate("Application.StatusBar")


class _Control(windows.VBAObject):
    vba_type_name = "IRibbonControl"

    def __init__(self, tag):
        self.tag = tag


_add(_Control, "Tag", lambda control: control.tag)


def with_table(table, formats=(), **cells):
    """An Excel with deck.xlsx open, written in the current folder. Its formulas are unbound."""
    with xlsxwriter.Workbook(path := Path("deck.xlsx").absolute()) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(table):
            sheet.write_row(number, 0, row)
        for address, value in cells.items():
            style = {"num_format": formats[address]} if address in formats else {}
            sheet.write(address, value, book.add_format(style))
    return Excel(path)
