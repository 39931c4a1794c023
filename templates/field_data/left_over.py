"""The parts of the made-up deck that may be left in a filled workbook."""

from collections.abc import Callable

from spanlife.core.chloride.fib_parameters import BINDER, DENSITY
from spanlife.templates.field_data import examples as deck
from spanlife.templates.field_data.inputs import MIX_SHEET, SHEETS, blocks
from spanlife.templates.forms import Entries, examples
from spanlife.udfs.reading import cells

_CHLORIDES = (3, 4, 6)  # the columns of the cores, from 1
_SYSTEMS = "US", "SI"


def _not_in(*endings: str) -> tuple[str, Callable[[Entries], bool]]:
    """A formula and a test for a column of chloride whose heading has none of these endings."""

    def applies(entries: Entries) -> bool:
        rows = [row for row in entries.table("cores") if not cells.is_blank_row(row)]
        return any(
            cells.text(heading).lower().startswith(("chloride", "surface", "cs"))
            and not cells.text(heading).endswith(endings)
            and not cells.is_blank_row(body)
            for heading, *body in zip(*rows, strict=True)
        )

    def test(column: int) -> str:
        others = (f'RIGHT(INDEX(cores,1,{column}),{len(end)})<>"{end}"' for end in endings)
        return f"AND(COUNTA(INDEX(cores,0,{column}))>1,{','.join(others)})"

    return f"OR({','.join(map(test, _CHLORIDES))})", applies


EXAMPLES = (
    examples.named_rows(SHEETS["cores"], "cores", *map(deck.cores, _SYSTEMS), decisive=True),
    examples.whole_table(
        SHEETS["cover_survey"], "cover_survey", *map(deck.covers, _SYSTEMS), decisive=True
    ),
    examples.whole_table(SHEETS["cracks"], "cracks", *map(deck.cracks, _SYSTEMS)),
    examples.named_rows(SHEETS["migration_tests"], "migration_tests", deck.MIGRATION_TESTS),
    examples.whole_table(SHEETS["measurements"], "measurements", deck.MEASUREMENTS),
    examples.settings(MIX_SHEET, deck.MIX),
    # These two serve only to convert the cores' chloride.
    examples.input_row(blocks, BINDER).only_if(*_not_in("binder)")),
    examples.input_row(blocks, DENSITY).only_if(*_not_in("binder)", "³)")),
)
