"""Where things stand on the first sheet of the chloride template.

The working cells are on the same sheet, below the printed page, so that a copy of the sheet is a
complete second design and never reads the first one's choices.
"""

from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.chloride.preset_tables import CHOICES

AGENCY_ROW = 16
CHOICE_ROWS = {choice: row for row, choice in enumerate(CHOICES, AGENCY_ROW + 1)}
UNITS_ROW = AGENCY_ROW + len(CHOICES) + 1
YEARS_ROW, TARGET_ROW = UNITS_ROW + 1, UNITS_ROW + 2

USED_HEADER = TARGET_ROW + 2
USED_LAST = USED_HEADER + len(FIB_PARAMETERS)
OVERRIDE_HEADER = USED_LAST + 3
OVERRIDE_LAST = OVERRIDE_HEADER + len(FIB_PARAMETERS)

CHOICE_WORK_HEADER = OVERRIDE_LAST + 7
ROW_WORK_HEADER = CHOICE_WORK_HEADER + len(CHOICES) + 2
PROBLEM_ROW = ROW_WORK_HEADER + len(FIB_PARAMETERS) + 2
WORK_LAST = UNUSED_ROW = PROBLEM_ROW + 1

AGENCY, UNITS, YEARS, TARGET = (
    f"$B${row}" for row in (AGENCY_ROW, UNITS_ROW, YEARS_ROW, TARGET_ROW)
)
TABLE = f"$A${USED_HEADER}:$H${USED_LAST}"
