import pytest

from spanlife.core import InputError
from spanlife.udfs import SPANLIFE_PACK, SPANLIFE_UNPACK


def test_a_table_comes_back_to_the_last_digit_and_letter():
    table = [[1 / 3, -1e-300, 2.0**60], ['β ≥ 1.3, "so"', "=1+1", "007"], ["a\nb", "", "[[1]]"]]
    packed = SPANLIFE_PACK(table)
    assert packed.isascii()  # so that no code page can change it
    assert SPANLIFE_UNPACK(packed) == table


def test_a_blank_stays_blank_and_one_cell_is_a_table():
    assert SPANLIFE_UNPACK(SPANLIFE_PACK([[None, 2]])) == [["", 2.0]]
    assert SPANLIFE_UNPACK(SPANLIFE_PACK(2.5)) == [[2.5]]


@pytest.mark.parametrize(
    ("table", "words"),
    [([[1.0, "#N/A"]], "#N/A"), ([[1 / 3] * 2000], "too many"), ([[float("inf")]], "finite")],
)
def test_what_a_cell_cannot_hold_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        SPANLIFE_PACK(table)


@pytest.mark.parametrize(
    "packed", [None, False, 3.0, "", "Packed: [[1,2],[3", "[]", "[[]]", "[1]", "[[NaN]]"]
)
def test_other_text_is_not_taken_for_a_table(packed):
    with pytest.raises(InputError):
        SPANLIFE_UNPACK(packed)
