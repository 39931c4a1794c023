"""From a press of a button to the steps that Excel is to take (vba/Steps.bas takes them)."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from spanlife.addin import actions
from spanlife.addin.excel import batch_button, study_buttons
from spanlife.addin.excel.press import Press, Step
from spanlife.addin.tools import check, choose_preset, explain, export
from spanlife.addin.upgrade.copy import UP_TO_DATE, upgraded
from spanlife.addin.validation import record
from spanlife.core import InputError, __version__
from spanlife.core.progress import Progress
from spanlife.templates.documents.document import TEMPLATE_NAME, Document
from spanlife.templates.writing.output import free_name, write_new

_RED, _AMBER = 0x0000C0, 0x0090E0  # Excel holds a colour as blue, green, red


def _new(pressed: Press, progress: Progress) -> list[Step]:
    name, units, *example = pressed.answers.split("|")
    path = actions.new(name, pressed.new_file(f"{name}.xlsx"), units, bool(example))
    return [Step("open", value=str(path))]


def _help(pressed: Press, progress: Progress) -> list[Step]:
    path = Path(tempfile.gettempdir()) / f"Spanlife {__version__} help.xlsx"
    if path.name.casefold() in pressed.open_names() and str(path) not in pressed.open_files:
        path = free_name(path, pressed.open_names())
    return [Step("open", value=str(path if path.exists() else actions.new("help", path)))]


def _validate(pressed: Press, progress: Progress) -> list[Step]:
    data = record.workbook(record.validate(progress))
    write_new(path := pressed.new_file("spanlife-validation.xlsx"), data)
    return [Step("open", value=str(path))]


def _agency(pressed: Press, progress: Progress) -> list[Step]:
    presets, path = pressed.document(), pressed.new_file("chloride.xlsx")
    return _opened(path, actions.new_with_presets(presets, path))


def _preset(pressed: Press, progress: Progress) -> list[Step]:
    step = choose_preset.next_step(pressed.answered())
    if isinstance(step, choose_preset.Question):
        return [Step("ask", value=step.prompt)]
    agency, table = step
    cells = xl_range(0, 0, len(table) - 1, len(table[0]) - 1)
    results = [["Verdict", f"=FIB_VERDICT({cells})"], ["Input check", f"=FIB_CHECK({cells})"]]
    return [
        Step("add sheet", f"{agency} inputs"),
        *(
            Step("put", "", xl_rowcol_to_cell(row, column), value)
            for row, values in enumerate([*table, [], *results])
            for column, value in enumerate(values)
            if value is not None
        ),
        Step("tidy", "", cells),
    ]


def _check(pressed: Press, progress: Progress) -> list[Step]:
    checked = check.check(pressed.document())
    colour = _RED if checked.error else _AMBER
    marks = [
        Step(
            "mark",
            a.sheet.title,
            xl_range(a.top - 1, a.left - 1, a.bottom - 1, a.right - 1),
            colour,
        )
        for a in checked.places
    ]
    problems = checked.error or "\n\n".join(f"Warning: {warning}" for warning in checked.warnings)
    words = (
        Step.message("warn", problems) if problems else Step.message("say", "The inputs are OK.")
    )
    return [Step("unmark"), *marks, words]


def _whole(pressed: Press) -> Document:
    """Every design, and not just the one in front."""
    document = pressed.document()
    stamp = document.area(TEMPLATE_NAME)
    return replace(document, sheet=None) if stamp and stamp.sheet is document.sheet else document


def _run(pressed: Press, progress: Progress) -> list[Step]:
    report = pressed.new_file(f"{pressed.workbook.stem}-report.xlsx")
    actions.run(_whole(pressed), report, progress=progress)
    return [Step("open", value=str(report))]


def _pdf(pressed: Press, progress: Progress) -> list[Step]:
    path = pressed.new_file(f"{pressed.workbook.stem}-report.pdf")
    outcome = actions.run(_whole(pressed), None, progress=progress, pdf=path)
    return [Step.message("say", f"The report is saved as {path}\n\n{outcome.verdict.words}")]


def _explain(pressed: Press, progress: Progress) -> list[Step]:
    if pressed.snapshot and not pressed.cell:
        raise InputError("Select the cell that shows the error, on a worksheet.")
    words = explain.explain(pressed.workbook, pressed.cell, pressed.sheet, fresh=True)
    return [Step.message("say", words)]


def _export(pressed: Press, progress: Progress) -> list[Step]:
    data = export.values_only_copy(pressed.workbook, fresh=True)
    progress(0.9, "writing the copy")
    path = pressed.new_file(f"{pressed.workbook.stem}-values{pressed.workbook.suffix}")
    write_new(path, data)
    return [Step.message("say", f"A values-only copy is saved as {path}")]


def _repair(pressed: Press, progress: Progress) -> list[Step]:
    return [Step("repair")]  # only Excel can tell which formulas reach the add-in


def _upgrade(pressed: Press, progress: Progress) -> list[Step]:
    if (made := upgraded(pressed.workbook, fresh=True)) is None:
        return [Step.message("say", UP_TO_DATE.format(pressed.workbook.name))]
    progress(0.9, "writing the copy")
    write_new(path := pressed.new_file(f"{pressed.workbook.stem}-format-2.xlsx"), made[0])
    return _opened(path, made[1])


def _opened(path: Path, warnings: list[str]) -> list[Step]:
    warned = [Step.message("warn", " ".join(warnings))] if warnings else []
    return [Step("open", value=str(path)), *warned]


_BUTTONS: dict[str, Callable[[Press, Progress], list[Step]]] = {
    "new": _new,
    "preset": _preset,
    "agency": _agency,
    "validate": _validate,
    "check": _check,
    "run": _run,
    "pdf": _pdf,
    "explain": _explain,
    "export": _export,
    "repair": _repair,
    "upgrade": _upgrade,
    "help": _help,
    **study_buttons.BUTTONS,
    **batch_button.BUTTONS,
}


def press(pressed: Press, progress: Progress) -> list[Step]:
    return _BUTTONS[pressed.button](pressed, progress)
