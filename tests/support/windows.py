"""What the add-in's VBA asks of Windows: its files, and the xlwings DLL with Python behind it.

The real bridge is called, with values converted as COM and xlwings convert them.
"""

import datetime
import re
from decimal import Decimal

from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import (
    EMPTY,
    NOTHING,
    VBAArray,
    VBACurrency,
    VBADate,
    VBAErrorValue,
    VBAInt,
    error,
)

from spanlife.addin.excel import bridge, jobs

HOME = "C:\\Users\\me\\AppData\\Local"
SERVER_GONE = -2147023174

# Stands in for each Declare, and for the built-in functions that the interpreter lacks.
MODULE = """
Public Os As Object
Public Sub Attach(given)
    Set Os = given
End Sub
Public Function XLPyDLLActivateAuto(ByRef server, ByVal commandLine, ByVal mode)
    XLPyDLLActivateAuto = Os.Activate(commandLine, mode)
    If XLPyDLLActivateAuto = 0 Then Set server = Os Else server = Os.Reason()
End Function
Public Function LoadLibraryW(ByVal fileName)
    LoadLibraryW = Os.Load(fileName)
End Function
Public Function GetActiveWindow()
    GetActiveWindow = Os.Window("")
End Function
Public Function FindWindowA(ByVal className, ByVal title)
    FindWindowA = Os.Window(title)
End Function
"""
# The interpreter has no Declare, no WithEvents and no files. Nothing else in the source is changed.
INSTEAD = {
    r"(?m)^ *Private Declare .*$": "",
    r"WithEvents ": "",
    r"Open (\w+) For \w+ As #channel": r"Os.OpenFile \1",
    r"Line Input #channel, (\w+)": r"\1 = Os.ReadLine()",
    r"Print #channel, ": "Os.WriteLine ",
    r"Close #channel|channel = FreeFile": "",
    r'Environ\$\("LOCALAPPDATA"\)': lambda _: f'"{HOME}"',
    r"\bStrPtr\(": "(",
    r"\b(FileLen|Kill|DoEvents)\b": r"Os.\1",
    r"Err\.LastDllError": "126",
}


def runnable(source):
    for missing, instead in INSTEAD.items():
        source = re.sub(missing, instead, source)
    return source


def to_python(value):
    if isinstance(value, VBAErrorValue):
        return -2146828288 + value.number
    if isinstance(value, VBADate):
        return datetime.datetime(1899, 12, 30) + datetime.timedelta(value.serial)
    if isinstance(value, VBACurrency):
        return Decimal(str(value))
    if isinstance(value, VBAInt):
        return int(value)
    if not isinstance(value, VBAArray):
        return None if value is EMPTY or value == "" else value
    if value.dimensions == 1:
        return [to_python(item) for item in value.items]
    rows, columns = (range(low, high + 1) for low, high in value.bounds)
    return [[to_python(value.get([r, c])) for c in columns] for r in rows]


def to_vba(value, base=0):
    if not isinstance(value, list):
        return EMPTY if value is None else value
    bounds = [(base, base + len(value) - 1), (base, base + len(value[0]) - 1)]
    columns = zip(*value, strict=True)
    return VBAArray(bounds, items=[to_vba(cell) for column in columns for cell in column])


def _flattened(answer):
    """As xlwings' CallUDF does."""
    if isinstance(answer, list) and len(answer) == 1:
        row = answer[0]
        return row[0] if len(row) == 1 else VBAArray([(0, len(row) - 1)], items=list(row))
    return to_vba(answer)


class Windows(VBAObject):
    def __init__(self):
        self.files = {
            f"{HOME}\\Spanlife\\python.txt": ["C:\\Python\\pythonw.exe"],
            f"{HOME}\\Spanlife\\spanlife_xlwings64.dll": [],
        }
        self.calls, self.commands, self._used = [], [], []
        self.refusal = ""  # the DLL's reason for not starting Python
        self.before_call = lambda routine: None
        self.meanwhile = lambda: None  # what happens during DoEvents
        self.dialog, self.is_running = None, False

    @property
    def log(self):
        return "\n".join(self.files.get(f"{HOME}\\Spanlife\\add-in.log", []))

    def fail(self, routine, number, times=1):
        """The next calls of a routine raise a VBA error."""
        left = [times]

        def before_call(called):
            if called == routine and left[0]:
                left[0] -= 1
                raise error(number, "The RPC server is unavailable.")

        self.before_call = before_call

    @method
    def Load(self, path):
        return int(path in self.files)

    @method
    def Activate(self, command, mode):
        if mode == -1:
            self.is_running = False
        elif not self.is_running and command in self._used:  # as the real DLL under Wine
            return -2147467259
        elif self.refusal:
            self.commands.append(command)
            return -2147467259
        elif not self.is_running:
            self.commands.append(command)
            self._used.append(command)
            self.is_running = True
            bridge._tables.clear()
            jobs.RUNNER = jobs.Runner()
        return 0

    @method
    def Reason(self):
        return self.refusal

    @method
    def CallUDF(self, module, routine, passed):
        self.calls.append(routine)
        self.before_call(routine)
        return _flattened(getattr(bridge, routine)(*to_python(passed)))

    @method
    def Window(self, title):
        if title:
            return 2 if title == self.dialog else 0
        return 2 if self.dialog else 1

    @method
    def DoEvents(self):
        self.meanwhile()
        return NOTHING

    @method
    def FileLen(self, path):
        if path not in self.files:
            raise error(53, "File not found")
        return sum(map(len, self.files[path]))

    @method
    def Kill(self, path):
        del self.files[path]

    @method
    def OpenFile(self, path):
        self._open = self.files.setdefault(path, [])

    @method
    def ReadLine(self):
        return self._open[0]

    @method
    def WriteLine(self, line):
        self._open.append(line)
