from pathlib import Path

import pytest

from support.tables import CLOSE, VDOT_BETA


def numbers(answer):
    assert answer.code == 0, answer.err
    return [[float(cell) for cell in line.split(",")] for line in answer.out.splitlines()]


def test_numbers_blanks_lists_and_the_usual_name_of_y95(spanlife):
    assert numbers(spanlife("call", "y95", "1", "-1e1")) == [[pytest.approx(0.7782, abs=1e-4)]]
    answer = spanlife("call", "FREEZE_BETA", "0.2", "6.5", "24.13165", "0.5", "", "", "{11;5}")
    assert numbers(answer) == [[pytest.approx(b, abs=1e-4)] for b in (2.2568, 3.8483)]


def test_a_preset_saved_as_csv_is_an_input_table(spanlife):
    preset = spanlife("call", "FIB_PRESET", "VDOT", "Northern", "fly ash", "carbon steel")
    Path("vdot.csv").write_text(preset.out, "utf-8")
    Path("years.csv").write_text("100,100\n")
    expected = pytest.approx([VDOT_BETA] * 2, abs=CLOSE)
    assert numbers(spanlife("call", "FIB_BETA", "vdot.csv", "years.csv")) == [expected]


def test_warnings_go_to_standard_error(spanlife):
    answer = spanlife("call", "FREEZE_PF", "0.2", "6", "30", "0.5", "30", "0.4")
    assert 0 < float(answer.out) < 1
    assert answer.err.startswith("Warning: Capillary porosity")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("call", "FIB_BTEA"), "Did you mean FIB_BETA?"),
        (("call", "BULK_PERM", "1e-18"), "Write it as BULK_PERM(intact_permeability, crack_width"),
        (("call", "Y95", "1", "2", "3", "4"), "was given 4 argument(s)"),
        (("call", "Y95", "column.csv"), "could be one number with a decimal comma, or two"),
        (("new", "cloride"), "Did you mean chloride?"),
        (("run",), 'See "spanlife run --help"'),
        ((), "COMMAND"),
    ],
)
def test_bad_commands(spanlife, arguments, message):
    Path("column.csv").write_text("1,5\n2,5\n")
    assert message in spanlife(*arguments).refusal
