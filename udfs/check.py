"""A cell can show a number or an error, but not a reason. These functions give the reason."""

from collections.abc import Callable, Sequence

from spanlife.core import InputError
from spanlife.udfs import cells
from spanlife.udfs.cells import Cells, Result
from spanlife.udfs.registry import find_function, worksheet_function


def in_words(check: Callable[[], Sequence[str]]) -> str:
    """Runs a check that returns warnings. The answer starts with "OK", "Warning" or "Error"."""
    try:
        warnings = check()
    except InputError as error:
        return f"Error: {error}"
    return f"Warning: {' '.join(warnings)}" if warnings else "OK"


@worksheet_function(
    function_name='The name of a Spanlife function, in quotes: "FREEZE_PF".',
    arguments="The arguments that you give that function.",
)
def SPANLIFE_CHECK(function_name: Cells, *arguments: Cells) -> Result:
    """Says in words why another Spanlife function gives an error, or what it warns of, or "OK"."""
    return in_words(
        lambda: find_function(cells.word(function_name, "function_name")).evaluate(arguments)[1]
    )
