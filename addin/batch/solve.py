"""The work on one design, in plain values, so that any process can do it and a file can keep it."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from spanlife.addin.batch.designs import Row
from spanlife.core import InputError, __version__
from spanlife.core.chloride.checks import MODEL
from spanlife.core.chloride.fib_reliability import FibSolver
from spanlife.core.entry_checks import entries_from
from spanlife.core.network.alike import betas_and_life_among_alike
from spanlife.core.network.quick_life import betas_and_life
from spanlife.templates.inventory.columns import RANDOM_INPUTS


@dataclass(frozen=True)
class Task:
    """`has_many_alike` if the file has many more that differ from it only in some means."""

    table: list[Row]
    ages: list[float]
    target: float
    has_many_alike: bool = False
    version: str = __version__

    @cached_property
    def key(self) -> str:
        asked = self.table, self.ages, self.target, self.has_many_alike, self.version
        return hashlib.sha256(json.dumps(asked).encode()).hexdigest()[:32]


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
    return [*map(_solve, tasks)]


def _solve(task: Task) -> Answer:
    if task.version != __version__:
        raise InputError(
            f"A worker has Spanlife {__version__}, and this computer has {task.version}. "
            "Install the same version on all of them."
        )
    try:
        read = MODEL.build(entries_from(row.unchecked() for row in task.table))
        asked = task.ages, task.target
        found = task.has_many_alike and betas_and_life_among_alike(read.inputs, *asked)
        betas, life = found or betas_and_life(FibSolver(read.inputs), *asked)
    except InputError as error:
        return Answer(str(error))
    inputs = [getattr(read.inputs, parameter.key) for parameter in RANDOM_INPUTS]
    return Answer(
        betas=betas.tolist(),
        life=float(life.value),
        outcome=life.outcome,
        means=[float(each.mean) for each in inputs],
        sds=[float(each.sd) for each in inputs],
        warnings=[str(warning) for warning in read.warnings],
    )
