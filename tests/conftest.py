import gc
import importlib
import json
import tempfile
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from spanlife.addin.cli import main

# The tests read hundreds of workbooks of their own making, and XML's guarded parser takes twice
# as long. A process that a test starts has the guard, as a user's has.
with pytest.MonkeyPatch.context() as patch:
    patch.setenv("OPENPYXL_DEFUSEDXML", "False")
    importlib.import_module("openpyxl")

gc.set_threshold(100_000, 20, 100)  # by default, Python looks over every cell again and again

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@dataclass
class Answer:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)

    @property
    def refusal(self):
        """The one plain message with which bad input is turned down."""
        assert (self.code, self.out, self.err.count("\n")) == (2, "", 1), self
        return self.err


@pytest.fixture
def spanlife(capsys, tmp_path, monkeypatch):
    """Runs the command line in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SPANLIFE_DEBUG", "1")

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return Answer(code, *capsys.readouterr())

    return run


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """Works in an empty folder. Returns the folder for temporary files, which is empty too."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    return tmp_path / "temp"
