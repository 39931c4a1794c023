"""What is suspect about an inventory's years and dates."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median_low

from spanlife.addin.batch.structure import Structure

_STALE = 5  # years
_LATER, _EARLIER = 3, 8  # years from the file's usual date, beyond which one is stray
_MOST_STRAY = 0.25  # of the rows; more are no slip
_PLACEHOLDER, _FEWEST = 1900, 2


def flag(structures: list[Structure], year: float) -> list[str]:
    """Notes each suspect row, in place, and returns the warnings."""
    return [*placeholders(structures, year), *_dates(structures, year)]


def placeholders(structures: list[Structure], year: float) -> list[str]:
    """Far more decks from 1900 than from the ten years after it are a code for "unknown"."""
    ages, age = Counter(each.age for each in structures), year - _PLACEHOLDER
    after = sum(ages[age - years] for years in range(1, 11)) / 10
    if ages[age] < max(_FEWEST, 3 * after):
        return []
    note = f"Built in {_PLACEHOLDER} is probably a code for unknown, so the age is doubtful."
    for index, each in enumerate(structures):
        if each.age == age:
            structures[index] = each._replace(notes=(*each.notes, note), is_age_doubtful=True)
    return [
        f"{ages[age]:,} decks are given as built in {_PLACEHOLDER}, which is probably a code for "
        "unknown. Their forecasts take a usual age, and each is noted. Correct the year if you can."
    ]


def usual_date(structures: Sequence[Structure]) -> float | None:
    dates = [each.inspected for each in structures if each.inspected]
    return median_low(dates) if dates else None


def _dates(structures: list[Structure], year: float) -> Iterator[str]:
    if (usual := usual_date(structures)) is None:
        return
    if not year - _STALE <= math.floor(usual) <= year:
        yield (
            f"The file's inspections are of about {math.floor(usual)}, but the ranking is for "
            f"{year:g}{': the file is stale' if usual < year else ''}. Check the year, or get a "
            "newer inventory."
        )
    first, last = usual - _EARLIER, usual + _LATER
    stray = [
        i for i, each in enumerate(structures) if not first <= (each.inspected or usual) <= last
    ]
    if not stray or len(stray) > _MOST_STRAY * len(structures):
        return
    for index in stray:
        each = structures[index]
        given = each.inspected or usual
        note = f"The inspection date, in {math.floor(given)}, is far from the file's others."
        structures[index] = each._replace(notes=(*each.notes, note), inspected=min(given, usual))
    yield (
        f"{len(stray):,} stray inspection date(s) are far from the file's usual "
        f"{math.floor(usual)}, the first on line {structures[stray[0]].line}. Each is noted, and a "
        "later one counts as the usual. Check them."
    )
