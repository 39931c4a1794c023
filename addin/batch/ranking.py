"""From structures to a ranked list."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass

from spanlife.addin.batch.designs import Base, Presets
from spanlife.addin.batch.forecast import Forecaster, Outlook
from spanlife.addin.batch.journal import Journal
from spanlife.addin.batch.settings import Settings
from spanlife.addin.batch.solve import Answer, Task
from spanlife.addin.batch.structure import Design, LeftOut, Structure
from spanlife.core import InputError


@dataclass(frozen=True, slots=True)
class Ranked:
    structure: Structure
    base: Base
    answer: Answer
    beta: float
    outlook: Outlook | None

    @property
    def remaining(self) -> float:
        """Years; negative once β is below the target, and infinite if it never will be."""
        life = {"always met": math.inf, "never met": 0.0}.get(self.answer.outcome, self.answer.life)
        return life - self.structure.age


class Plan:
    """One task for each distinct design, with every age at which a structure has it."""

    def __init__(self, structures: Sequence[Structure], presets: Presets, target: float) -> None:
        self._structures, self._presets = structures, presets
        ages: dict[Design, set[float]] = {}
        for structure in structures:
            ages.setdefault(structure.design, set()).add(structure.age)
        self.tasks: dict[str, Task] = {}
        self._keys: dict[Design, str] = {}
        self._problems: dict[Design, str] = {}
        for design, wanted in ages.items():
            try:
                task = Task(presets.base(design).table(design.given), sorted(wanted), target)
            except InputError as error:
                self._problems[design] = str(error)
            else:
                self._keys[design] = key = task.key
                self.tasks[key] = task

    def ranked(
        self, journal: Journal, forecaster: Forecaster, settings: Settings
    ) -> tuple[list[Ranked], list[LeftOut]]:
        """Worst first, and the structures whose inputs could not be used."""
        ranking, failed = [], []
        for structure in self._structures:
            key = self._keys.get(structure.design)
            answer = journal.answers[key] if key else Answer(self._problems[structure.design])
            if not key or answer.error:
                failed.append(LeftOut(structure.line, structure.id, answer.error))
                continue
            beta = answer.betas[bisect.bisect_left(self.tasks[key].ages, structure.age)]
            base, outlook = self._presets.base(structure.design), None
            if structure.rating is not None:
                since = max(settings.year - math.floor(structure.inspected or settings.year), 0)
                outlook = forecaster.outlook(structure.rating, since + settings.horizon)
            ranking.append(Ranked(structure, base, answer, beta, outlook))
        return sorted(ranking, key=lambda each: _urgency(each, settings.rank_by)), failed


def _urgency(each: Ranked, rank_by: str) -> tuple[float, ...]:
    """Ties go to the other two measures, and then to the order of the file."""
    rating = each.outlook.rating if each.outlook else math.inf
    measures = {"life": each.remaining, "beta": each.beta, "rating": rating}
    return measures[rank_by], *measures.values()
