"""One chosen element of a bridge, in LibreOffice with no add-in, against the solver."""

import pytest

from support.bridges import DECK, FLY_ASH, PAIRS
from support.plain import shown, with_add_in
from support.workbooks import clean, fill

pytestmark = pytest.mark.slow

ELEMENTS = [
    DECK,
    ["Barrier", "Marine, atmospheric", 1.6, "B", "Galvanized", 75, "F0", 0.3],
    ["Pier", "Indirect deicing", 2.5, "C", "Epoxy coated", 100, "F0"],
    ["Wall", "Indirect deicing", 64, "A", "Carbon steel", 100, "F0"],
]
MIXES = [
    ["A", FLY_ASH, 0.42],
    ["B", "CEM I", 0.45, 12, None, None, 0.35],
    ["C", FLY_ASH, 0.4, None, 1500, 20],
]
CASES = {
    None: (PAIRS, "Doubtful: meets β ≥ 1.3 at 100 years: Deck. \nWithout the add-in, only this"),
    "barrier": (PAIRS, "Does not meet β ≥ 1.3 at 75 years: Barrier"),
    3: (PAIRS, "Doubtful: meets β ≥ 1.3 at 100 years: Pier"),
    "Pier": ([], "Doubtful: does not meet β ≥ 1.3 at 100 years: Pier"),
    "Wall": ([], "No result: Elements: Cover, in row 7, is not 0.25 to 12 in"),
}


def test_any_one_element_calculates_and_the_bridge_is_never_green(tmp_path):
    rows = {"elements": ELEMENTS, "mixes": MIXES}
    paths = [
        fill(
            clean("bridge"), tmp_path / f"{n}.xlsx", element_shown=name, paired_tests=pairs, **rows
        )
        for n, (name, (pairs, _)) in enumerate(CASES.items())
    ]
    for path, plain, (_, words) in zip(paths, shown(paths, tmp_path), CASES.values(), strict=True):
        assert plain["verdict"].startswith(words)
        if not words.startswith("No result"):
            exact = with_add_in(path)
            assert plain["result_shown"] == exact["result_shown"]
            assert plain["result_shown_beta"] == pytest.approx(
                exact["result_shown_beta"], abs=0.005
            )
            assert plain["result_shown_cover"] == pytest.approx(
                exact["result_shown_cover"], abs=0.03
            )
