"""Run under Wine: calls Python through the xlwings DLL, with real VARIANT arrays counted from 1.

pywin32 would build arrays counted from 0, so these go through OLE Automation itself.
"""

import ctypes
import json
import shutil
import sys
from ctypes import byref, c_long, c_uint, c_void_p
from pathlib import Path

import pythoncom

from spanlife.addin.excel import install, probe, protocol

NUMBER, CURRENCY, DATE, TEXT, ERROR, VARIANT, ARRAY = 5, 6, 7, 8, 10, 12, 0x2000
INVOKE = 6  # its place in IDispatch's table
ole = ctypes.WinDLL("oleaut32")
ole.SysAllocString.restype = ole.SafeArrayCreate.restype = c_void_p


class Content(ctypes.Union):
    _fields_ = (("whole", ctypes.c_longlong), ("real", ctypes.c_double))


class Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_longlong), ("content", Content), ("rest", c_void_p))


class Arguments(ctypes.Structure):
    _fields_ = (("values", c_void_p), ("names", c_void_p), ("count", c_uint), ("named", c_uint))


def array(bounds, entries):
    limits = [number for low, count in bounds for number in (count, low)]
    made = ole.SafeArrayCreate(VARIANT, len(bounds), (c_long * len(limits))(*limits))
    for place, entry in entries.items():
        ole.SafeArrayPutElement(
            c_void_p(made), (c_long * len(place))(*place), byref(variant(entry))
        )
    return Variant(ARRAY | VARIANT, Content(whole=made))


def variant(value):
    """A list of rows is a range's Value."""
    if isinstance(value, Variant):
        return value
    if isinstance(value, list):
        cells = {(r, c): cell for r, row in enumerate(value, 1) for c, cell in enumerate(row, 1)}
        return array([(1, len(value)), (1, len(value[0]))], cells)
    if isinstance(value, str):
        return Variant(TEXT, Content(whole=ole.SysAllocString(value)))
    return Variant() if value is None else Variant(NUMBER, Content(real=value))


def activate(mode, command=""):
    at, server = install.places(), Variant()
    command = command or protocol.launch_command(at.pointer.read_text("mbcs").strip())
    ctypes.WinDLL(str(at.library(64))).XLPyDLLActivateAuto(byref(server), command.encode(), mode)
    return server.content.whole


def send(routine, *passed):
    """For a routine that answers with text or a number."""
    server = activate(1)
    method = pythoncom.ObjectFromAddress(server, pythoncom.IID_IDispatch).GetIDsOfNames("CallUDF")
    listed = array([(0, len(passed))], {(i,): each for i, each in enumerate(passed)})
    backwards = (Variant * 3)(listed, variant(routine), variant(protocol.BRIDGE_MODULE))
    arguments, answer = Arguments(ctypes.addressof(backwards), None, 3, 0), Variant()
    table = ctypes.cast(server, ctypes.POINTER(ctypes.POINTER(c_void_p))).contents
    invoke = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[c_void_p] * 9)(table[INVOKE])
    no_interface = (ctypes.c_byte * 16)()
    invoke(server, method, byref(no_interface), 0, 1, byref(arguments), byref(answer), None, None)
    is_text = answer.kind & 0xFFFF == TEXT
    return ctypes.wstring_at(answer.content.whole) if is_text else answer.content.real


def call(routine, *passed):
    return probe.connect(install.places())(routine, *passed)


def main(table, workbook):
    def beta(column, entry):
        rows = [[*row, None] for row in table]
        rows[0][7], rows[4][column] = "Source", entry
        send("keep", 1, rows)
        return send("kept_cell", "FIB_BETA", "TV", 1, None)

    pythoncom.CoInitialize()
    seen = {
        "bad": beta(3, 50),
        "error": beta(4, Variant(ERROR, Content(whole=0x800A0000 + 2007))),
        "date": beta(3, Variant(DATE, Content(real=46024))),
        "currency": beta(3, Variant(CURRENCY, Content(whole=20_000))),
        "table": beta(3, 2),
        "long note": beta(7, "A long note. " * 200),
        "echo": call("kept_cell", "SPANLIFE_ROWS", "TV", 1, 1),
        "verdict": send("kept_cell", "FIB_VERDICT", "TVV", 1, 100, 1.3),
        "formulas": call("spanlife_formulas", (("=1",), ("=Y95(1)",))),
    }
    send("keep", 2, [[50], [100]])
    seen["column"] = call("kept_cell", "FIB_BETA", "TT", 1, 2)

    earlier = probe.connect(install.places())
    activate(-1)
    try:
        earlier("cell", "Y_95", 1)
    except Exception as error:
        seen["dead"] = type(error).__name__
    protocol.SERVER_ARGUMENTS += " 1"
    seen["lost"] = send("kept_cell", "FIB_BETA", "TV", 1, None)
    seen["restarted"] = beta(3, 2)
    seen["reason"] = ctypes.wstring_at(activate(1, "missing.exe $(CLSID)"))

    shutil.copy(workbook, snapshot := call("snapshot_path", "deck.xlsx"))
    call("start", "run", snapshot, "C:\\", "", "Chloride", "A1", "", "")
    while isinstance(steps := call("poll", 0.1), str):
        pass
    print(json.dumps({**seen, "steps": steps}))


if __name__ == "__main__":
    main(json.loads(Path(sys.argv[1]).read_text()), sys.argv[2])
