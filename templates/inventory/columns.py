"""An inventory's columns, and the settings that may stand above them."""

from dataclasses import replace

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.preset_tables import CHOICES
from spanlife.core.decision.parameters import AREA as DECK_AREA
from spanlife.core.parameters import Parameter
from spanlife.core.reliability.design import MAX_TARGET
from spanlife.templates.forms import Setting
from spanlife.udfs.reading.headings import Column, TextColumn

FORMAT = 1
FIRST_YEAR, LAST_YEAR = 1700, 2200
RANKINGS = ("life", "beta", "rating", "condition")


def _text(label: str, *aliases: str) -> TextColumn:
    return TextColumn(label.lower(), label, aliases, required=False)


def _spread(parameter: Parameter) -> Parameter:
    names = parameter.label, *parameter.aliases
    aliases = tuple(f"{n} {sd}" for n in names for sd in ("sd", "std dev", "standard deviation"))
    return replace(parameter, label=f"{parameter.label} sd", aliases=aliases, required=False)


STRUCTURE = _text("Structure", "ID", "Structure ID", "Structure number", "Bridge", "Bridge ID")
NAME = _text("Name", "Description", "Bridge name", "Structure name")
BUILT = _text("Year built", "Built")
REBUILT = _text("Year deck replaced", "Year reconstructed", "Deck replaced", "Year rebuilt")
AGE = replace(_text("Age", "Age years", "Age yr"), in_years=True)
RATING = _text("Deck rating", "Rating", "Condition rating", "Deck condition")
INSPECTED = _text("Year inspected", "Inspection year", "Inspected")
LOCATION = _text("Location", "Crossing")
OWNER, DISTRICT = _text("Owner", "Owner agency"), _text("District", "Highway district")
COUNTY = _text("County")
LATITUDE, LONGITUDE = _text("Latitude", "Lat"), _text("Longitude", "Long", "Lon")
AREA = replace(DECK_AREA, aliases=())
AGENCY = _text("Agency", "Preset")
PRESET_CHOICES = tuple(map(_text, CHOICES))
# fmt: off
RANDOM_INPUTS = (
    fib.COVER, fib.SURFACE, fib.MIGRATION, fib.AGING, fib.TEMPERATURE, fib.CRITICAL, fib.INITIAL,
    fib.TRANSFER,
)
# fmt: on
MEANS = {p.key: replace(p, required=False) for p in (*RANDOM_INPUTS, fib.BINDER, fib.DENSITY)}
SPREADS = {p.key: _spread(p) for p in RANDOM_INPUTS}
DESCRIPTIVE = (STRUCTURE, NAME, BUILT, REBUILT, RATING, INSPECTED, AGENCY, *PRESET_CHOICES)
FOR_REPORT: tuple[Column, ...] = (OWNER, DISTRICT, AREA, LATITUDE, LONGITUDE)
COLUMNS: tuple[Column, ...] = (
    *DESCRIPTIVE,
    AGE,
    LOCATION,
    COUNTY,
    *FOR_REPORT,
    *MEANS.values(),
    *SPREADS.values(),
)

# fmt: off
SETTINGS = (
    Setting("year", "Year of the ranking", None, "Ages are counted to it. Blank is this year.",
            limits=(1900, LAST_YEAR), required=False),
    Setting("horizon", "Years ahead", 20, "How far to forecast the deck rating.",
            limits=(0, 200), required=False),
    Setting("target_beta", "Target β", 1.3, "Life ends when β falls to this; fib's is 1.3.",
            limits=(0, MAX_TARGET), required=False),
    Setting("rank_by", "Rank by", None, "Blank is condition; or life, if a row has its own inputs.",
            RANKINGS, required=False),
    Setting("history", "Rating history", None, "The name of a condition workbook or an earlier NBI "
            "file in this folder, to forecast from. Blank uses other states'.",
            required=False),
)
# fmt: on
