"""The Sensitivity and Factorial study buttons."""

from collections.abc import Callable

from spanlife.addin.excel.press import Press, Step
from spanlife.addin.studies import actions, questions
from spanlife.addin.studies.source import read_source
from spanlife.core.progress import Progress


def _sensitivity(pressed: Press, progress: Progress) -> list[Step]:
    source = read_source(pressed.document())
    report = pressed.new_file(f"{pressed.workbook.stem}-sensitivity.xlsx")
    actions.sensitivity(source, report, progress=progress)
    return [Step("open", value=str(report))]


def _factorial(pressed: Press, progress: Progress) -> list[Step]:
    answers = pressed.answered()
    step = questions.next_step(read_source(pressed.document()), answers)
    if isinstance(step, str):
        return [Step.message("ask", step)]
    report = pressed.new_file(f"{pressed.workbook.stem}-factorial.xlsx")
    actions.factorial(step, report, progress=progress)
    return [Step("open", value=str(report))]


BUTTONS: dict[str, Callable[[Press, Progress], list[Step]]] = {
    "sensitivity": _sensitivity,
    "factorial": _factorial,
}
