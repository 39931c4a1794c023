"""Finding what was typed over a workbook's formulas, in any format of any template."""

from collections.abc import Collection, Iterable, Iterator

from spanlife.core.verdict import Unsettled
from spanlife.templates.documents.document import Document
from spanlife.templates.documents.own_formulas import (
    WORKING,
    OwnFormulas,
    Place,
    is_formula,
    is_number_or_formula,
)
from spanlife.templates.formulas.calculator import Area, address
from spanlife.templates.writing import frame
from spanlife.templates.writing.typed_over import REMEDY, warning

_MOST_NAMED = 3


def is_live(document: Document) -> bool:
    """Whether it is a template that calculates, and not a report or a values-only copy."""
    area = document.area(frame.STATUS_NAME)
    if area is None:
        return False
    return sum(map(is_formula, area.sheet.cells.values())) > 10


def typed_over(
    document: Document, computed: Iterable[Area] = (), constants: Collection[str] = ()
) -> list[str]:
    """A warning that names the cells, or else the section that has lost a formula, if any has.

    `computed` are more columns of formulas, and `constants` names the results that have none.
    """
    if not is_live(document):
        return []
    own = OwnFormulas(document)
    places = typed_places(own, computed, constants)
    if cells := list(dict.fromkeys(address(*place) for place in places)):
        more = f" and {len(cells) - _MOST_NAMED:,} more" if len(cells) > _MOST_NAMED else ""
        return [Unsettled(warning(", ".join(cells[:_MOST_NAMED]) + more))]
    return [_lost(own, section) for section in own.sections if not own.is_whole(section)][:1]


def _lost(own: OwnFormulas, section: str) -> str:
    where = "the working cells"
    if section != WORKING:
        area = own.named[section]
        where = f"the table that starts at {address(area.sheet, area.top, area.left)}"
    return Unsettled(
        f"A formula in {where} was deleted, moved or typed over, so the sheet cannot be trusted. "
        f"{REMEDY}"
    )


def typed_places(
    own: OwnFormulas, computed: Iterable[Area] = (), constants: Collection[str] = ()
) -> list[Place]:
    return [
        place
        for section, place in calculated(own, computed)
        if section not in constants and not own.has(section, place)
    ]


def calculated(own: OwnFormulas, computed: Iterable[Area] = ()) -> Iterator[tuple[str, Place]]:
    """The cells that should hold the template's formulas, each after the name of its section."""
    for name, area in own.singles.items():
        yield name, (area.sheet, area.top, area.left)
    for area in computed:
        yield from _beside_list(area)
    for section, places in own.sections.items():
        yield from ((section, place) for place in places)


def _beside_list(area: Area) -> Iterator[tuple[str, Place]]:
    """The filled cells. An inserted row is blank, and an inserted column has no numbers."""
    sheet, number = area.sheet, 0
    for column in range(area.left, area.right + 1):
        rows = [row for row in range(area.top + 1, area.bottom + 1) if (row, column) in sheet.cells]
        if any(is_number_or_formula(sheet.cells[row, column]) for row in rows):
            number += 1
            yield from ((f"column {number} beside a list", (sheet, row, column)) for row in rows)
