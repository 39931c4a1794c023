"""A cell's call as any host makes it: never an exception, always a value or an error."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.addin.faults import fault_message
from spanlife.core import InputError
from spanlife.udfs.reading import cells
from spanlife.udfs.registry import find_function


@dataclass(frozen=True)
class CellError:
    name: str  # such as #VALUE!
    message: str


def call_from_cell(name: str, arguments: Sequence[Any]) -> cells.Result | CellError:
    try:
        return cells.as_shown(find_function(name).evaluate(arguments)[0])
    except InputError as error:
        return CellError(cells.error_for(arguments), str(error))
    except Exception as error:
        return CellError("#N/A", fault_message(error))
