"""How a sheet goes onto US Letter paper, so that its 10 pt type never prints under 9 pt."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

_MARGIN, _FOOT = 0.4, 0.6  # inches
_SHORT, _LONG = 8.5, 11.0
_NARROWEST = 14  # characters, for a column that is narrowed to fit
_LEAST_SCALE = 0.94  # this leaves some room, since printers measure columns differently


def pixels(widths: Sequence[float]) -> float:
    """Of columns whose widths are in characters."""
    return sum(7 * width + 5 if width >= 1 else 12 * width for width in widths)


def _printed(widths: Sequence[float]) -> float:
    """In pixels. On paper a character is a little wider than on the screen."""
    return max(pixels(widths), 7.33 * sum(widths))


def _most_pixels(side: float) -> float:
    return 96 * (side - 2 * _MARGIN) / _LEAST_SCALE


def fitted(widths: Sequence[float]) -> list[float]:
    """With the widest columns narrowed, if that brings them all onto one page."""
    for limit in range(math.ceil(max(widths)), _NARROWEST - 1, -1):
        narrowed = [min(width, limit) for width in widths]
        if _printed(narrowed) <= _most_pixels(_LONG):
            return narrowed
    return [*widths]


@dataclass(frozen=True)
class Paper:
    """For a sheet with these column widths. One that is too wide runs on to further pages."""

    widths: Sequence[float]

    @property
    def is_landscape(self) -> bool:
        return _printed(self.widths) > _most_pixels(_SHORT)

    @property
    def columns(self) -> int:
        """How many fit the first page."""
        if _printed(self.widths) <= _most_pixels(_LONG):
            return len(self.widths)
        edges = itertools.accumulate(_printed([width]) for width in self.widths)
        return sum(edge <= 0.98 * _most_pixels(_LONG) for edge in edges)

    @property
    def height(self) -> float:
        """The points of rows that a page holds."""
        across, down = (_LONG, _SHORT) if self.is_landscape else (_SHORT, _LONG)
        scale = min(96 * (across - 2 * _MARGIN) / _printed(self.widths), 1.0)
        return 72 * (down - _MARGIN - _FOOT) / max(scale, _LEAST_SCALE)

    def set_up(self, sheet: Any) -> None:
        """`sheet` is XlsxWriter's."""
        sheet.set_paper(1)
        sheet.set_margins(_MARGIN, _MARGIN, _MARGIN, _FOOT)
        sheet.set_footer("&L&10Spanlife: &A&R&10Page &P of &N")
        if self.is_landscape:
            sheet.set_landscape()
        if self.columns == len(self.widths):
            sheet.fit_to_pages(1, 0)
            sheet.center_horizontally()
        else:
            sheet.set_print_scale(90)
            sheet.repeat_columns(0)
