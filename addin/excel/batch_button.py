"""The Batch button."""

from collections.abc import Callable
from pathlib import Path

from spanlife.addin.batch import nbi
from spanlife.addin.batch.inventory import NoInventory, Source, open_source
from spanlife.addin.batch.run import Request, run_batch
from spanlife.addin.excel.press import Press, Step
from spanlife.addin.tools import choose_preset
from spanlife.core.progress import Progress
from spanlife.templates.inventory import blank
from spanlife.templates.writing.output import write_new
from spanlife.udfs.reading.arguments import unit_system

_OFFER = (
    "This sheet is not an inventory or an NBI file. To start a blank inventory, type its units: "
    "US or SI."
)


def _batch(pressed: Press, progress: Progress) -> list[Step]:
    answers = pressed.answered()
    sheet = pressed.sheet or None
    source = _source(pressed, sheet)
    if source is None:
        return _start_one(pressed, answers)
    preset: list[str] = []
    if isinstance(source.layout, nbi.Layout):
        step = choose_preset.next_choice(answers)
        if isinstance(step, choose_preset.Question):
            return [Step("ask", value=step.prompt)]
        preset = step
    output = pressed.new_file(f"{pressed.workbook.stem}-ranked.xlsx")
    folder = Path(pressed.workbook_folder or pressed.default_folder)
    run_batch(Request(pressed.workbook, output, preset, sheet=sheet, folder=folder), progress)
    return [Step("open", value=str(output))]


def _source(pressed: Press, sheet: str | None) -> Source | None:
    try:
        return open_source(pressed.workbook, sheet) if pressed.snapshot else None
    except NoInventory:
        return None


def _start_one(pressed: Press, answers: list[str]) -> list[Step]:
    if not answers:
        return [Step("ask", value=_OFFER)]
    path = pressed.new_file("inventory.xlsx")
    write_new(path, blank.build(unit_system(answers[0])))
    return [Step("open", value=str(path))]


BUTTONS: dict[str, Callable[[Press, Progress], list[Step]]] = {"batch": _batch}
