from datetime import datetime
from decimal import Decimal

import pytest

from spanlife.core import InputError, ModelWarning
from spanlife.udfs import FIB_BETA, FIB_PRESET, Y_95, cache
from support.tables import CLOSE, SHRP2, SHRP2_BETA


def counting():
    answers, asked = cache.AnswerCache(), []

    def ask(*arguments):
        answers.answer("F", arguments, lambda: (asked.append(arguments) or 1.0, []))

    return answers, ask, asked


def test_unchanged_inputs_are_not_computed_again():
    _, ask, asked = counting()
    for arguments in ([SHRP2, 1.0], [[list(row) for row in SHRP2], 1.0], [SHRP2, 2.0]):
        ask(*arguments)
    assert len(asked) == 2


def test_the_cache_is_bounded_in_entries_and_in_cells():
    answers, ask, asked = counting()
    for i in range(cache.MAX_ENTRIES + 50):
        ask(float(i))
        ask("often")
    assert len(answers) == cache.MAX_ENTRIES
    assert asked.count(("often",)) == 1
    for i in range(40):
        ask([[float(i)] * 15_000])
    assert len(answers) <= cache.MAX_CELLS // 15_000


def test_editing_a_result_or_an_argument_does_not_poison_it():
    table = FIB_PRESET("SHRP2")
    assert FIB_BETA(table) == pytest.approx(SHRP2_BETA, abs=CLOSE)
    table[4][3] = 2.243
    assert FIB_BETA(table) == pytest.approx(1.5, abs=CLOSE)
    assert FIB_PRESET("SHRP2")[4][3] == 2


def test_true_is_not_one_and_warnings_come_every_time():
    assert Y_95(1) == Y_95(dof=1.0)
    with pytest.raises(InputError):
        Y_95(True)
    for _ in range(2):
        with pytest.warns(ModelWarning):
            FIB_PRESET("ProCIM")


@pytest.mark.parametrize("cell", [Decimal("12.5"), datetime(2026, 1, 2), "A long note. " * 500, 3])
def test_no_kind_of_cell_misses_the_cache(cell):
    _, ask, asked = counting()
    for _ in range(2):
        ask([[1.0, cell]], cell)
    assert len(asked) == 1
