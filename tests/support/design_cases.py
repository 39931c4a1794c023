"""An agency's exposures, mixes and steels, from the presets."""

from spanlife.core.chloride.preset_tables import AASHTO
from spanlife.udfs.chloride.table import preset_grid
from support.tables import HEADER, SHRP2

NAMES = {
    "Exposure": [option.name for option in AASHTO.options["Exposure"][:10]],
    "Mix": [
        "CEM I, w/c 0.40",
        *(f"{c}, w/c {r}" for c in ("CEM I + fly ash", "CEM III/B") for r in ("0.40", "0.50")),
    ],
    "Steel": ["Ordinary mild steel", "MMFX", "Class I CRR", "Plain reinforcement"],
}


def rows_of(kind, name):
    option = next(option for option in AASHTO.options[kind] if option.name == name)
    return [row[:7] for row in preset_grid(option.rows)[1:]]


def options(kind, chosen=slice(None)):
    names = NAMES[kind][chosen]
    return [[kind, *HEADER], *([name, *row] for name in names for row in rows_of(kind, name))]


def whole_table(exposure, mix, steel):
    """The one input table that a cell stands for."""
    layers = [SHRP2, *map(rows_of, NAMES, (exposure, mix, steel))]
    return list({row[0]: row for layer in layers for row in layer}.values())
