"""Each template after an edit, in yardsticks: one β by OpenTURNS' fastest method.

Every formula cell makes its own calls, through xlwings' real CallUDF and converters. They are made
as the add-in's VBA makes them, where a table crosses once, and again with every table in every
call. The time is Python's alone, with its caches emptied.
"""

# ruff: noqa: E402
import gc
import sys
import time
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support.xlwings_stand_in import as_com, as_on_windows

SERVER = as_on_windows()[1]  # before Spanlife is imported, so that its functions are xlwings' own

import numpy as np
from yardstick import Yardstick

from spanlife.core.chloride.fib_terms import RECENT
from spanlife.core.network import alike
from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.formulas.calculator import Area, Calculator
from spanlife.udfs.reading.workbook import Formula, read_workbook
from spanlife.udfs.registry import FUNCTIONS

BRIDGE, ROUNDS = "spanlife.addin.excel.bridge", 5


class Recorder(Calculator):
    """Notes each call of each cell."""

    def __init__(self, book):
        super().__init__(book)
        self.made, self._ranges = [], {}

    def _call(self, call, sheet):
        if call.name in FUNCTIONS:
            given = [self._evaluate(node, sheet) for node in call.arguments]
            self.made.append((call.name, tuple(map(self._as_passed, given))))
            count = len(self.made)
            try:
                return super()._call(call, sheet)
            finally:
                del self.made[count:]  # its arguments' own calls are noted already
        return super()._call(call, sheet)

    def _as_passed(self, value):
        if not isinstance(value, Area):
            return as_com(value)
        key = value.sheet.title, value.top, value.left, value.bottom, value.right
        if key not in self._ranges:
            rows = as_com(self.values(value))
            self._ranges[key] = rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
        return self._ranges[key]


def calls_of(data):
    """An edit is at its worst when every cell has to be worked out again."""
    book = read_workbook(data, "a.xlsx")
    recorder = Recorder(book)
    for sheet in book.sheets.values():
        for (row, column), cell in sheet.cells.items():
            if isinstance(cell, Formula) and any(f"{name}(" in cell.text for name in FUNCTIONS):
                recorder.value(sheet, row, column)
    return recorder.made


def call(routine, *arguments):
    return SERVER.CallUDF(BRIDGE, routine, arguments, None, None)


def with_every_table(calls):
    for name, arguments in calls:
        call("cell", name, *arguments)


def as_the_vba_does(calls):
    """Memory.bas: a table is known by its number, and a recent answer is not asked for again."""
    numbers, by_identity, recent = {}, {}, {}
    for name, arguments in calls:
        passed = []
        for each in arguments:
            if type(each) is tuple and id(each) not in by_identity:
                if each not in numbers:
                    numbers[each] = float(len(numbers) + 1)
                    call("keep", numbers[each], each)
                by_identity[id(each)] = numbers[each]
            passed.append(by_identity[id(each)] if type(each) is tuple else each)
        request = name, "".join("T" if type(each) is tuple else "V" for each in arguments), *passed
        if request not in [*recent][-100:]:
            recent[request] = call("kept_cell", *request)


def forget():
    """Empties every cache of Spanlife's, but for those of constants."""
    for name, module in [*sys.modules.items()]:
        for each in vars(module).values() if name.startswith("spanlife") else ():
            if hasattr(each, "cache_clear") and each.cache_parameters()["maxsize"]:
                each.cache_clear()
    sys.modules["spanlife.udfs.registry"]._cache.__init__()
    RECENT.clear()
    alike.KEPT.clear()


def seconds(replay, calls):
    forget()
    gc.collect()  # the benchmark's own leftovers
    start = time.perf_counter()
    replay(calls)
    return time.perf_counter() - start


def main(names):
    warnings.simplefilter("ignore")
    unit = Yardstick()
    print(f"One yardstick is {unit.now():.2f} s. The target is under 1.")
    for name in names:
        calls = calls_of(TEMPLATES[name].build("US", True))
        cells = sum(len(a) * len(a[0]) for _, given in calls for a in given if type(a) is tuple)
        laps = [
            [seconds(each, calls) / unit.now() for each in (as_the_vba_does, with_every_table)]
            for _ in range(ROUNDS)
        ]
        kept, whole = np.median(laps, axis=0)
        print(
            f"{name:14}{len(calls):6,} calls {cells:10,} cells {kept:6.2f} as the VBA does "
            f"{whole:6.2f} with every table",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:] or [*TEMPLATES])
