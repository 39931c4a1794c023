"""A whole batch, with no printing and no knowledge of who asked."""

import contextlib
import gc
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from spanlife.addin.batch import flags, forecast, long_lists, nbi, repeats, report
from spanlife.addin.batch.designs import Presets
from spanlife.addin.batch.inventory import open_source, read_structures
from spanlife.addin.batch.journal import Journal
from spanlife.addin.batch.outcome import Outcome
from spanlife.addin.batch.ranking import Kind, Plan, kinds_of
from spanlife.addin.batch.settings import read_settings
from spanlife.addin.batch.solve import Answer, Task
from spanlife.addin.batch.structure import REPEATED
from spanlife.addin.batch.workers import run_tasks
from spanlife.core import InputError
from spanlife.core.progress import Progress, silent
from spanlife.templates.writing.output import write_new


@dataclass(frozen=True)
class Request:
    """`settings` overrule the inventory's own. `folder` is its home, if `path` is a copy."""

    path: Path
    output: Path
    preset: Sequence[str] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)
    sheet: str | None = None
    folder: Path | None = None
    workers: int | None = None
    scheduler: str = ""


@contextlib.contextmanager
def without_collection() -> Iterator[None]:
    """Python would spend a third of its time looking among millions of rows for unused ones."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # these two mark the rows as old, without a look at each
        gc.unfreeze()
        if was_on:
            gc.enable()


def run_batch(request: Request, progress: Progress = silent) -> Outcome:
    """Writes the ranked list. If that is not reached, the same request resumes the work."""
    presets, source = Presets(request.preset), open_source(request.path, request.sheet)
    settings = read_settings(source.above, request.settings, request.folder or request.path.parent)
    year, is_nbi = settings.year, isinstance(source.layout, nbi.Layout)
    with without_collection():
        structures, left_out = read_structures(source, year, progress)
        structures, left_out, earlier = repeats.counted_once(structures, left_out, is_nbi)
        flagged = flags.flag(structures, year)
        forecaster = forecast.assumed()
        if settings.history:
            forecaster = forecast.from_history(settings.history, [*earlier, *structures], year)
        elif earlier:
            forecaster = forecast.own_or_assumed(
                [*earlier, *structures], year, is_nbi, request.path.name
            )
        kinds = kinds_of(structures, year, is_nbi)
        plan = Plan(kinds, presets, settings.target_beta)
    settings = replace(settings, rank_by=settings.rank_by or _usual_order([*kinds]))
    journal = Journal(request.output.with_name(f"{request.path.stem[:100]}.spanlife-resume"))
    resumed = _solve(plan, journal, request, progress)
    with without_collection():
        ranked, failed = plan.ranked(journal, forecaster.model, settings)
        left_out = sorted((*left_out, *failed), key=lambda each: each.line)
        if not ranked:
            journal.discard()
            first = next((each for each in left_out if each.is_fault), left_out[0])
            raise InputError(
                f"No row of {len(left_out):,} can be assessed. Line {first.line}: {first.reason}"
            )
        units = {} if isinstance(source.layout, nbi.Layout) else source.layout.units
        outcome = Outcome(
            request.path.name, settings, forecaster, ranked, left_out, units, (), resumed
        )
        warnings = (*source.warnings, *_of_rows(outcome), *flagged, *_of_inputs(request, outcome))
        outcome = replace(outcome, warnings=warnings)
        write = long_lists.as_csv if request.output.suffix.lower() == ".csv" else report.as_workbook
        data = write(outcome, lambda share, step: progress(0.8 + 0.2 * share, step))
    write_new(request.output, data)
    journal.discard()
    return outcome


def _usual_order(kinds: Sequence[Kind]) -> str:
    """By what was measured."""
    has_inputs = any(kind.design.given for kind in kinds)
    return "life" if has_inputs or all(kind.rating is None for kind in kinds) else "condition"


def _solve(plan: Plan, journal: Journal, request: Request, progress: Progress) -> int:
    """Returns how many designs an earlier run had already done."""
    tasks = [task for key, task in plan.tasks.items() if key not in journal.answers]
    done = resumed = len(plan.tasks) - len(tasks)

    def finished(chunk: Sequence[Task], answers: Sequence[Answer]) -> None:
        nonlocal done
        journal.add(zip((task.key for task in chunk), answers, strict=True))
        done += len(chunk)
        progress(0.1 + 0.7 * done / len(plan.tasks), f"{done:,} of {len(plan.tasks):,} designs")

    gc.freeze()  # the solver's leftovers are still collected, with no look at the rows
    try:
        run_tasks(tasks, finished, request.workers, request.scheduler)
    finally:
        gc.unfreeze()
    return resumed


def _of_rows(outcome: Outcome) -> Iterator[str]:
    if faults := [each for each in outcome.left_out if each.is_fault]:
        yield (
            f"{len(faults):,} row(s) have a fault and are not ranked; each is listed with its "
            f"reason. The first is line {faults[0].line}: {faults[0].reason}"
        )
    if repeated := sum(each.status == REPEATED for each in outcome.left_out):
        yield (
            f"{repeated:,} row(s) repeat a structure, as when several years are in one file. Each "
            "structure counts once, by its latest inspection."
        )
    unrated = sum(count for result, count in outcome.counts.items() if not result.outlook)
    if unrated and outcome.settings.rank_by in ("condition", "rating"):
        yield f"{unrated:,} structure(s) have no deck rating, and stand last. Enter their ratings."
    if all(result.kind.age is None for result in outcome.counts):
        yield "The file has no year built, so decks differ only by rating. Export it with item 27."
    sheets = math.ceil(max(len(outcome.ranked), len(outcome.left_out)) / long_lists.ROWS_A_SHEET)
    if sheets > 1:
        yield (
            f"The list is too long for one worksheet. A workbook has it on {sheets} sheets, and "
            "Excel would show only the start of a CSV file."
        )


def _of_inputs(request: Request, outcome: Outcome) -> Iterator[str]:
    designs, forecaster = {result.kind.design for result in outcome.counts}, outcome.forecaster
    if not request.preset and not all(design.agency for design in designs):
        yield "No preset was named, so SHRP2's example values are assumed where a row has none."
    if outcome.is_all_assumed:
        yield (
            "No structure has chloride inputs of its own, so β and remaining life are those of a "
            "preset at that age, and not the deck's. The deck rating is the only measured "
            "condition."
        )
    if not any(result.outlook for result in outcome.counts):
        return
    if forecaster.is_assumed:
        yield (
            f"Rating forecasts assume the pace of {forecaster.origin}, which differ severalfold. "
            "Give your own history to narrow the band."
        )
    yield from (f"Rating history: {note}" for note in forecaster.notes)
