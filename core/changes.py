"""The rule for changing an input's mean: what becomes of its scatter and its bounds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from spanlife.core.entries import Entries, Entry, Statement
from spanlife.core.entry_checks import Stated, entries_from, range_doubts
from spanlife.core.reliability import Deterministic
from spanlife.core.statements import NAMES
from spanlife.core.units import Kind

HOLDS = HOLD_SD, HOLD_COV = "Std dev", "CoV"


def with_mean(stated: Statement, mean: float, hold: str, key: str) -> Statement:
    """A beta's bounds are physical limits and stay, unless the CoV is held or it is the cover."""
    if hold == HOLD_COV:
        factor = mean / stated.mean
        sd, lower, upper = (None if each is None else each * factor for each in stated[2:])
        return Statement(stated.name, mean, sd, lower, upper)
    shift = mean - stated.mean if stated.name == "Uniform" or key == "cover" else 0.0
    lower, upper = (None if bound is None else bound + shift for bound in stated[3:])
    return Statement(stated.name, mean, stated.sd, lower, upper)


def with_scatter_of(base: Entries, means: Entries) -> Entries:
    """Bare means, as of an alternative or a mix, each with the scatter of the base's row.

    A length keeps its sd, which is a matter of workmanship. The rest keep their CoV.
    """

    def moved(entry: Entry) -> Entry:
        like = base[entry.parameter].distribution if base.has(entry.parameter) else Deterministic(0)
        if entry.distribution.sd or not (like.sd and like.mean and entry.mean):
            return entry
        is_length = entry.parameter.kind is Kind.LENGTH
        given = like.with_mean(entry.mean) if is_length else like.scaled(entry.mean / like.mean)
        return Entry.of(entry.parameter, given, entry.unit, entry.place)

    return means.changed(map(moved, means.rows.values()))


@dataclass(frozen=True)
class Change:
    """Another mean for a row, in the row's unit. `hold` says what becomes of its scatter."""

    row: Entry
    mean: float
    hold: str

    def __str__(self) -> str:
        return f"{self.row.parameter.label} at {self.row.unit.show(self.mean)}"


def changed(entries: Entries, changes: Sequence[Change]) -> Entries:
    """Every row is checked again, and converted again in case a density has changed."""
    by_key = {change.row.parameter.key: change for change in changes}
    stated, others = [], []
    for key, entry in entries.rows.items():
        change, statement = by_key.get(key), entry.stated
        if statement.name not in NAMES:  # from scipy.stats, so it has no row to state again
            others.append(_moved(entry, change) if change else entry)
            continue
        if change:
            statement = with_mean(statement, change.mean, change.hold, key)
        is_converted = entry.unit.kind is not entry.parameter.kind
        unit = (entry.parameter.unit(entry.unit.name) if is_converted else None) or entry.unit
        stated.append(
            Stated(entry.parameter, unit, statement, entry.place, entry.source, entry.row)
        )
    result = entries_from(stated, entries.words).changed(others)
    doubts = (doubt for entry in others for doubt in range_doubts(entry))
    return replace(result, warnings=(*result.warnings, *doubts))


def _moved(entry: Entry, change: Change) -> Entry:
    mean, given = entry.unit.to_solver(change.mean), entry.distribution
    moved = given.scaled(mean / given.mean) if change.hold == HOLD_COV else given.with_mean(mean)
    return Entry.of(entry.parameter, moved, entry.unit, entry.place)
