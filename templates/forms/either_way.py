"""Formulas that use the add-in where it is loaded, and a form's plain formulas where it is not."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from spanlife.core.verdict import DOUBTFUL, FAILS, MEETS
from spanlife.templates.forms.declaration import WithoutAddIn
from spanlife.templates.forms.inputs import Block, DataTable
from spanlife.templates.forms.live import WITHOUT_NAME, first_of
from spanlife.templates.forms.outputs import Display, Formula, Result, Table
from spanlife.udfs.function_list import MODULE_OF

WHICH = (
    f'IF({WITHOUT_NAME},"Calculated by plain formulas, to about 0.005 in β: the add-in is not '
    'running.","Calculated by the Spanlife add-in. Without it, plain formulas take over.")'
)
_NEEDS_IT = '"Needs the add-in"'


def is_absent(names: Sequence[str]) -> str:
    """Whether the add-in is absent. It reads every input, so that any edit asks again."""
    return f'ISERROR(SPANLIFE_CELLS("Entries: "&COUNTA({",".join(names)})))'


def either(plain: str, value: Any) -> Any:
    """`value` as it is, unless it calls a Spanlife function."""
    if isinstance(value, Formula) and MODULE_OF.keys() & re.findall(r"(\w+)\(", value):
        return Formula(f"IF({WITHOUT_NAME},{plain},{value})")
    return value


def display_either_way(display: Display, plain: WithoutAddIn) -> Display:
    def table(each: Table) -> Table:
        rows = [[either('"–"', cell) for cell in row] for row in each.rows]
        if each.name == "curve":
            for row, given, name in zip(rows, each.rows, plain.curve, strict=True):
                row[1] = either(name, given[1])
        return replace(each, rows=rows)

    def result(each: Result) -> Result:
        value, unit = plain.results.get(each.key), plain.results.get(f"{each.key}_unit", '""')
        return replace(
            each, value=either(value or _NEEDS_IT, each.value), unit=either(unit, each.unit)
        )

    results, tables = [*map(result, display.results)], [*map(table, display.tables)]
    return replace(display, results=results, tables=tables)


def block_either_way(block: Block) -> Block:
    if not isinstance(block, DataTable):
        return block
    computed = (replace(c, formula=either('"–"', Formula(c.formula))) for c in block.computed)
    return replace(block, computed=tuple(computed))


def checks_either_way(checks: Sequence[str]) -> list[str]:
    """Plain formulas have one check, which stands in for each of the add-in's."""
    return [either("plain_check", Formula(each)) for each in checks]


def first_warning(cells: Sequence[str]) -> str:
    """The words of the first cell that is not "OK", or nothing."""
    return first_of(((f'{c}<>"OK"', f'SUBSTITUTE({c},"Warning: ","")') for c in cells), '""')


def plain_verdict(doubts: Sequence[str], faults: Sequence[str]) -> str:
    """By the rule of core.verdict: a doubt stops a pass, and a fault stops a fail too."""
    meets = f'LEFT(plain_finding,{len(MEETS)})="{MEETS}"'
    fault, doubt = first_warning([*faults, "plain_fault"]), first_warning(["plain_doubt", *doubts])
    reason = f'IF({fault}<>"",{fault},IF({meets},{doubt},""))'
    opening = f'IF({meets},"{MEETS[0].lower()}","{FAILS[0].lower()}")'
    doubtful = f'"{DOUBTFUL}"&{opening}&MID(plain_finding,2,999)&". "&CHAR(10)&{reason}'
    failed = '"No result: plain formulas cannot work with these inputs. Use the add-in."'
    return f'IFERROR(IF({reason}="",plain_finding,{doubtful}),{failed})'
