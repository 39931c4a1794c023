"""xlwings' own Windows code on any system, with only the pywin32 modules replaced by mocks.

Run as a script, in a process of its own. It reads a JSON list of [function, arguments], makes each
call through the real CallUDF and converters, and prints the results and the generated VBA.
"""

import ctypes
import datetime
import importlib
import io
import json
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock

import xlwings

_PYWIN32 = (
    "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone "
    "win32com win32com.client win32com.server win32com.server.dispatcher win32com.server.policy "
    "win32com.server.util xlwings._win32patch"
)


def as_on_windows():
    for name in _PYWIN32.split():
        parent, _, child = name.rpartition(".")
        sys.modules[name] = MagicMock()
        if parent.startswith("win32com"):
            setattr(sys.modules[parent], child, sys.modules[name])
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    sys.modules["xlwings._win32patch"].CoClassBaseClass = type("CoClassBaseClass", (), {})
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError
    sys.modules["pywintypes"].TimeType = datetime.datetime
    sys.modules["pythoncom"].__file__ = ""
    ctypes.PyDLL = ctypes.oledll = ctypes.windll = MagicMock()
    windows = importlib.import_module("xlwings._xlwindows")
    xlwings.engines.add(xlwings.Engine(impl=windows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    real = importlib.import_module("xlwings.udfs")
    xlwings.func, xlwings.arg, xlwings.ret = real.xlfunc, real.xlarg, real.xlret
    real.os = SimpleNamespace(path=SimpleNamespace(normcase=str, getmtime=lambda _: 0))
    return real, importlib.import_module("xlwings.com_server").XLPython()


def as_com(value):
    return tuple(map(as_com, value)) if isinstance(value, list) else value


def main(module):
    real, server = as_on_windows()
    results = []
    for name, arguments in json.load(sys.stdin):
        try:
            results.append(server.CallUDF(module, name, as_com(arguments), None, MagicMock()))
        except ValueError as error:
            results.append({"error": str(error)})
    vba = io.StringIO()
    book = SimpleNamespace(Name="book.xlsm")
    real.generate_vba_wrapper(module, importlib.import_module(module), vba, book)
    json.dump({"results": results, "vba": vba.getvalue()}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
