"""Runs in LibreOffice's own Python, which has no numpy, and passes each call on to Spanlife's.

The installer copies this file into the profile, beside a file that names the interpreter.
"""

from __future__ import annotations

import json
import os
import struct
import subprocess
import threading
from typing import Any

_MANY_CELLS = 100_000
_CODES = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
_NAMES = {code: name for name, code in _CODES.items()}

_lock = threading.Lock()
_server: subprocess.Popen[bytes] | None = None


def _error(name: str) -> float:
    """Calc holds an error as a NaN with the code inside. Basic's CVErr would show as text."""
    return float(struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | _CODES.get(name, 519)))[0])


def _cells(area: Any) -> Any:
    if not hasattr(area, "getDataArray"):  # several ranges at once
        return "#REF!"
    where = area.getRangeAddress()
    rows, columns = where.EndRow - where.StartRow + 1, where.EndColumn - where.StartColumn + 1
    if rows * columns > _MANY_CELLS:  # whole columns or rows: leave out the empty million
        cursor = area.getSpreadsheet().createCursor()
        cursor.gotoEndOfUsedArea(False)
        end = cursor.getRangeAddress()
        rows = max(min(rows, end.EndRow - where.StartRow + 1), 1)
        columns = max(min(columns, end.EndColumn - where.StartColumn + 1), 1)
        area = area.getCellRangeByPosition(0, 0, columns - 1, rows - 1)
    values = [list(row) for row in area.getDataArray()]
    for r, row in enumerate(values):
        for c, value in enumerate(row):
            if value is None:  # a blank is "", so this is an error
                row[c] = _NAMES.get(area.getCellByPosition(c, r).getError(), "#VALUE!")
    return values


def _argument(holder: Any) -> Any:
    given = holder[0] if holder else None
    return _cells(given) if hasattr(given, "queryInterface") else given


def _start() -> subprocess.Popen[bytes]:
    import uno

    folder = os.path.dirname(uno.fileUrlToSystemPath(__file__) if "://" in __file__ else __file__)
    with open(os.path.join(folder, "spanlife_python.txt"), encoding="utf-8") as pointer:
        command = [pointer.read().strip(), "-E", "-P", "-m", "spanlife.addin.libreoffice.server"]
    # LibreOffice points this at its own libraries, which must not replace numpy's.
    environment = {k: v for k, v in os.environ.items() if k != "LD_LIBRARY_PATH"}
    return subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=environment,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def evaluate(name: str, passed: Any) -> Any:
    """#N/A means that Spanlife's Python did not answer."""
    global _server
    request = json.dumps([name, [_argument(holder) for holder in passed]], default=str)
    try:
        with _lock:
            if _server is None or _server.poll() is not None:
                _server = _start()
            assert _server.stdin
            assert _server.stdout
            _server.stdin.write(request.encode() + b"\n")
            _server.stdin.flush()
            answer = json.loads(_server.stdout.readline())
    except (OSError, ValueError):
        return _error("#N/A")
    if isinstance(answer, dict):
        return _error(answer["error"])
    if not isinstance(answer, list):
        return answer
    return answer[0][0] if len(answer) == len(answer[0]) == 1 else tuple(map(tuple, answer))


g_exportedScripts = (evaluate,)
