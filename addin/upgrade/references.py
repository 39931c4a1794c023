"""Rewriting a user's formula for the places to which cells have moved."""

import re
from collections.abc import Collection, Mapping

from xlsxwriter.utility import quote_sheetname, xl_cell_to_rowcol, xl_col_to_name

from spanlife.addin.tools.repair import repaired
from spanlife.addin.upgrade.old_book import Spot

_CELL = re.compile(r"(\$?)[A-Z]{1,3}(\$?)[0-9]+")


class References:
    """`moves` has the template's cells that still exist. `kept` are the titles of the sheets that
    are copied as they are, and `names` are those of the new workbook.
    """

    def __init__(
        self, moves: Mapping[Spot, Spot], kept: Collection[str], names: Collection[str]
    ) -> None:
        self._moves, self._kept, self._names = moves, kept, {name.lower() for name in names}

    def moved(self, formula: str, title: str) -> str | None:
        """For a formula of the sheet with this title. None if it needs something that is gone."""
        from openpyxl.formula.tokenizer import Tokenizer, TokenizerError

        try:
            tokens = Tokenizer(repaired(formula)).items
        except (TokenizerError, IndexError):
            return None
        parts = [
            self._reference(token.value, title) if token.subtype == "RANGE" else token.value
            for token in tokens
        ]
        return None if None in parts else "=" + "".join(map(str, parts))

    def _reference(self, text: str, own_title: str) -> str | None:
        title, _, cells = text.rpartition("!")
        title = title[1:-1].replace("''", "'") if title.startswith("'") else title or own_title
        if "[" in text:
            return None
        if ":" not in cells and not _CELL.fullmatch(cells):
            return cells if cells.lower() in self._names else None
        if title in self._kept:
            return text
        corners = [self._corner(title, cell) for cell in cells.split(":")]
        found = [corner for corner in corners if corner]
        if len(found) < len(corners) or not self._is_whole(title, cells):
            return None
        return f"{quote_sheetname(found[0][0])}!{':'.join(cell for _, cell in found)}"

    def _corner(self, title: str, cell: str) -> tuple[str, str] | None:
        match = _CELL.fullmatch(cell)
        new = match and self._moves.get(_spot(title, cell))
        if not match or not new:
            return None
        return new.title, f"{match[1]}{xl_col_to_name(new.column - 1)}{match[2]}{new.row}"

    def _is_whole(self, title: str, cells: str) -> bool:
        """Whether a range's first column has moved as one piece, with its rows in their order."""
        first, last = (_spot(title, cell) for cell in (cells.split(":")[i] for i in (0, -1)))
        corner = self._moves[first]
        return all(
            self._moves.get(first._replace(row=first.row + down))
            == corner._replace(row=corner.row + down)
            for down in range(last.row - first.row + 1)
        )


def _spot(title: str, cell: str) -> Spot:
    row, column = xl_cell_to_rowcol(cell)
    return Spot(title, row + 1, column + 1)
