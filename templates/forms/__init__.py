"""A template declared as a Form: its layout, reading and report all follow from that."""

from spanlife.templates.forms.entries import Entries
from spanlife.templates.forms.form import Form
from spanlife.templates.forms.inputs import Computed, DataTable, InputTable, Setting, Settings
from spanlife.templates.forms.live import Shared, check_of, entry, in_same_row, spilled
from spanlife.templates.forms.outputs import (
    Chart,
    Display,
    Findings,
    Formula,
    Result,
    Series,
    Table,
)
from spanlife.templates.writing.styles import POSITIVE, PROBABILITY

__all__ = [
    "POSITIVE",
    "PROBABILITY",
    "Chart",
    "Computed",
    "DataTable",
    "Display",
    "Entries",
    "Findings",
    "Form",
    "Formula",
    "InputTable",
    "Result",
    "Series",
    "Setting",
    "Settings",
    "Shared",
    "Table",
    "check_of",
    "entry",
    "in_same_row",
    "spilled",
]
