from spanlife.templates.transport import example
from spanlife.udfs.reading.headings import heading
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.transport.table import SCENARIO_COLUMNS


def _as_snyders(row):
    """In seawater, under a head of 10.132 kPa, with cracks to 40% of the thickness."""
    row = list(row[:7])
    if row[0].startswith("Exposure"):
        row[3] = round(20 * row[3], 3)
    row[3:5] = {"Pressure difference": [10.132, None], "Crack penetration": [0.4, 0.1]}.get(
        row[0], row[3:5]
    )
    return row


WALL = [list(HEADER), *map(_as_snyders, example.input_rows("SI"))]
# With the wall as it stands, these are the nine curves of his Figures 9 and 10.
SCENARIOS = [
    [heading(column, "SI") for column in SCENARIO_COLUMNS],
    ["Seawater, diffusion alone", 1, 0, 1, 0],
    ["Seawater, no cracks", 1, 10.132, 1, 0],
    ["Brackish, diffusion alone", 0.1, 0, 1, 0],
    ["Brackish, no cracks", 0.1, 10.132, 1, 0],
    ["Brackish, cracks to 40%", 0.1, 10.132, 1, 0.4],
    ["Brackish, 10 × k, no cracks", 0.1, 10.132, 10, 0],
    ["Brackish, 10 × k, cracks to 40%", 0.1, 10.132, 10, 0.4],
    ["Brackish, 10 × k, cracks to 80%", 0.1, 10.132, 10, 0.8],
]
EXAMPLES = {
    "TRANSPORT_CONDUCTIVITY": (WALL, [[0.4], [0.8]]),
    "TRANSPORT_SCREEN": (WALL, SCENARIOS),
}
