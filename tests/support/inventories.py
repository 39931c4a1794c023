"""Made-up inventories, and the ranked lists that come of them."""

import csv
from pathlib import Path

import pytest

from support.workbooks import ROOT

NBI = {
    "STATE_CODE_001": "54",
    "STRUCTURE_NUMBER_008": "000000000000001",
    "RECORD_TYPE_005A": "1",
    "FEATURES_DESC_006A": "'MILL RUN      '",
    "CRITICAL_FACILITY_006B": "",
    "FACILITY_CARRIED_007": "'ROUTE 1   '",
    "LOCATION_009": "'1 MI N OF TOWN  '",
    "YEAR_BUILT_027": "1960",
    "STRUCTURE_KIND_043A": "3",
    "DECK_COND_058": "7",
    "DATE_OF_INSPECT_090": "409",
    "YEAR_RECONSTRUCTED_106": "0",
    "DECK_STRUCTURE_TYPE_107": "1",
    "DECK_PROTECTION_108C": "0",
}


def shared_file(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"{name} is not distributed with Spanlife")
    return path


def nbi_line(number=1, **items):
    """A keyword is the start of an item's name."""
    given = {next(k for k in NBI if k.startswith(start)): value for start, value in items.items()}
    return ",".join((NBI | {"STRUCTURE_NUMBER_008": f"{number:015}"} | given).values())


def write_lines(path, *lines):
    Path(path).write_text("\n".join(lines) + "\n", "utf-8", newline="")
    return path


def write_nbi(path, *lines):
    return write_lines(path, ",".join(NBI), *lines)


def varied(path, count, designs=None, own_scatter=False):
    """`designs` distinct designs, which differ in cover, chloride, D and temperature.

    With `own_scatter`, the cover and the chloride each have their own sd too.
    """
    header = (
        "Structure,Year built,Deck rating,Cover (in),Surface chloride (% binder),"
        "Migration coefficient (1e-9 in2/s),Temperature (F)"
    )
    ranges = [(1.5, 3), (1, 3), (8, 25), (48, 68)]
    if own_scatter:
        header += ",Cover sd (in),Surface chloride sd (% binder)"
        ranges += [(0.15, 0.45), (0.4, 1.2)]

    def row(n):
        spread = [
            (n % (designs or count)) * step % 1
            for step in (0.6180339, 0.4142135, 0.7320508, 0.2360679, 0.6457513, 0.3166247)
        ]
        values = (
            f"{low + (high - low) * u:.6f}" for (low, high), u in zip(ranges, spread, strict=False)
        )
        return f"B{n},{1940 + n % 79},{4 + n % 5},{','.join(values)}"

    return write_lines(path, header, *map(row, range(count)))


def by_line(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len({row["Line"] for row in rows}) == len(rows)
    return {int(row["Line"]): row for row in rows}
