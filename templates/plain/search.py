"""Finding where β meets its target, in a fixed number of rows and with no circular reference."""

from collections.abc import Callable

from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.plain.work import WHEN_READY, Line

LIMIT = 4.5  # the largest size of β that is worked with
_STEPS = 14
_NEAR, _NARROW = 3e-4, 2e-3  # in β, and as a share of the range searched


def add_search(
    sheet: Sheet,
    label: str,
    beta: Callable[[Line, str], str],
    ends: tuple[str, str],
    words: tuple[str, str],
    unit: str = "1",
    target: str = "target_beta",
) -> str:
    """A formula for the value, in `unit`. `beta` gives a formula for β at a value's cell.

    `ends` are the safest and the boldest value, and the search is in their logarithm. `words` are
    formulas for when the target is never met, and always met.
    """
    safest, boldest = ends

    def value(position: str) -> str:
        return f"{safest}*({boldest}/{safest})^{position}"

    def surplus(line: Line, position: str) -> str:
        at = line.add("value", value(position))
        return line.add("surplus", f"{beta(line, at)}-{target}")

    first, last = (surplus(Line(sheet, f"{label}: an end"), end) for end in "01")
    is_settled = f"OR({first}<0,{last}>=0)"
    state = {"low": "0", "high": "1", "over": first, "under": last}
    rough = f"MAX(ABS({{over}}+{target}),ABS({{under}}+{target}))>={LIMIT - 1e-6}"
    share = "{over}/({over}-{under})"
    for step in range(1, _STEPS + 1):
        line = Line(sheet, f"{label}: step {step}", known=state)
        close = f"MIN({{over}},-{{under}})<{_NEAR}"
        narrow = f"AND({{high}}-{{low}}<{_NARROW},NOT({rough}))"
        done = line.add("done", f"OR({is_settled},{close},{narrow})")
        line.gate = f"IF({WHEN_READY},NOT({done}),FALSE)"
        ahead = f"IF({rough},0.5,MEDIAN(0.1,{share},0.9))"
        surplus(line, line.add("position", f"{{low}}+({{high}}-{{low}})*{ahead}"))
        line.gate = WHEN_READY
        for end, margin, test in (("low", "over", ">="), ("high", "under", "<")):
            moves = f"IF({{done}},FALSE,{{surplus}}{test}0)"
            line.add(end, f"IF({moves},{{position}},{{{end}}})")
            line.add(margin, f"IF({moves},{{surplus}},{{{margin}}})")
        state = {name: line[name] for name in state}
    answer = value(f"({{low}}+({{high}}-{{low}})*{share})").format_map(state)
    return f"IF({first}<0,{words[0]},IF({last}>=0,{words[1]},{answer}/{unit}))"
