"""A new Excel on this computer, driven through xlwings."""

import contextlib
import subprocess
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from spanlife.addin.excel.install import ADD_IN
from spanlife.addin.excel.policies import excel_program, read_key

_PATIENCE = 240  # seconds for any one thing, after which this Excel alone is closed


class RealExcel:
    """See checklist.Excel. A place is a defined name, or an address on the sheet in front."""

    def __init__(self, app: Any, process: subprocess.Popen[bytes]) -> None:
        self._app, self._process = app, process

    @contextlib.contextmanager
    def _in_time(self) -> Iterator[None]:
        """A dialog that nobody answers would otherwise hold the call for ever."""
        timer = threading.Timer(_PATIENCE, self._process.kill)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()

    def version(self) -> str:
        api = self._app.api
        return f"Excel {api.Version}, build {int(api.Build)}, on {api.OperatingSystem}"

    def run(self, macro: str, *arguments: Any) -> Any:
        with self._in_time():
            return self._app.macro(f"'{ADD_IN.name}'!{macro}")(*arguments)

    def open(self, path: Path) -> None:
        with self._in_time():
            self._app.books.open(str(path)).activate()

    def close(self, save: bool = False) -> None:
        with self._in_time():
            self._app.books.active.api.Close(save)

    def workbook_name(self) -> str:
        return str(self._app.books.active.name)

    def value(self, place: str) -> Any:
        with self._in_time():
            return self._app.range(place)[0].options(err_to_str=True).value

    def enter(self, place: str, entry: str | float) -> None:
        with self._in_time():
            cell = self._app.range(place)
            cell.api.Formula = entry
            self._app.api.Goto(cell.api)

    def recalculate(self) -> None:
        with self._in_time():
            self._app.api.CalculateFull()


@contextlib.contextmanager
def started(first: Path) -> Iterator[RealExcel]:
    """Excel with the workbook `first` open. Raises OSError if it cannot be reached.

    It is started as a user starts it: one made through COM would not load its start-up folder.
    /x makes it a process of its own, so that the user's open workbooks are never touched.
    """
    import xlwings

    if not (program := excel_program(read_key)):
        raise OSError("Excel for Windows was not found.")
    with subprocess.Popen([program, "/x", str(first)]) as process:
        app = None
        try:
            deadline = time.monotonic() + _PATIENCE
            while app is None:
                if process.poll() is not None or time.monotonic() > deadline:
                    raise OSError("Excel started, but could not be reached through xlwings.")
                time.sleep(1)
                with contextlib.suppress(Exception):  # until its window is up, in several ways
                    if xlwings.apps[process.pid].books.count:
                        app = xlwings.apps[process.pid]
            yield RealExcel(app, process)
        finally:
            # Excel disables an add-in after what it takes for a crash, so it is asked first.
            with contextlib.suppress(Exception):
                if app is not None:
                    app.quit()
                    process.wait(20)
            process.kill()
