"""The mixes that a fresh workbook lists, which are not judged while they stand as they came."""

from spanlife.templates.forms import examples

SHEET = "Mixes"


def mixes(system: str) -> examples.Rows:
    spacing, strength, poor = (0.2, 24.13, 35) if system == "SI" else (0.008, 3500, 5000)
    return [
        ("Paper's F1", spacing, 6.5, strength, 0.5, 30, 0.85, None),
        ("Paper's F2", spacing, 7, strength, 0.45, 31, 0.75, None),
        ("Poor air voids", 2 * spacing, 4.5, poor, 0.42, 28, None, None),
    ]


MIXES = examples.untouched(SHEET, "mixes", mixes("US"), mixes("SI"))
