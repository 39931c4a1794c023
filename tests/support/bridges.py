"""A bridge's lists, as a worksheet function is handed them."""

import copy

import numpy as np

from spanlife.templates.bridge import inputs
from spanlife.templates.forms import DataTable
from spanlife.templates.forms.input_cells import headings_of
from spanlife.udfs.bridge.bridge import Lists
from spanlife.udfs.reading.input_layout import HEADER

FLY_ASH = "Fly ash 20% or more (CEM I + fly ash)"
DECK = ["Deck", "Direct deicing, low", 3, "A", "Carbon steel", 100, "F0"]
MIX = ["A", FLY_ASH, 0.4]
# Mix, coefficient in 1e-9 in²/s, coulombs and kΩ·cm: made up, about D = 0.02 Q^0.85.
PAIRS = [
    ["1", 4.9, 600, 55],
    ["2", 5.9, 900, 41],
    ["3", 9.3, 1300, 26],
    ["4", 11.0, 1800, 20],
    ["5", 16.9, 2500, 14],
    ["6", 19.5, 3600, 10.5],
]


def lists(system="US", **rows):
    """The template's own, with one sound deck. `rows` replace those of a list."""
    rows = {"elements": [DECK], "mixes": [MIX], "air_voids": [], **rows}
    tables = {}
    for block in inputs.blocks(system)[1:]:
        header = headings_of(block, system) if isinstance(block, DataTable) else [*HEADER, "Source"]
        body = copy.deepcopy(rows.get(block.name, block.rows))
        tables[block.name] = [header, *([*row, *[None] * (len(header) - len(row))] for row in body)]
    return Lists(**tables)


def varied(count, seed=1):
    """Rows for a bridge in which no two elements are alike."""
    random = np.random.default_rng(seed)
    zones = "Direct deicing, low", "Direct deicing, high", "Indirect deicing", "Buried"
    steels = "Carbon steel", "Epoxy coated", "Galvanized"
    mixes = [[f"M{n}", FLY_ASH, round(0.40 + 0.01 * n, 2)] for n in range(6)]
    elements = [
        [
            f"Element {n}",
            zones[n % 4],
            round(float(random.uniform(2, 3.5)), 2),
            f"M{n % 6}",
            steels[n % 3],
            100,
            "F2",
        ]
        for n in range(count)
    ]
    air = [[mix[0], 5000, 0.75, 6, 0.007] for mix in mixes]
    return {"elements": elements, "mixes": mixes, "air_voids": air}
