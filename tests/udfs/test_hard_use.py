"""Whatever is in the cells, every function gives a result or an InputError.

The cases are seeded. SPANLIFE_FUZZ=2000 tries that many for each function, instead of a few.
"""

import datetime
import faulthandler
import math
import os
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from spanlife.core import InputError
from spanlife.core.units import parse_unit
from spanlife.udfs.registry import FUNCTIONS
from support.examples import EXAMPLES
from support.tables import SHRP2, changed

CASES = int(os.environ.get("SPANLIFE_FUZZ", 40))
HANG = 120  # seconds, after which a call is taken never to return
NUMBERS = [0.0, -0.0, 1.0, -1.0, 0.5, 2.0, 3, 100.0, 1000.0, 1e-9, 1e9, 5e-324, 1e-300, 1e299]
ODDITIES = [
    *(None, "", " ", True, False, math.nan, math.inf, -math.inf, 10**400, -2146826246),
    *(datetime.date(2026, 1, 1), datetime.time(1, 2), "#N/A", "#DIV/0!", "NA", "N", "-", "\x00"),
    *("1,5", "1e999", "5%", "<0.01", "0.5-1.0", "2-1", "0.2 μ", "=1+1", "²", "٣", "x" * 5000),
    *("Beta", "Uniform", "Normal", "Lognormal", "log10-normal", "Deterministic"),
    *("mm", "in", "%", "°F", "days", "US", "SI", "Mean", "Parameter", "Cover"),
]


def answers_or_refuses(name, arguments):
    faulthandler.dump_traceback_later(HANG, exit=True)
    try:
        result = FUNCTIONS[name].evaluate(arguments)[0]
    except InputError as error:
        return len(str(error)) > 10
    finally:
        faulthandler.cancel_dump_traceback_later()
    if isinstance(result, list) and len({len(row) for row in result}) != 1:
        return False
    cells = [cell for row in result for cell in row] if isinstance(result, list) else [result]
    return all(isinstance(c, str | None) or (type(c) is float and math.isfinite(c)) for c in cells)


def another_cell(rng, cell):
    """Often a number near the one that was there, since that gets past the checks."""
    if isinstance(cell, int | float) and abs(cell) < 1e200 and rng.random() < 0.5:
        return cell * rng.choice([1e-6, 0.01, 0.1, 0.3, 0.9, 1.5, 3, 10, 100])
    return rng.choice(rng.choice([NUMBERS, ODDITIES]))


def spoiled(rng, argument):
    if not isinstance(argument, list) or rng.random() < 0.1:
        cell = another_cell(rng, argument)
        return rng.choice(
            [cell] * 6 + [[[cell]], [[cell], [None]], [[cell, cell]], [[None] * 2], []]
        )
    rows = [list(row) if isinstance(row, list | tuple) else [row] for row in argument]
    index, kind = rng.randrange(len(rows) or 1), rng.random()
    if kind < 0.1 or not rows or not rows[index]:
        return rows[:index] + rows[index + 1 :]
    if kind < 0.2:
        return rng.choice([rows[: index + 1], rows + rows[index:], [row[:-1] for row in rows]])
    filled = [i for i, cell in enumerate(rows[index]) if isinstance(cell, int | float)]
    column = rng.choice(filled) if filled and kind < 0.7 else rng.randrange(len(rows[index]))
    rows[index][column] = another_cell(rng, rows[index][column])
    return rows


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.slow
def test_spoiled_arguments(name):
    rng = random.Random(name)
    assert answers_or_refuses(name, EXAMPLES[name])
    for case in range(CASES):
        arguments = list(EXAMPLES[name])
        weights = [4 if isinstance(argument, list) else 1 for argument in arguments]
        for position in rng.choices(range(len(arguments)), weights, k=rng.choice([1, 1, 2, 3])):
            arguments[position] = spoiled(rng, arguments[position])
        try:
            assert answers_or_refuses(name, arguments)
        except Exception as error:
            error.add_note(f"Case {case}: {str(arguments)[:3000]}")
            raise


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.slow
def test_blank_rows_to_the_foot_of_a_sheet_change_nothing_or_are_refused(name):
    """A host trims a whole column to the used range, which may still end in many blanks."""
    tables = [i for i, a in enumerate(EXAMPLES[name]) if isinstance(a, list) and len(a) > 2]
    padded = [[*a, *[[None]] * 300] if i in tables else a for i, a in enumerate(EXAMPLES[name])]
    assert answers_or_refuses(name, padded)
    if tables:
        whole = [[[None] * 8] * 2**20 if i == tables[0] else a for i, a in enumerate(padded)]
        try:
            message = FUNCTIONS[name].evaluate(whole)[0]
        except InputError as error:
            message = str(error)
        assert "Select only the filled cells" in message


ANY_CELL = st.one_of(st.floats(), st.floats(0, 3), st.text(max_size=8), st.sampled_from(ODDITIES))


@settings(max_examples=10 * CASES)
@given(st.lists(st.tuples(st.integers(0, 8), st.integers(0, 6), ANY_CELL), min_size=1, max_size=2))
def test_any_cell_in_an_input_table(changes):
    table = [list(row) for row in SHRP2]
    for row, column, value in changes:
        table[row][column] = value
    assert answers_or_refuses("FIB_BETA", [table])


UNIT_PARTS = "1e 10 x × ^ - − 9 12 99 ² 2 ³ / per sq ( ) m in mm s yr h % of binder ° F lb yd"


@settings(max_examples=10 * CASES)
@given(st.lists(st.sampled_from(UNIT_PARTS.split()) | st.text(max_size=2), max_size=9))
def test_any_text_is_no_unit_or_one_that_reads_back_the_same(parts):
    unit = parse_unit("".join(parts))
    assert unit is None or (0 < unit.scale < math.inf and parse_unit(unit.name) == unit)


def test_steel_that_has_all_but_certainly_failed_from_the_start():
    """Found by fuzzing: the chance left to integrate was rounding noise."""
    critical = stats.beta(5.3086, 18.5802, 0.2, 1.8)  # mean 0.6 and sd 0.15, from 0.2 to 2
    table = changed(SHRP2, "Initial chloride", mean=1.765625)
    assert FUNCTIONS["FIB_BETA"].evaluate([table])[0] <= max(
        stats.norm.ppf(critical.sf(1.765625)), -7
    )


def test_a_power_of_zero_is_no_unit():
    """Found by fuzzing: it was named "1e0 in²/s", which could not be read back."""
    assert parse_unit("x10^-0in^2/s") is None
    assert parse_unit("1E-09 in2/s") == parse_unit("1e-9 in²/s")
