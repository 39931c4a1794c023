"""Formulas that templates share."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from spanlife.templates.forms.inputs import END_NOTE, Block, DataTable, Setting, Settings, end_name
from spanlife.templates.forms.outputs import Formula
from spanlife.templates.writing import frame

READY_NAME, WITHOUT_NAME = "inputs_ready", "without_add_in"


class Shared(NamedTuple):
    """A call on long lists whose result many cells show. A working cell packs that result.

    Otherwise Excel would hand the add-in every list again for each cell. A cell makes the call
    itself only if nothing is packed: the result is too long, or the add-in is older.
    """

    key: str
    call: str

    @property
    def name(self) -> str:
        return "packed_" + self.key.replace(" ", "_")

    @property
    def packing(self) -> str:
        return f"IFERROR(SPANLIFE_PACK({self.call}),FALSE)"

    def read(self, before: str, after: str) -> str:
        """A formula in which the result stands between these two texts."""
        packed = f"{before}SPANLIFE_UNPACK({self.name}){after}"
        return f"IF(ISTEXT({self.name}),{packed},{before}{self.call}{after})"


def entry(call: str | Shared, row: int | str, column: int) -> str:
    """One entry of a function's result, counted from 1."""
    if isinstance(call, Shared):
        return call.read("INDEX(", f",{row},{column})")
    return f"INDEX({call},{row},{column})"


def first_of(cases: Iterable[tuple[str, str]], otherwise: str) -> str:
    """The value beside the first test that is true."""
    formula = otherwise
    for test, value in reversed([*cases]):
        formula = f"IF({test},{value},{formula})"
    return formula


def check_of(function: str, *arguments: str) -> str:
    """A formula that says in words what is wrong with a call. Write a table's name as "[name]"."""
    given = ",".join(with_rows(a[1:-1]) if a.startswith("[") else a for a in arguments)
    return f'SPANLIFE_CELLS(SPANLIFE_CHECK("{function}",{given}))'


def with_rows(table: str, typed_in: str = "") -> str:
    """A table whose rows are numbered as on the sheet, or as those of `typed_in` are."""
    return f"SPANLIFE_ROWS({table},ROW(INDEX({typed_in or table},1,1)))"


def spilled(call: str | Shared, rows: range, columns: Sequence[int]) -> list[list[Formula]]:
    """Entries of a function's result, counted from 1, as a cell each; blank past its end.

    Not one array formula: LibreOffice recalculates those on loading, which would empty the
    sheet for a reader with no add-in. The cells share one calculation. A Python that has
    stopped gives #N/A, which must not pass for the end of the result.
    """
    shown = 'IFERROR(_xlfn.IFNA({},"#N/A"),"")'.format
    return [[Formula(shown(entry(call, r, c))) for c in columns] for r in rows]


def in_same_row(call: str, table: str, column: int) -> str:
    """A Computed formula, for a function whose results are in the same rows as its records."""
    return entry(call, f"ROW($A{{row}})-ROW(INDEX({table},1,1))+1", column)


def entry_checks(blocks: Sequence[Block]) -> list[tuple[str, str]]:
    """A label and a formula for each check that needs no Spanlife function."""
    checks = []
    for block in blocks:
        if isinstance(block, Settings):
            checks += [(s.label, _setting_check(s)) for s in block.entries]
        elif isinstance(block, DataTable):
            problem = f"Error: {block.title}: the rows run past the grey line. {END_NOTE}"
            checks.append((block.title, f'IF({end_name(block)}="{END_NOTE}","OK","{problem}")'))
            if block.required:
                is_empty = f"COUNTA({block.name})<=COUNTA(INDEX({block.name},1,0))"
                problem = f"Error: The sheet {block.sheet} is empty. Fill it in."
                checks.append((block.title, f'IF({is_empty},"{problem}","OK")'))
    return checks


def _setting_check(setting: Setting) -> str:
    name = setting.name
    valid = f'TRIM({name})<>""'
    if setting.choices:
        choices = (choice.replace('"', '""') for choice in setting.choices)
        valid = "OR(" + ",".join(f'TRIM({name})="{choice}"' for choice in choices) + ")"
    elif setting.limits:
        low, high = setting.limits
        valid = f'AND(TRIM({name})<>"",{name}*1>={low!r},{name}*1<={high!r})'
    valid = valid if setting.required else f'IF(TRIM({name})="",TRUE,{valid})'
    remedy = "Choose an entry from its list." if setting.choices else setting.remedy
    fault = f'IF(IFERROR(TRIM({name})="",FALSE),"blank","not valid")'
    words = f'"Error: {setting.label}, in cell B"&ROW({name})&", is "&{fault}&". {remedy}"'
    return f'IF(IFERROR({valid},FALSE),"OK",{words})'


def so_far(before: str | None, check: str) -> str:
    """A running status, from the cell of the status so far and that of the next check.

    It is the first error, or else all the warnings, or else "OK".
    """
    own = f'IF(ISERROR({check}),"{frame.NO_ADD_IN}",{check})'
    if before is None:
        return own
    joined = f'IF(LEFT({own},7)="Warning",{before}&MID({check},9,2000),{own})'
    more = f'IF(OR({own}="OK",{own}={before}),{before},{joined})'
    return f'IF({before}="OK",{own},IF(LEFT({before},7)="Warning",{more},{before}))'
