"""Remembering recent answers, since a spreadsheet asks the same question again and again."""

import functools
import marshal
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from datetime import date, time
from decimal import Decimal
from typing import Any, TypeAlias, TypeVar, cast

from spanlife.udfs.reading.cells import Result

Answer: TypeAlias = tuple[Result, list[str]]

_F = TypeVar("_F", bound=Callable[..., Any])

MAX_ENTRIES = 2_000
MAX_CELLS = 300_000  # over all entries, arguments and results together
_LARGEST_RANGE = 40_000
_BYTES_A_CELL = 9
_LETTERS_A_CELL = 100  # long text counts for the room that it takes


class _NotCached(Exception):
    """The arguments are too large, or of a kind that is not worth comparing."""


def _as_bytes(rows: Sequence[Any]) -> bytes | None:
    """Rows as one key; None if they hold what marshal cannot write, such as a date."""
    if rows and type(rows[0]) not in (list, tuple):
        return None
    try:
        if sum(map(len, rows)) > _LARGEST_RANGE:
            raise _NotCached
        return marshal.dumps([*rows], 2)  # later versions write equal values in differing ways
    except (TypeError, ValueError):
        return None


def _frozen(value: Any, depth: int = 0) -> tuple[Hashable, int]:
    """A key for a value, and its size in cells."""
    kind = type(value)
    if kind is str:
        return value, 1 + len(value) // _LETTERS_A_CELL
    if kind is float or value is None or isinstance(value, date | time):
        return value, 1
    if kind is Decimal or (kind in (int, bool) and abs(value) < 1e300):
        return repr(value).encode(), 1  # TRUE is no number, though Python finds it equal to 1
    if kind not in (list, tuple) or depth > 2 or len(value) > _LARGEST_RANGE:
        raise _NotCached
    if (data := _as_bytes(value)) is not None:  # most ranges need no look at each cell
        return (data,), 1 + len(data) // _BYTES_A_CELL
    keys, size = [], 1
    for item in value:
        key, cells = _frozen(item, depth + 1)
        keys.append(key)
        size += cells
        if size > _LARGEST_RANGE:
            raise _NotCached
    return tuple(keys), size


class _Arguments:
    """Cells, which compare by their contents."""

    def __init__(self, values: Sequence[Any]) -> None:
        self.values, self._key = values, tuple(_frozen(value)[0] for value in values)

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Arguments) and self._key == other._key


def remembered(read: _F) -> _F:
    """For a reader whose result several functions share, and none of them changes."""
    recent = functools.lru_cache(maxsize=4)(lambda arguments: read(*arguments.values))

    @functools.wraps(read)
    def reader(*values: Any) -> Any:
        try:
            arguments = _Arguments(values)
        except _NotCached:
            return read(*values)
        return recent(arguments)

    vars(reader).update(cache_clear=recent.cache_clear, cache_parameters=recent.cache_parameters)
    return cast(_F, reader)


class AnswerCache:
    """The least recently used answers make way for new ones. Errors are not kept."""

    def __init__(self) -> None:
        self._entries: OrderedDict[Hashable, tuple[Answer, int]] = OrderedDict()
        self._cells = 0
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._entries)

    def answer(self, name: str, arguments: Sequence[Any], compute: Callable[[], Answer]) -> Answer:
        try:
            key, size = _frozen((name, *arguments))
        except _NotCached:
            key, size = None, 0
        if key is None or size > MAX_CELLS // 2:
            return compute()
        with self._lock:
            if entry := self._entries.get(key):
                self._entries.move_to_end(key)
        result, warnings = entry[0] if entry else self._keep(key, size, compute())
        # Copies, so that a caller who edits a table does not change the next caller's.
        return [list(row) for row in result] if isinstance(result, list) else result, [*warnings]

    def _keep(self, key: Hashable, size: int, answer: Answer) -> Answer:
        size += sum(map(len, answer[0])) if isinstance(answer[0], list) else 1
        with self._lock:
            if key not in self._entries:
                self._entries[key] = answer, size
                self._cells += size
            while len(self._entries) > MAX_ENTRIES or self._cells > MAX_CELLS:
                self._cells -= self._entries.popitem(last=False)[1][1]
        return answer
