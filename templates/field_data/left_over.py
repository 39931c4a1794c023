"""The parts of the made-up deck that may be left in a filled workbook."""

from collections.abc import Callable

from spanlife.core.chloride.fib_parameters import BINDER, DENSITY
from spanlife.templates.field_data import examples as deck
from spanlife.templates.field_data import options
from spanlife.templates.field_data.inputs import MIX_SHEET, SHEETS, blocks
from spanlife.templates.forms import Entries, examples
from spanlife.udfs.field_data.core_table import read_cores
from spanlife.udfs.field_data.readings import CHLORIDE
from spanlife.udfs.reading import cells

_CHLORIDES = (3, 4, 6)  # the columns of the cores, from 1
_SYSTEMS = "US", "SI"


def _not_in(*endings: str) -> tuple[str, Callable[[Entries], bool]]:
    """A formula and a test for chloride whose unit has none of these endings.

    The formula cannot read every layout, so it errs towards asking for the row to be confirmed.
    """

    def applies(entries: Entries) -> bool:
        if cells.is_absent(rows := entries.table("cores")):
            return False
        table = read_cores(rows, SHEETS["cores"])
        used = [fit.column for fit in table.lab_fits if fit.surface]
        used += [CHLORIDE] if table.names else []
        return any(not table.units[column].name.endswith(endings) for column in used)

    def test(column: int) -> str:
        others = (f'RIGHT(INDEX(cores,1,{column}),{len(end) + 1})<>"{end})"' for end in endings)
        return f"AND(COUNTA(INDEX(cores,0,{column}))>1,{','.join(others)})"

    two_columns = f"AND(COUNTA(INDEX(cores,0,3))=0,{test(2)})"
    return f"OR({','.join(map(test, _CHLORIDES))},{two_columns})", applies


EXAMPLES = (
    examples.named_rows(SHEETS["cores"], "cores", *map(deck.cores, _SYSTEMS), decisive=True),
    examples.whole_table(
        SHEETS["cover_survey"], "cover_survey", *map(deck.covers, _SYSTEMS), decisive=True
    ),
    examples.whole_table(SHEETS["cracks"], "cracks", *map(deck.cracks, _SYSTEMS)),
    examples.named_rows(SHEETS["migration_tests"], "migration_tests", deck.MIGRATION_TESTS),
    examples.whole_table(SHEETS["measurements"], "measurements", deck.MEASUREMENTS),
    examples.settings(MIX_SHEET, deck.MIX),
    examples.any_of(
        options.SHEET, [examples.input_row(blocks, row, options.NAME) for row in options.EXAMPLES]
    ),
    # These two serve only to convert the cores' chloride.
    examples.input_row(blocks, BINDER).only_if(*_not_in("binder")),
    examples.input_row(blocks, DENSITY).only_if(*_not_in("binder", "³")),
)
