import datetime
import math
import re
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spanlife import udfs
from spanlife.core import InputError
from spanlife.udfs.registry import FUNCTIONS
from support.examples import EXAMPLES
from support.tables import SHRP2

ANY_CELL = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(),
    st.floats(0, 3),
    st.integers(),
    st.text(max_size=8),
    st.just(datetime.date(2026, 1, 1)),
    st.sampled_from(
        ["#N/A", "1,5", "1e999", "5%", "Beta", "Uniform", "log10-normal", "mm", "0.2 μ"]
    ),
)


def test_every_function_is_exported_and_has_an_example():
    assert set(udfs.__all__) - {"Y95"} == set(FUNCTIONS) == set(EXAMPLES)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_names_and_help_suit_excel(function):
    assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C?\d*|C\d*", function.name)
    for text in (function.summary, *(argument.help for argument in function.arguments)):
        assert 0 < len(text) <= 255


def answers_or_refuses(function, arguments):
    try:
        result = function.evaluate(arguments)[0]
    except InputError as error:
        return len(str(error)) > 10
    cells = [cell for row in result for cell in row] if isinstance(result, list) else [result]
    return all(isinstance(c, str | None) or (type(c) is float and math.isfinite(c)) for c in cells)


@pytest.mark.parametrize("name", FUNCTIONS)
@settings(max_examples=60)
@given(st.integers(0, 7), ANY_CELL | st.lists(st.lists(ANY_CELL, max_size=2), max_size=2))
def test_any_argument_gives_a_result_or_an_input_error(name, position, value):
    arguments = list(EXAMPLES[name])
    arguments[position % len(arguments)] = value
    assert answers_or_refuses(FUNCTIONS[name], arguments)


@settings(max_examples=600)
@given(st.lists(st.tuples(st.integers(0, 8), st.integers(0, 6), ANY_CELL), min_size=1, max_size=2))
def test_any_cell_in_a_table_gives_a_result_or_an_input_error(changes):
    table = [list(row) for row in SHRP2]
    for row, column, value in changes:
        table[row][column] = value
    assert answers_or_refuses(FUNCTIONS["FIB_BETA"], [table])


def test_a_cell_does_not_wait_for_imports_that_it_does_not_need():
    script = (
        "import sys; from spanlife.udfs import *; FIB_LIFE(FIB_PRESET('SHRP2')); Y95(3);"
        "print({'scipy.stats', 'scipy.optimize', 'xlsxwriter', 'openpyxl'} & set(sys.modules))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.strip() == "set()"
