"""A structure's condition in a manager's terms, and what to measure next."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.core.field_data.assessment import PASSED, Outlook
from spanlife.core.field_data.draws import STRUCTURES, draws_of
from spanlife.core.field_data.remaining import curve_given
from spanlife.core.field_data.structure import Structure
from spanlife.core.field_data.update import COVER, DIFFUSION, SURFACE

AHEAD = (0, 10, 20)  # years
_WIDE = 20  # years between the ends of an interval that leaves the answer open
_FEWEST_CORES, _FEWEST_COVERS, _BARS = 6, 30, 5
_WORTHWHILE = 0.03  # the least share by which a measurement should narrow the doubt


@dataclass(frozen=True)
class Condition:
    """`started` is the share of the steel that has started to corrode, at each of AHEAD."""

    started: tuple[float, ...]
    finding: str
    action: str
    measure_next: str

    @property
    def advice(self) -> str:
        return f"{self.finding}: {self.action}."


def percent(share: float) -> str:
    return "under 1%" if share < 0.005 else "over 99%" if share > 0.995 else f"{share:.0%}"


def condition(structure: Structure, left: Outlook, target: float, is_doubtful: bool) -> Condition:
    ages = structure.survey.age + np.array(AHEAD, float)
    started = curve_given(structure.update.inputs, ages, structure.sound_age).pf.tolist()
    finding = (
        f"Corrosion has probably started on {percent(started[0])} of the steel, and will have on "
        f"{percent(started[-1])} in {AHEAD[-1]} years"
    )
    action = _action(structure, left, is_doubtful)
    return Condition(tuple(started), finding, action, _measure_next(structure, left, target))


def _action(structure: Structure, left: Outlook, is_doubtful: bool) -> str:
    if left.left == PASSED:
        return "it is too late for sealing alone, so plan for patching, an overlay or a new deck"
    if structure.over_threshold:
        return "expose a bar where the cores are over the threshold, and plan to repair that zone"
    if not isinstance(left.left, str) and left.left <= AHEAD[-1]:
        years = math.floor(left.left)
        when = f"within {years} years" if years > 1 else "now"
        return f"protect the deck {when}, or plan for patching"
    if is_doubtful:
        return "settle the doubt in the verdict before deciding to leave it"
    if not isinstance(left.shortest, str) and left.shortest < AHEAD[1]:
        return "it can probably wait, but that is not sure, so survey it again within 5 years"
    return "it can be left for now, and surveyed again in 10 years"


def _measure_next(structure: Structure, left: Outlook, target: float) -> str:
    """Each input's share of the doubt is its squared rank correlation with the structure's life.

    n more values, on top of a weight w, take n / (w + n) of that share away.
    """
    if isinstance(left.shortest, str):
        return "Nothing: no interval is in doubt."
    if not isinstance(left.longest, str) and left.longest - left.shortest <= _WIDE:
        return f"Nothing: the life is known to within {_WIDE} years."
    update = structure.update
    draws = draws_of(update)
    lives = draws.log_lives(float(ndtr(-target)), structure.sound_age)[0]
    _, place, ties = np.unique(lives, return_inverse=True, return_counts=True)
    scores = ndtri((ties.cumsum() - ties / 2) / STRUCTURES)[place]

    def share(name: str) -> float:
        return float(np.corrcoef(draws.shared[name], scores)[0, 1] ** 2) if len(ties) > 1 else 0.0

    def weight(quantity: str) -> float:
        learned = update.learned.get(quantity)
        return learned.posterior.weight if learned else update.weight

    by_cores = share("migration_coefficient")
    if DIFFUSION not in update.learned:
        by_cores += share("aging_exponent") + share("temperature")
    cores = max(round(weight(DIFFUSION) - update.weight), _FEWEST_CORES)
    covers = max(round(weight(COVER) - update.weight), _FEWEST_COVERS)
    gains = {
        f"Take {cores} more cores": by_cores * cores / (weight(DIFFUSION) + cores)
        + share("surface_chloride") * cores / (weight(SURFACE) + cores),
        f"Take {covers} more cover readings": share("cover") * covers / (weight(COVER) + covers),
        f"Test the chloride beside {_BARS} bars where rust has just begun, and enter it as the "
        "critical chloride": share("critical_chloride") * _BARS / (update.weight + _BARS),
    }
    best = max(gains, key=gains.__getitem__)
    narrowing = 1 - math.sqrt(1 - min(gains[best], 0.99))
    if narrowing < _WORTHWHILE:
        return "No test today would narrow the doubt much. Core again in 10 years, to see it age."
    return f"{best}. That would narrow the doubt about the life most, by about {narrowing:.0%}."
