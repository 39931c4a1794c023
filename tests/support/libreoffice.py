"""A real LibreOffice with Spanlife's functions installed, or without them."""

import json
import os
import subprocess
import weakref
from pathlib import Path

import openpyxl
import pytest

from spanlife.addin.libreoffice.install import install
from support.workbooks import require_program


class Calc:
    """LibreOffice stays open between jobs, until this is closed or let go."""

    def __init__(self, folder, add_in=True):
        require_program("soffice")
        require_program("/usr/bin/python3")
        if subprocess.run(["/usr/bin/python3", "-c", "import uno"], capture_output=True).returncode:
            (pytest.fail if os.environ.get("CI") else pytest.skip)("python3-uno is not installed")
        self.profile, self.printed, self._driver = folder, "", None
        self.settings = {} if add_in else {"CALC_AS_OPENED": "1"}
        if add_in:
            install(folder)

    def close(self):
        if self._driver:
            self._end()

    def _start(self):
        driver = Path(__file__).with_name("calc_driver.py")
        self._driver = subprocess.Popen(
            ["/usr/bin/python3", "-I", driver, self.profile],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | self.settings,
        )
        self._end = weakref.finalize(self, self._driver.communicate)

    def recalculated(self, *jobs):
        """For each (workbook, edits), the values that LibreOffice ends up with."""
        saved = [str(path.with_stem(f"{path.stem}-calc-{i}")) for i, (path, _) in enumerate(jobs)]
        work = [[str(path), edits, copy] for (path, edits), copy in zip(jobs, saved, strict=True)]
        if self._driver is None or self._driver.poll() is not None:
            self._start()
        print(json.dumps(work), file=self._driver.stdin, flush=True)
        self.printed = ""
        while (line := self._driver.stdout.readline()) != "done\n":
            assert line, f"LibreOffice's driver ended with code {self._driver.wait()}"
            self.printed += line
        return [openpyxl.load_workbook(path, data_only=True) for path in saved]
