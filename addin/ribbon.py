"""The Spanlife tab. Its XML, its macros and its help all come from this list."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Button:
    name: str
    label: str
    group: str
    image: str  # one of Office's own
    tip: str
    reads_workbook: bool = True


BUTTONS = (
    Button(
        "new", "New from template", "Start", "FileNew",
        "Saves a clean workbook, or a worked example, in your default folder and opens it.",
        reads_workbook=False,
    ),
    Button(
        "preset", "Load preset", "Start", "TableInsert",
        "Puts an agency's published input table on a new sheet.", reads_workbook=False,
    ),
    Button(
        "agency", "Agency template", "Start", "FileSaveAsExcelXlsx",
        "Makes a chloride template that offers the agency presets listed in this workbook.",
    ),
    Button(
        "upgrade", "Upgrade workbook", "Start", "FileSaveAs",
        "Saves a copy of an older workbook in the current format, with all that you typed.",
    ),
    Button(
        "check", "Check inputs", "Assess", "DataValidation",
        "Says what is wrong or doubtful, and outlines those cells. Check again to clear outlines.",
    ),
    Button(
        "run", "Run", "Assess", "MacroPlay",
        "Assesses the workbook as it stands and opens the report. Esc cancels.",
    ),
    Button(
        "pdf", "PDF report", "Assess", "FileSaveAsPdfOrXps",
        "Assesses the workbook as it stands, and saves a report to sign as a PDF.",
    ),
    Button(
        "explain", "Explain this error", "Assess", "ErrorChecking",
        "Gives the message or the warning behind the selected cell.",
    ),
    Button(
        "sensitivity", "Sensitivity", "Study", "ChartTypeBarInsertGallery",
        "Reports which inputs drive the answer: a tornado chart, importance and Sobol indices.",
    ),
    Button(
        "factorial", "Factorial study", "Study", "PivotTableInsert",
        "Runs every combination of a low and a high value of chosen inputs, with an ANOVA.",
    ),
    Button(
        "batch", "Batch", "Study", "SortDialog",
        "Assesses a sheet with one structure a row, and opens a ranked list. Esc cancels.",
    ),
    Button(
        "export", "Export values-only copy", "Share", "FileSaveAs",
        "Saves a locked copy with no formulas, for someone who has no add-in.",
    ),
    Button(
        "repair", "Repair formulas", "Share", "Refresh",
        "Enters again any formula that does not reach this add-in, and rewrites Y95( as Y_95(.",
        reads_workbook=False,
    ),
    Button(
        "validate", "Validate", "Help", "AcceptInvitation",
        "Repeats the published checks on this computer, and opens the record.",
        reads_workbook=False,
    ),
    Button(
        "help", "Help", "Help", "Help",
        "Opens a workbook that describes every button and function.", reads_workbook=False,
    ),
)  # fmt: skip
