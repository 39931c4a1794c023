"""Answers LibreOffice's calls: a line of JSON in, a line out, until the pipe closes."""

import json
import sys
from typing import Any

from spanlife.addin.cell_call import CellError, call_from_cell
from spanlife.core import InputError
from spanlife.udfs.registry import find_function

_UNCLEAR = "0 or skipped: put 0 in a cell, or skip with two quotes"


def unambiguous(name: str, given: list[Any]) -> list[Any]:
    """Calc passes a skipped argument, as in F(a,,c), as a typed 0. Neither reading is assumed."""
    if name == "SPANLIFE_CHECK" and given and isinstance(given[0], str):
        return [given[0], *unambiguous(given[0], given[1:])]
    try:
        arguments = find_function(name).arguments
    except InputError:  # the call itself will say so
        return given
    skippable = {i for i, a in enumerate(arguments) if a.optional and a.default != 0}
    return [_UNCLEAR if i in skippable and value == 0 else value for i, value in enumerate(given)]


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        name, given = json.loads(line)
        answer = call_from_cell(name, unambiguous(name, given))
        reply = {"error": answer.name} if isinstance(answer, CellError) else answer
        print(json.dumps(reply), flush=True)
