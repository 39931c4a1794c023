"""The add-in's VBA, run by pyOpenVBA's interpreter on its model of Excel.

Only Loader.bas is replaced, since it calls the DLL. In its place the real bridge is called, with
values converted as COM and xlwings convert them. Members that the model lacks are swapped out.
"""

import os

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBAErrorValue, error

from spanlife.addin.excel import bridge, build

_LOADER = """
Public Python As Object
Public Sub Attach(given)
    Set Python = given
End Sub
Public Function CallPython(ByVal routine As String, ByVal passed As Variant) As Variant
    CallPython = Python.Request(routine, passed)
End Function
"""
_NOT_IN_THE_MODEL = {
    "Application.EnableCancelKey": "' ",
    "Application.DefaultFilePath": "Python.Folder()",
    "book.SaveCopyAs": "Python.SaveCopy",
    "Application.Calculate": "' ",  # it knows no add-in's functions
    "DoEvents": "' ",
    "added.Range(place).Columns.AutoFit": "' ",
    "outline.Fill": "' ",
    "outline.Line": "' ",
}


def to_python(value):
    if isinstance(value, VBAErrorValue):
        return -2146828288 + value.number
    if not isinstance(value, VBAArray):
        return None if value is EMPTY else value
    if value.dimensions == 1:
        return [to_python(item) for item in value.items]
    rows, columns = (range(low, high + 1) for low, high in value.bounds)
    return [[to_python(value.get([r, c])) for c in columns] for r in rows]


def to_vba(value):
    if not isinstance(value, list):
        return value
    bounds = [(0, len(value) - 1), (0, len(value[0]) - 1)]
    return VBAArray(bounds, items=[cell for column in zip(*value, strict=True) for cell in column])


class Python(VBAObject):
    def __init__(self, app):
        self._app, self.calls, self.fail = app, [], {}

    @method
    def Folder(self):
        return os.getcwd()

    @method
    def SaveCopy(self, path):
        home = self._app.workbook.path
        self._app.save(path)
        self._app.workbook.path = home

    @method
    def Request(self, routine, passed):
        self.calls.append(routine)
        if routine in self.fail:
            raise error(self.fail[routine], "Python is out of order")
        return to_vba(getattr(bridge, routine)(*to_python(passed)))


def excel(path=None):
    """An Excel with the add-in loaded; its `python` records the calls made."""
    app = ExcelApplication.open(path, with_vba=False) if path else ExcelApplication()
    if path is None:
        app.add_workbook()
    for name, source in {**build.modules(), "Loader": _LOADER}.items():
        if name != "ThisWorkbook":
            for missing, instead in _NOT_IN_THE_MODEL.items():
                source = source.replace(missing, instead)
            app.add_module(source, name=name)
    app.python = Python(app)
    app.run("Attach", app.python)
    return app
