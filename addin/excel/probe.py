"""Starting Python just as the add-in does, through the xlwings DLL, but with no Excel."""

import ctypes
import sys
from collections.abc import Callable
from typing import Any

from spanlife.addin.excel import protocol
from spanlife.addin.excel.install import Places


class _Variant(ctypes.Structure):
    _fields_ = (
        ("kind", ctypes.c_ushort),
        ("reserved", ctypes.c_ushort * 3),
        ("pointer", ctypes.c_void_p),
        ("rest", ctypes.c_void_p),
    )


def connect(at: Places) -> Callable[..., Any]:
    """A function like the VBA's CallPython. Raises OSError with the DLL's reason if it fails."""
    if sys.platform != "win32":
        raise OSError("this is not Windows")
    import pythoncom

    pythoncom.CoInitialize()
    command = protocol.launch_command(at.pointer.read_text("mbcs").strip()).encode("mbcs")
    library = ctypes.WinDLL(str(at.library(8 * ctypes.sizeof(ctypes.c_void_p))))
    result = _Variant()
    if library.XLPyDLLActivateAuto(ctypes.byref(result), command, 1):
        raise OSError(" ".join(ctypes.wstring_at(result.pointer).split()))
    server = pythoncom.ObjectFromAddress(result.pointer, pythoncom.IID_IDispatch)
    method = server.GetIDsOfNames("CallUDF")

    def call(routine: str, *passed: Any) -> Any:
        arguments = protocol.BRIDGE_MODULE, routine, passed
        return server.Invoke(method, 0, pythoncom.DISPATCH_METHOD, True, *arguments)

    return call
