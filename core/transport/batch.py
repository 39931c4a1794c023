"""Records whose arrays hold one realisation to a row, along their last axis but one."""

from collections.abc import Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from spanlife.core.progress import Progress

Rows: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
_R = TypeVar("_R")
STEP_OVERHEAD = 500  # a step costs about this many cells' work before it solves any
_BATCH = 2500  # cells solved at once: enough to keep numpy busy, few enough to stay in the cache


def batches(rows: Rows, cells: int) -> list[Rows]:
    """These realisations, of so many cells each, in groups to be solved together."""
    return np.array_split(rows, min(-(-len(rows) * cells // _BATCH), len(rows)))


def part_of(progress: Progress, before: float, share: float) -> Progress:
    """The progress of one part of the work, which is this share of it."""
    return lambda done, step: progress(before + share * done, step)


def take(record: _R, rows: Rows | slice) -> _R:
    """Some of a record's realisations."""
    fields: dict[str, Any] = {
        name: value[..., rows, :] if isinstance(value, np.ndarray) else value
        for name, value in vars(record).items()
    }
    return type(record)(**fields)


def joined(records: Sequence[_R]) -> _R:
    """The realisations of several records, one after another."""
    fields: dict[str, Any] = {
        name: None if value is None else np.concatenate([getattr(r, name) for r in records], -2)
        for name, value in vars(records[0]).items()
    }
    return type(records[0])(**fields)


def put(record: _R, rows: Rows, part: _R) -> None:
    """Overwrites some of a record's realisations."""
    for name, value in vars(record).items():
        value[..., rows, :] = getattr(part, name)
