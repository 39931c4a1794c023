"""A wide table: one quantity, in a column or a row for each series, against a shared key."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from spanlife.core import InputError
from spanlife.core.names import name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import Unit
from spanlife.core.verdict import Note
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.header import Layout, find_row, headings_seen
from spanlife.udfs.reading.headings import (
    identify,
    is_derived,
    is_heading,
    long_heading,
    split_heading,
)
from spanlife.udfs.reading.records import column_unit, is_summary

_ASIDES = ("note", "notes", "comment", "comments", "remarks", "no", "layer", "slice", "increment")
# "0.5 in", "0-10 mm" or "Cl at 1 1/2 in" as a heading, with any unit of the values after it.
_KEY_HEADING = re.compile(
    r"""(?i)(?:[a-z -]*?(?:at|@|depth) ?)?([0-9.½¼¾][0-9.,/½¼¾ –-]*(?:to [0-9./ ]+)?)"""
    r"""\(?([mc]m|in(?:ch(?:es)?)?\.?|["”])?\)?"""
)


class Cell(NamedTuple):
    value: Any
    place: str


class Series(NamedTuple):
    """`extra` is what the table says of it as a whole, such as its age."""

    name: str
    values: list[Cell]
    extra: Cell | None


@dataclass(frozen=True)
class Wide:
    keys: list[Cell]
    key_unit: Unit
    series: list[Series]
    unit: Unit
    extra_unit: Unit | None
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class WideLayout:
    """`key` runs along the table, `value` fills it, and each series may have one `extra`."""

    key: Parameter
    value: Parameter
    extra: Parameter
    series: str  # what one is called

    def read(self, rows: Grid, name: str) -> Wide | None:
        """None if the range is not laid out so."""
        by_key = Layout((self.key,), 1, (self.key,))
        top = find_row(rows, lambda row: by_key.is_header(row) and len(_filled(row)) > 1)
        if top is not None and not self._has_keys_across(rows[top]):
            return self._in_columns(rows, top, min(by_key.named(rows[top])), name)
        top = find_row(rows, self._has_keys_across)
        return None if top is None else self._in_rows(rows, top, name)

    def _has_keys_across(self, row: Sequence[Any]) -> bool:
        """Bare numbers could as well name the series, unless the corner names those."""
        keys = [key for cell in row[1:300] if (key := self._key_in(cell))]
        if len(keys) < 3 or not is_heading(row[0]):
            return False
        names_both = self.series in row[0].lower() and self._key_unit(row[:1])
        return bool(names_both) or any(not key[-1].isdigit() for key in keys)

    def _key_in(self, cell: Any) -> str | None:
        label = split_heading(cells.text(cell), self.value.fitting_unit)[0].strip()
        match = _KEY_HEADING.fullmatch(label)
        return f"{match[1].strip()} {match[2] or ''}".strip() if match else None

    def _key_unit(self, texts: Sequence[Any]) -> str:
        named = (long_heading(text, self.key) for text in texts if isinstance(text, str))
        return next((each.unit for each in named if each and each.unit), "")

    def _in_columns(self, rows: Grid, top: int, left: int, name: str) -> Wide | None:
        def cell(r: int, c: int) -> Cell:
            return Cell(rows[r][c], f"{name} (row {r + 1}, column {c + 1})")

        header, body = rows[top], [r for r in range(top + 1, len(rows)) if _filled(rows[r])]
        key_text = Layout((self.key,), 1, (self.key,)).named(header)[left].unit
        beneath: Sequence[Any] = [None] * len(header)
        if body and any(self.value.fitting_unit(c) for c in rows[body[0]] if isinstance(c, str)):
            beneath = rows[body.pop(0)]
        extras = {r: n.unit for r in body if (n := identify(rows[r][left], (self.extra,)))}
        body = [r for r in body if r not in extras]
        above = rows[top - 1] if top and len(_filled(rows[top - 1])) > 1 else None
        series, units = [], []
        for c in range(len(header)):
            label, unit = split_heading(cells.text(header[c]), self.value.fitting_unit)
            is_empty = not label and all(cells.is_blank(rows[r][c]) for r in body)
            if is_empty or c == left or (c < left and not unit):
                continue
            if above and identify(label, (self.value,)):
                label = cells.text(above[c])
            extra = next((cell(r, c) for r in extras), None)
            series.append(Series(label.strip(" ,"), [cell(r, c) for r in body], extra))
            units.append(unit or cells.text(beneath[c]))
        key_unit = key_text or cells.text(beneath[left])
        keys, extra_unit = [cell(r, left) for r in body], next(iter(extras.values()), None)
        return self._wide(rows, top, name, keys, key_unit, series, units, extra_unit)

    def _in_rows(self, rows: Grid, top: int, name: str) -> Wide | None:
        def cell(r: int, c: int) -> Cell:
            return Cell(rows[r][c], f"{name} (row {r + 1}, column {c + 1})")

        header = rows[top]
        across = {c: key for c in range(1, len(header)) if (key := self._key_in(header[c]))}
        extras = {
            c: n.unit for c, text in enumerate(header) if (n := identify(text, (self.extra,)))
        }
        written = {split_heading(cells.text(header[c]), self.value.fitting_unit)[1] for c in across}
        if len(written - {""}) > 1:
            raise InputError(f"{name} has headings in different units. Use one unit throughout.")
        series = [
            Series(
                cells.text(rows[r][0]),
                [cell(r, c) for c in across],
                next((cell(r, c) for c in extras), None),
            )
            for r in range(top + 1, len(rows))
            if any(not cells.is_blank(rows[r][c]) for c in across)
        ]
        keys = [cell(top, c)._replace(value=key) for c, key in across.items()]
        own = next((key.rpartition(" ")[2] for key in across.values() if not key[-1].isdigit()), "")
        key_unit, units = own or self._key_unit(header[:1]), [max(written)] * len(series)
        return self._wide(
            rows, top, name, keys, key_unit, series, units, next(iter(extras.values()), None)
        )

    def _wide(
        self,
        rows: Grid,
        top: int,
        name: str,
        keys: list[Cell],
        key_unit: str,
        series: list[Series],
        written: list[str],
        extra_unit: str | None,
    ) -> Wide | None:
        kept = [
            (each, unit) for each, unit in zip(series, written, strict=True) if not _is_aside(each)
        ]
        titles = (c for row in rows[max(top - 5, 0) : top + 1] for c in row[:3] if is_heading(c))
        shared = (split_heading(text, self.value.fitting_unit)[1] for text in titles)
        fallback = "" if any(unit for _, unit in kept) else next(filter(None, shared), "")
        if not kept or not (fallback or any(unit for _, unit in kept)):
            return None
        units = {
            column_unit(self.value, unit or fallback, f"{name}: {quoted(each.name)}")
            for each, unit in kept
        }
        names = [each.name for each, _ in kept]
        is_doubtful = any(not each or re.search(r"(?i)\b[x×] ?10", each) for each in names)
        if len(units) > 1 or is_doubtful or len(set(names)) < len(names):
            raise InputError(
                f"{name}: each {self.series} needs a name of its own, and all one unit. "
                f"{headings_seen([rows[top]])} Change them."
            )
        asides = [quoted(each.name) for each in series if _is_aside(each) and _has_numbers(each)]
        note = Note(f"{name}: {', '.join(asides)} is not taken as a {self.series}.")
        return Wide(
            keys,
            column_unit(self.key, key_unit, name),
            [each for each, _ in kept],
            units.pop(),
            None if extra_unit is None else column_unit(self.extra, extra_unit, name),
            (note,) if asides else (),
        )


def _filled(row: Sequence[Any]) -> list[Any]:
    return [cell for cell in row if not cells.is_blank(cell)]


def _has_numbers(series: Series) -> bool:
    return any(not cells.is_blank(v) and not is_heading(v) for v, _ in series.values)


def _is_aside(series: Series) -> bool:
    name = series.name
    is_other = is_summary(name) or is_derived(name) or name_key(name) in _ASIDES
    return is_other or not _has_numbers(series)
