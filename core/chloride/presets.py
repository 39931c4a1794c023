"""Choosing among the published inputs."""

import re
from collections.abc import Iterator, Sequence

from spanlife.core.chloride.binders import BINDERS
from spanlife.core.chloride.preset_tables import (
    AGENCIES,
    CHOICES,
    FIB,
    UNSET_ROWS,
    Agency,
    Option,
    PresetRow,
)
from spanlife.core.errors import InputError
from spanlife.core.names import did_you_mean, name_key, quoted


def find_agency(name: str) -> Agency:
    """The agency of this name, in any letter case."""
    for agency in AGENCIES:
        if name_key(name) in map(name_key, (agency.name, *agency.aliases)):
            return agency
    names = {name_key(agency.name): agency.name for agency in AGENCIES}
    raise InputError(
        f"Agency: {quoted(name)} is not known.{did_you_mean(name, names)} "
        f"Enter one of {', '.join(names.values())}."
    )


def preset(agency_name: str, choices: Sequence[str] = ()) -> list[PresetRow]:
    """An agency's input table, with `choices` (in any order) laid over its own rows."""
    agency = find_agency(agency_name)
    chosen: dict[str, Option] = {}
    for text in choices:
        choice, option = _find_option(agency, text)
        if chosen.setdefault(choice, option) != option:
            raise InputError(
                f"{choice}: both {chosen[choice].name} and {option.name} are given. Keep one."
            )
    for choice in agency.required:
        if choice not in chosen:
            names = "; ".join(option.name for option in agency.options[choice])
            raise InputError(f"{choice}: {agency.name} needs one. Add one of: {names}.")
    layers = [UNSET_ROWS, agency.rows, *(chosen[c].rows for c in CHOICES if c in chosen)]
    return list({row.parameter.key: row for layer in layers for row in layer}.values())


def published_rows() -> Iterator[PresetRow]:
    """Every row of every preset."""
    for agency in AGENCIES:
        yield from agency.rows
        for options in agency.options.values():
            for option in options:
                yield from option.rows


def _find_option(agency: Agency, text: str) -> tuple[str, Option]:
    if not agency.options:
        raise InputError(
            f"{agency.name} is one fixed table, so {quoted(text)} does not apply. Leave it out, "
            'or use the agency "fib" to choose a mix, steel and exposure.'
        )
    key, names = name_key(text), {}
    for choice, options in agency.options.items():
        for option in options:
            keys = [name_key(name) for name in (option.name, *option.aliases)]
            if key in keys:
                return choice, option
            names.update(dict.fromkeys(keys, option.name))
    if agency.options.get("Mix") is FIB.options["Mix"] and (mix := _mix_between(text)):
        return "Mix", mix
    partial = list(dict.fromkeys(name for known, name in names.items() if key and key in known))
    hint = f" Did you mean {' or '.join(partial[:4])}?" if partial else did_you_mean(text, names)
    raise InputError(
        f"{quoted(text)} is not one of {agency.name}'s choices.{hint} "
        "The Presets sheet of the chloride template lists them all."
    )


def _mix_between(text: str) -> Option | None:
    """One of fib's binders at any ratio within its table, such as "Fly ash, w/cm 0.42"."""
    if not (parts := re.fullmatch(r"(?i)(.{1,60}?)[ ,]*(?:w/?cm?|w/b)?[ =]*(0?\.\d{1,6}) *", text)):
        return None
    ratio = float(parts[2])
    for binder in BINDERS:
        if name_key(parts[1]) in map(name_key, (binder.name, binder.cem, binder.plain)):
            listed = f"{binder.cem}, w/c {binder.ratios[0]:.2f}"
            aging = next(each for each in FIB.options["Mix"] if each.name == listed).rows[0]
            return Option(f"{binder.cem}, w/c {ratio:.2f}", (aging, binder.migration(ratio)))
    return None
