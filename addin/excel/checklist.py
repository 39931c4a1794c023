"""`spanlife doctor --excel`: the acceptance checklist, as far as a program can follow it."""

import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from spanlife.addin import actions
from spanlife.addin.installed_files import Finding
from spanlife.addin.ribbon import BUTTONS
from spanlife.addin.tools import self_test
from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.forms.live import READY_NAME, WITHOUT_NAME

BY_HAND = Finding(
    "The ribbon's icons, New from template, the Function Wizard, Esc, Protected View and a second "
    "computer. These need a person: see the acceptance checklist in the manual.",
    tried=False,
)
_SEND = "Send this result to whoever gave you Spanlife."
_VERDICT = "A2"


class Excel(Protocol):
    def version(self) -> str: ...
    def run(self, macro: str, *arguments: Any) -> Any: ...
    def open(self, path: Path) -> None: ...
    def close(self, save: bool = False) -> None: ...
    def workbook_name(self) -> str: ...
    def value(self, place: str) -> Any: ...
    def enter(self, place: str, entry: str | float) -> None: ...
    def recalculate(self) -> None: ...


class _Differs(Exception):
    """What was seen, in place of what was expected."""


def _expect(seen: Any, expected: str | float) -> None:
    if isinstance(expected, str):
        agrees = expected in str(seen)
    else:
        agrees = isinstance(seen, float) and abs(seen - expected) <= 0.001
    if not agrees:
        raise _Differs(f'expected "{expected}", and saw "{str(seen)[:300]}"')


def _press(excel: Excel, button: str, *answers: str) -> str:
    """Returns what the button said."""
    reads = next(each.reads_workbook for each in BUTTONS if each.name == button)
    excel.run("SpanlifePressQuietly", button, "\n".join(answers), reads)
    return str(excel.run("SpanlifeSaid") or "")


def _opens(excel: Excel, button: str, ending: str, *answers: str) -> None:
    said = _press(excel, button, *answers)
    _expect(f"{excel.workbook_name()} {said}", ending)
    excel.close()


def _self_test(excel: Excel, folder: Path) -> None:
    excel.recalculate()
    rows = range(self_test.FIRST_ROW, self_test.FIRST_ROW + len(self_test.CHECKS))
    failing = [f"{excel.value(f'A{r}')}: {excel.value(f'B{r}')}" for r in rows if _fails(excel, r)]
    if failing:
        raise _Differs("; ".join(failing))


def _fails(excel: Excel, row: int) -> bool:
    return bool(excel.value(f"D{row}") != "Pass")


def _typed_formulas(excel: Excel, folder: Path) -> None:
    excel.enter("J1", "=Y_95(1,,2)")
    _expect(excel.value("J1"), 21.556)
    excel.enter("J2", "=Y_95(0)")
    _expect(excel.value("J2"), "#VALUE!")
    _expect(_press(excel, "explain"), "dof is 0")


def _edits(excel: Excel, folder: Path) -> None:
    excel.open(actions.new("chloride", folder / "deck.xlsx"))
    excel.enter("cover_mean", 50)
    _expect(_press(excel, "check"), "Did you mean mm?")
    excel.enter("cover_mean", 2.25)
    _expect(excel.value(WITHOUT_NAME), "False")
    _expect(str(excel.value(_VERDICT))[:5], "Meets")
    _expect(_press(excel, "repair"), "No formula needs repair.")


def _reopened(excel: Excel, folder: Path) -> None:
    excel.close(save=True)
    excel.open(folder / "deck.xlsx")
    excel.enter("cover_mean", 2.1)
    _expect(excel.value(WITHOUT_NAME), "False")
    _expect(excel.value(_VERDICT), "Does not meet")


def _reports(excel: Excel, folder: Path) -> None:
    _opens(excel, "run", "deck-report.xlsx")
    _opens(excel, "sensitivity", "deck-sensitivity.xlsx")
    _opens(excel, "factorial", "deck-factorial.xlsx", "K")
    _expect(_press(excel, "pdf"), "deck-report.pdf")
    _expect(_press(excel, "export"), "deck-values.xlsx")


def _preset(excel: Excel, folder: Path) -> None:
    _press(excel, "preset", "SHRP2", "US")
    excel.enter("K1", "=FIB_BETA(A1:H9)")
    _expect(excel.value("K1"), 1.340)
    _opens(excel, "help", "help")


def _template(name: str) -> Callable[[Excel, Path], None]:
    def calculates(excel: Excel, folder: Path) -> None:
        excel.open(actions.new(name, folder / f"{name}.xlsx", example=True))
        try:
            stored = excel.value(_VERDICT)
            excel.recalculate()
            _expect(excel.value(READY_NAME), "True")
            _expect(excel.value(_VERDICT), str(stored))
        finally:
            excel.close()

    return calculates


def _steps() -> dict[str, Callable[[Excel, Path], None]]:
    return {
        "The self-test calculates, with no formula typed again": _self_test,
        "Typed formulas calculate, and Explain gives an error's reason": _typed_formulas,
        "The chloride template follows edits; Check and Repair answer": _edits,
        "It calculates after saving and opening again": _reopened,
        "Run, PDF report, Sensitivity, Factorial study and Export write their files": _reports,
        "Load preset and Help": _preset,
        **{f"The {name} example keeps its verdict": _template(name) for name in TEMPLATES},
    }


def _tried(title: str, step: Callable[[], Any]) -> Finding:
    began = time.monotonic()
    try:
        step()
    except Exception as error:  # COM errors share no narrower base
        return Finding(f"{title}: {' '.join(str(error).split())[:900]}", _SEND)
    return Finding(f"{title} ({time.monotonic() - began:.0f} s).")


def follow(start: Callable[[Path], AbstractContextManager[Excel]]) -> Iterator[Finding]:
    """Tries each step in the Excel that `start` gives, on workbooks in a temporary folder."""
    with tempfile.TemporaryDirectory(prefix="spanlife-", ignore_cleanup_errors=True) as scratch:
        try:
            with start(actions.new("self-test", Path(scratch, "self-test.xlsx"))) as excel:
                yield from _in_order(excel, Path(scratch))
        except OSError as error:
            yield Finding(f"Excel could not be tried. {error}", _SEND)
    yield BY_HAND


def _in_order(excel: Excel, folder: Path) -> Iterator[Finding]:
    yield (
        loaded := _tried("Excel loads and compiles the add-in", lambda: excel.run("SpanlifeSaid"))
    )
    if loaded.remedy:
        yield Finding("Every other step, since each needs the add-in.", tried=False)
        return
    yield Finding(f"This is {excel.version()}.")
    for title, step in _steps().items():
        yield _tried(title, partial(step, excel, folder))
