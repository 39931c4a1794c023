"""The work on one design, in plain values, so that any process can do it and a file can keep it."""

import hashlib
import marshal
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from spanlife.addin.batch.designs import Row
from spanlife.core import InputError, __version__
from spanlife.core.chloride import FibInputs
from spanlife.core.chloride.checks import MODEL
from spanlife.core.chloride.fib_reliability import FibSolver
from spanlife.core.entries import Checked
from spanlife.core.entry_checks import entries_from
from spanlife.core.network.alike import Found, Question, solved_together
from spanlife.core.network.quick_life import betas_and_life
from spanlife.templates.inventory.columns import RANDOM_INPUTS


@dataclass(frozen=True)
class Task:
    """`has_many_alike` if the file has many more that differ from it only in some means, and in
    the scatter of the inputs that `own_scatter` names.
    """

    table: list[Row]
    ages: list[float]
    target: float
    has_many_alike: bool = False
    own_scatter: tuple[str, ...] = ()
    version: str = __version__

    @cached_property
    def key(self) -> str:
        rows = [(key, unit, *stated, source, cov) for key, unit, stated, source, cov in self.table]
        asked = rows, self.ages, self.target, self.has_many_alike, self.own_scatter, self.version
        return hashlib.sha256(marshal.dumps(asked, 2)).hexdigest()[:32]


class Answer(NamedTuple):
    """`means` and `sds` are those of RANDOM_INPUTS, in the solver's units."""

    error: str = ""
    betas: Sequence[float] = ()
    life: float = 0.0
    outcome: str = ""
    means: Sequence[float] = ()
    sds: Sequence[float] = ()
    warnings: Sequence[str] = ()


def solve_all(tasks: Sequence[Task]) -> list[Answer]:
    answers: dict[int, Answer] = {}
    read: dict[int, Checked[FibInputs]] = {}
    alike: dict[int, Question] = {}
    for place, task in enumerate(tasks):
        if task.version != __version__:
            raise InputError(
                f"A worker has Spanlife {__version__}, and this computer has {task.version}. "
                "Install the same version on all of them."
            )
        try:
            read[place] = MODEL.build(entries_from([row.unchecked() for row in task.table]))
        except InputError as error:
            answers[place] = Answer(str(error))
            continue
        if task.has_many_alike:
            alike[place] = Question(read[place].inputs, task.ages, task.target, task.own_scatter)
    found = dict(zip(alike, solved_together([*alike.values()]), strict=True))
    for place, each in read.items():
        answers[place] = _answer(tasks[place], each, found.get(place))
    return [answers[place] for place in range(len(tasks))]


def _answer(task: Task, read: Checked[FibInputs], found: Found | None) -> Answer:
    try:
        betas, life = found or betas_and_life(FibSolver(read.inputs), task.ages, task.target)
    except InputError as error:
        return Answer(str(error))
    inputs = [getattr(read.inputs, parameter.key) for parameter in RANDOM_INPUTS]
    return Answer(
        betas=[*map(float, betas)],
        life=float(life.value),
        outcome=life.outcome,
        means=[float(each.mean) for each in inputs],
        sds=[float(each.sd) for each in inputs],
        warnings=[str(warning) for warning in read.warnings],
    )
