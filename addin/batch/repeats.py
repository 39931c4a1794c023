"""A structure that stands on several rows: counting it once, and pairing its inspections."""

import itertools
from collections.abc import Iterable, Sequence
from typing import Any

from spanlife.addin.batch.structure import NO_DECK, REPEATED, LeftOut, Structure
from spanlife.udfs.network.ratings import LONGEST_STEP

Pair = tuple[Structure, Structure]


def identity(state: str, number: str) -> tuple[str, str]:
    """Files pad one number with zeros or with spaces."""
    return state, number.lstrip("0 ") or number


def _key(each: Structure, is_nbi: bool) -> Any:
    """In a table of one's own, rows that share a number may be the parts of one bridge."""
    if not each.id:
        return each.line
    return identity(each.keeper.state, each.id) if is_nbi else (each.id, each.name, each.design)


def _recency(each: Structure) -> tuple[float, float, float]:
    """Of two from one inspection, the worse rating counts."""
    return each.inspected or 0, each.edition or 0, -(10 if each.rating is None else each.rating)


def counted_once(
    structures: Sequence[Structure], left_out: Sequence[LeftOut], is_nbi: bool
) -> tuple[list[Structure], list[LeftOut], list[Structure]]:
    """Each structure's latest row; all that is left out; and the rows that were superseded."""
    latest: dict[Any, Structure] = {}
    earlier: list[Structure] = []
    for each in structures:
        key = _key(each, is_nbi)
        if (other := latest.setdefault(key, each)) is not each:
            older, latest[key] = sorted((each, other), key=_recency)
            earlier.append(older)
    lines = {_key(each, is_nbi): latest[_key(each, is_nbi)].line for each in earlier}
    for row in left_out:  # a deck may since have become a culvert
        key = identity(row.state, row.id)
        deck = latest.get(key) if row.status == NO_DECK else None
        if deck and deck.inspected and (row.inspected or 0) > deck.inspected:
            earlier.append(latest.pop(key))
            lines[key] = row.line
    reason = "The same structure is on line {}, which counts instead.".format
    repeated = [LeftOut(e.line, e.id, reason(lines[_key(e, is_nbi)]), REPEATED) for e in earlier]
    kept = sorted(latest.values(), key=lambda each: each.line) if earlier else [*structures]
    return kept, [*left_out, *repeated], earlier


def paired(structures: Iterable[Structure], year: float, is_nbi: bool = True) -> list[Pair]:
    """Each inspection with the next. One that a later file only repeats makes no pair, nor does
    a deck that was replaced in between. `year` is that to which the ages are counted.
    """
    by_date: dict[Any, dict[float, Structure]] = {}
    for each in structures:
        if each.rating is not None and each.inspected:
            by_date.setdefault(_key(each, is_nbi), {}).setdefault(each.inspected, each)
    pairs = []
    for rows in by_date.values():
        for (then, first), (later, second) in itertools.pairwise(sorted(rows.items())):
            is_new = (
                second.age is not None and second.age != first.age and year - second.age > then - 2
            )
            if later - then <= LONGEST_STEP and not is_new:
                pairs.append((first, second))
    return pairs
