"""Where things stand on the first sheet of the chloride template.

The working cells are on the same sheet, below the printed page, so that a copy of the sheet is a
complete second design and never reads the first one's choices.
"""

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.preset_tables import CHOICES
from spanlife.templates.forms.first_screen import PANEL_ROWS, PANEL_TOP

WIDTHS = (29, 11, 13, 9, 11, 7, 7, 14, 41)
_CHANGED_MOST = fib.COVER, fib.MIGRATION, fib.SURFACE, fib.AGING, fib.TEMPERATURE
PARAMETERS = tuple(dict.fromkeys((*_CHANGED_MOST, *fib.FIB_PARAMETERS)))

YOURS_HEADER = PANEL_TOP + PANEL_ROWS
TARGET_ROW = YOURS_HEADER - 1
YEARS_ROW, UNITS_ROW = TARGET_ROW - 1, TARGET_ROW - 2
AGENCY_ROW = UNITS_ROW - len(CHOICES) - 1
CHOICE_ROWS = {choice: row for row, choice in enumerate(CHOICES, AGENCY_ROW + 1)}
YOURS_LAST = YOURS_HEADER + len(PARAMETERS)

USED_HEADER = YOURS_LAST + 18
USED_LAST = USED_HEADER + len(PARAMETERS)
CHOICE_WORK_HEADER = USED_LAST + 2
ROW_WORK_HEADER = CHOICE_WORK_HEADER + len(CHOICES) + 2
PROBLEM_ROW = ROW_WORK_HEADER + len(PARAMETERS) + 2
UNUSED_ROW = PROBLEM_ROW + 1
WORK_LAST = SWITCHED_ROW = UNUSED_ROW + 1

AGENCY, UNITS, YEARS, TARGET = (
    f"$B${row}" for row in (AGENCY_ROW, UNITS_ROW, YEARS_ROW, TARGET_ROW)
)
