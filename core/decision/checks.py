"""The table of options: what it must hold, and what stands in for a row that is left out."""

from spanlife.core.chloride import FibInputs
from spanlife.core.decision import parameters as rows
from spanlife.core.entries import Entries, Entry
from spanlife.core.errors import InputError
from spanlife.core.names import listed
from spanlife.core.reliability import Deterministic
from spanlife.core.verdict import Note

_LEAST_COVER = 0.0127  # m
_OVERLAY_NEEDS = (rows.THICKNESS, *rows.OF_OVERLAY[:-1])


def has_overlay(given: Entries) -> bool:
    return any(map(given.has, rows.OF_OVERLAY))


def completed(given: Entries, deck: FibInputs) -> Entries:
    """With the usual values filled in, and a note of them."""
    if has_overlay(given):
        _check_overlay(given, deck)
    missing = [row for row in rows.USUAL if not given.has(row)]
    usual = [Entry.of(row, Deterministic(rows.USUAL[row]), row.solver_unit()) for row in missing]
    warnings = [*given.warnings]
    if usual:
        values = ", ".join(f"{each.place} {each.show()}" for each in usual)
        warnings.append(Note(f"Options: these are not given, so the usual values stand: {values}."))
    if given.mean(rows.MILLED) > deck.cover.mean - 2 * deck.cover.sd:
        warnings.append(
            Note(f"{given[rows.MILLED].place} reaches some bars. Price it as hydrodemolition.")
        )
    return Entries(given.changed(usual).rows, given.words, tuple(dict.fromkeys(warnings)))


def _check_overlay(given: Entries, deck: FibInputs) -> None:
    if missing := [row.label for row in _OVERLAY_NEEDS if not given.has(row)]:
        raise InputError(
            f"Options: the overlay has no {listed(missing)}. Fill that in, or clear all of the "
            "overlay's rows to leave it out."
        )
    milled, thickness = given[rows.MILLED], given[rows.THICKNESS]
    if thickness.mean <= deck.cover.mean:
        raise InputError(
            f"{thickness.place} is {thickness.show()}, which is no more than the cover. Correct "
            "it, or its unit."
        )
    if milled.mean >= thickness.mean * (1 - 1e-9):
        raise InputError(
            f"{milled.place} is {milled.show()}, but the deck is only {thickness.show()} thick. "
            "Enter a smaller depth, or check its unit."
        )
    cover = deck.cover.mean - milled.mean + given.mean(rows.PLACED)
    if cover < _LEAST_COVER:
        raise InputError(
            f"{given[rows.PLACED].place}: this overlay leaves {milled.show(max(cover, 0), 3)} of "
            "cover over the bars. Enter a thicker one, or mill less."
        )
