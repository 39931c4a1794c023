"""Every function through xlwings' real decorators, converters and CallUDF, with no Excel."""

import json
import re
import subprocess
import sys

import pytest

from spanlife.udfs.registry import FUNCTIONS
from support import xlwings_stand_in
from support.examples import EXAMPLES
from support.tables import CLOSE, SHRP2, SHRP2_BETA, changed

OMITTED, NOT_AVAILABLE, SPILL = -2147352572, -2146826246, -2146826243
CALLS = {
    **{name: (name, arguments) for name, arguments in EXAMPLES.items()},
    "omitted": ("FIB_BETA", [SHRP2, OMITTED]),
    "error argument": ("FIB_BETA", [SHRP2, NOT_AVAILABLE]),
    "error in the table": ("FIB_BETA", [changed(SHRP2, "Initial chloride", sd=SPILL), OMITTED]),
}


def through_xlwings(module, calls):
    if sys.platform == "win32":
        pytest.skip("the stand-in replaces pywin32, which Windows has")
    done = subprocess.run(
        [sys.executable, xlwings_stand_in.__file__, module],
        input=json.dumps(list(calls.values())),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    answer = json.loads(done.stdout)
    return {**dict(zip(calls, answer["results"], strict=True)), "vba": answer["vba"]}


@pytest.fixture(scope="module")
def excel():
    """As the stock xlwings add-in calls them."""
    return through_xlwings("spanlife.udfs", CALLS)


@pytest.fixture(scope="module")
def add_in():
    """As spanlife.xlam calls them."""
    calls = {key: ("cell", [name, *arguments]) for key, (name, arguments) in CALLS.items()}
    return through_xlwings("spanlife.addin.excel.bridge", calls)


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.slow
def test_a_cell_gets_what_python_gets(excel, add_in, name):
    expected = FUNCTIONS[name].evaluate(EXAMPLES[name])[0]
    if isinstance(expected, list):
        expected = [["" if cell is None else cell for cell in row] for row in expected]
        expected = expected[0] if len(expected) == 1 else expected
    assert excel[name] == add_in[name] == expected


@pytest.mark.slow
def test_an_omitted_argument_takes_the_default_but_an_error_cell_does_not(excel):
    assert excel["omitted"] == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert "years holds #N/A" in excel["error argument"]["error"]
    assert "Std dev holds #SPILL!" in excel["error in the table"]["error"]


@pytest.mark.slow
def test_the_add_in_is_told_which_error_to_show(add_in):
    assert add_in["error argument"].startswith("#SPANLIFE!2042 ")
    assert add_in["error in the table"].startswith("#SPANLIFE!2045 ")


def test_xlwings_writes_one_vba_wrapper_per_function(excel):
    assert sorted(re.findall(r"^Function (\w+)\(", excel["vba"], re.M)) == sorted(FUNCTIONS)
