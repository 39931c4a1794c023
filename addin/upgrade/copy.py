"""The upgrade itself: a new workbook is laid out, and the old one's entries are written into it."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from spanlife.addin.upgrade import inputs
from spanlife.addin.upgrade.carrying import NOTES_SHEET, Carrier
from spanlife.addin.upgrade.old_book import OldBook, Spot, is_templates
from spanlife.addin.upgrade.own_sheets import copy_sheet
from spanlife.addin.upgrade.presets import agencies_in
from spanlife.addin.upgrade.references import References
from spanlife.core import InputError
from spanlife.core.names import listed, quoted
from spanlife.templates.catalog import LISTS, refuse_unnamed, template_of
from spanlife.templates.chloride.form import form_with
from spanlife.templates.documents import document as names
from spanlife.templates.documents.designs import designs_in
from spanlife.templates.documents.document import Document, open_document
from spanlife.templates.documents.own_formulas import OwnFormulas
from spanlife.templates.documents.typed_over import is_live, typed_places
from spanlife.templates.forms import Form, template
from spanlife.templates.several import MOST_DESIGNS
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book, Page, with_stored_results
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.files import read_bytes
from spanlife.udfs.reading.workbook import POINTS_SHEET, Formula

UP_TO_DATE = "{} is in the current format already. There is nothing to upgrade."
_UNNAMED_SHEETS = "Hand check", "Maps", POINTS_SHEET
_LOOK_UPS = {names.PRESETS_NAME: 15, "list_key": 10}  # how many columns their sheets have


class Move(NamedTuple):
    old: Spot
    page: Page
    place: tuple[int, int]  # from 0


def upgraded(path: Path, fresh: bool = False) -> tuple[bytes, list[str]] | None:
    """The new workbook and any warnings, or None if this one needs no upgrade."""
    document = open_document(path, fresh=fresh)
    if document.area(names.TEMPLATE_NAME) is None:
        refuse_unnamed(document)
        raise InputError(f"{path.name} was not made from a template, so it has no format.")
    if cells.text(document.cell(names.TEMPLATE_NAME)) in LISTS:
        return None
    form = template_of(document)
    if cells.text(document.cell(names.FORMAT_NAME)) == str(form.format):
        return None
    if not is_live(document):
        raise InputError(
            f"{path.name} is a report or a values-only copy. Upgrade the workbook that it is from."
        )
    with document.named_in_errors():
        if document.area(names.PRESETS_NAME):
            form = form_with((), agencies_in(document))
        upgrade = _Upgrade(form, OldBook(document, read_bytes(path)))
        data = with_stored_results(form.heading, upgrade.lay_out, lenient=True)
    return data, [*document.warnings, *upgrade.warnings()]


def _title(design: Document) -> str:
    return design.required(names.TEMPLATE_NAME).sheet.title


class _Upgrade:
    def __init__(self, form: Form, old: OldBook) -> None:
        self._form, self._old, self._count_left = form, old, 0
        first = _title(old.document)
        self._designs = sorted(designs_in(old.document), key=lambda each: _title(each) != first)
        if len(self._designs) > MOST_DESIGNS:
            raise InputError(f"It has over {MOST_DESIGNS} designs. Split the workbook.")
        known = [name for name in old.document.names() if is_templates(name)]
        titles = {area.sheet.title for name in known if (area := old.document.area(name))}
        titles |= {*map(_title, self._designs), *_UNNAMED_SHEETS}
        self._overridden = {k: v for each in self._designs for k, v in inputs.overridden(each)}
        self._disputed: list[str] = []
        self._own = [sheet.title for sheet in old.book.worksheets if sheet.title not in titles]

    def lay_out(self, book: Book) -> None:
        book.reserve((*self._own, *map(_title, self._designs)))
        moves, places = list[Move](), dict[Spot, Spot]()
        for number, design in enumerate(self._designs):
            system, before = inputs.system_of(self._form, design), len(book.pages)
            blocks, pairs = inputs.sized_inputs(self._form, design, system)
            book.start_first_sheet(_title(design), is_copy=number > 0)
            template.lay_out(book, self._form, blocks, system)
            fields = ((name, design.area(name)) for name in frame.FIELDS)
            pairs |= {n: [(Spot(a.sheet.title, a.top, a.left), 0, 0)] for n, a in fields if a}
            for page in book.pages[before:]:
                moves += _moves(page, pairs)
                places |= _named_places(page, design)
        book.start_first_sheet("")
        places |= {m.old: Spot(m.page.title, m.place[0] + 1, m.place[1] + 1) for m in moves[::-1]}
        own_names = self._own_names(book)
        references = References(places, self._own, (*book.names, *own_names))
        carrier = Carrier(self._old, references)
        for move in moves:
            self._carry(carrier, move)
        self._disputed = [words for move in moves if (words := self._dispute(move))]
        for title in self._own:
            copy_sheet(book, self._old, title, carrier)
        self._carry_names(book, own_names, references, carrier)
        self._gather_the_rest(carrier, {move.old for move in moves})
        carrier.add_list(book)
        self._count_left = len(carrier.left)

    def _carry(self, carrier: Carrier, move: Move) -> None:
        cell, style = self._old.cell(move.old), move.page.styles.get(move.place, "entry")
        if cell.value is None and move.place not in move.page.styles:  # within a merged cell
            return
        if getattr(cell, "is_date", False) or "%" in cell.number_format:
            style = f"{style}:{cell.number_format}"
        # Of the cells that are carried, only chloride's values used hold formulas of the template.
        used = self._old.document.area(names.INPUTS_NAME)
        has_presets = self._old.document.area(names.PRESETS_NAME)
        is_used = has_presets and used and used.top < move.old.row <= used.bottom
        look = move.page.book.format(style)
        carrier.write(move.old, move.page.raw, move.place, look, live=not is_used)

    def _dispute(self, move: Move) -> str:
        """Where chloride's values used were typed over, and an override says otherwise, neither
        counts: the cell gets both as text, so that the sheet asks for one.
        """
        other = self._overridden.get(move.old)
        if other is None:
            return ""
        both = " or ".join(cells.text(self._old.result(spot)) for spot in (move.old, other))
        place = xl_rowcol_to_cell(*move.place)
        move.page.put(place, f"{both}?", "entry number")
        return (
            f"Cell {place} of {quoted(move.page.title)} had two values, {both}. Type the right one."
        )

    def _own_names(self, book: Book) -> dict[str, str]:
        return {
            name: entry.attr_text
            for name, entry in self._old.book.defined_names.items()
            if name.lower() not in book.names and not is_templates(name.lower())
        }

    def _carry_names(
        self, book: Book, own: dict[str, str], references: References, carrier: Carrier
    ) -> None:
        for name, text in own.items():
            if formula := references.moved(f"={text}", ""):
                book.raw.define_name(name, formula)
            else:
                carrier.left.append(("", "", f"The name {name}", f"It stood for {text}"))

    def _gather_the_rest(self, carrier: Carrier, moved: set[Spot]) -> None:
        old = self._old
        skipped = {
            a.sheet.title: n for name, n in _LOOK_UPS.items() if (a := old.document.area(name))
        }
        for sheet in old.book.worksheets:
            if sheet.title in (*self._own, POINTS_SHEET):
                continue
            for spot, cell in old.cells(sheet.title):
                if spot in moved:
                    continue
                is_look_up = spot.column <= skipped.get(spot.title, 0) and cell.has_style
                if old.is_users(spot) and not is_look_up:
                    carrier.leave(spot, getattr(cell.value, "text", cell.value))
                if cell.comment:
                    carrier.leave(spot, cell.comment.text)
        for design in self._designs:
            for sheet, row, column in typed_places(
                OwnFormulas(design), (), self._form.constant_results()
            ):
                if isinstance(value := sheet.cells.get((row, column)), float | Formula):
                    carrier.leave(Spot(sheet.title, row, column), getattr(value, "text", value))
        carrier.left += [("", "", "A text box", words) for words in old.text_boxes()]

    def warnings(self) -> Iterator[str]:
        yield from self._disputed
        if self._count_left:
            yield (
                f'See the sheet "{NOTES_SHEET}" for what was typed outside the inputs, or could '
                f"not stay as it was ({self._count_left:,} in all)."
            )
        if drawn := [title for title in self._own if self._old.book[title]._charts]:
            yield f"Your own charts, on {listed(drawn)}, are not copied. Copy them by hand."
        if drawn := [sheet.title for sheet in self._old.book.chartsheets]:
            yield f"Your own chart sheets, {listed(drawn)}, are not copied. Copy them by hand."
        if self._old.has_pictures():
            yield f"Pictures are not copied. They are still in {quoted(self._old.document.name)}."


def _moves(page: Page, pairs: dict[str, list[inputs.Pair]]) -> Iterator[Move]:
    for name in pairs.keys() & page.names.keys():
        top, left = xl_cell_to_rowcol(page.names[name].partition(":")[0])
        yield from (Move(old, page, (top + down, left + by)) for old, down, by in pairs[name])


def _named_places(page: Page, design: Document) -> dict[Spot, Spot]:
    """Where each named cell has gone, such as a result that a user's formula reads."""
    places = {}
    for name, where in page.names.items():
        area = design.area(name)
        if area and ":" not in where:
            row, column = xl_cell_to_rowcol(where)
            places[Spot(area.sheet.title, area.top, area.left)] = Spot(
                page.title, row + 1, column + 1
            )
    return places
