from spanlife.templates.transport import example
from spanlife.udfs.reading.headings import heading
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.transport.table import SCENARIO_COLUMNS

WALL = [list(HEADER), *(list(row[:7]) for row in example.input_rows("SI"))]
SCENARIOS = [
    [heading(column, "SI") for column in SCENARIO_COLUMNS],
    *map(list, example.scenario_rows("SI")),
]
EXAMPLES = {
    "TRANSPORT_CONDUCTIVITY": (WALL, [[0.4], [0.8]]),
    "TRANSPORT_SCREEN": (WALL, SCENARIOS),
}
