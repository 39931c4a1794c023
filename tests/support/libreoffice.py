"""A real LibreOffice with Spanlife's functions installed, or without them."""

import json
import os
import subprocess
from pathlib import Path

import openpyxl
import pytest

from spanlife.addin.libreoffice.install import install
from support.workbooks import require_program


class Calc:
    def __init__(self, folder, add_in=True):
        require_program("soffice")
        require_program("/usr/bin/python3")
        if subprocess.run(["/usr/bin/python3", "-c", "import uno"], capture_output=True).returncode:
            (pytest.fail if os.environ.get("CI") else pytest.skip)("python3-uno is not installed")
        self.profile, self.printed = folder, ""
        self.settings = {} if add_in else {"CALC_AS_OPENED": "1"}
        if add_in:
            install(folder)

    def recalculated(self, *jobs):
        """For each (workbook, edits), the values that LibreOffice ends up with."""
        saved = [str(path.with_stem(f"{path.stem}-calc-{i}")) for i, (path, _) in enumerate(jobs)]
        work = [[str(path), edits, copy] for (path, edits), copy in zip(jobs, saved, strict=True)]
        driver = Path(__file__).with_name("calc_driver.py")
        command = ["/usr/bin/python3", "-I", driver, self.profile, json.dumps(work)]
        done = subprocess.run(
            command, capture_output=True, text=True, env=os.environ | self.settings
        )
        assert done.returncode == 0, done.stderr
        self.printed = done.stdout
        return [openpyxl.load_workbook(path, data_only=True) for path in saved]
