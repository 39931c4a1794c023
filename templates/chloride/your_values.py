"""The table in which a user types: a row for each input, with its published value beside it."""

from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.chloride.preset_tables import OPTIONAL_ROWS, UNSET_ROWS
from spanlife.templates.chloride import layout as at
from spanlife.templates.documents.document import YOURS_NAME
from spanlife.templates.forms.input_cells import add_input_row, add_table_header
from spanlife.templates.writing.book import Page

SWITCHED_NAME = "switched_units"
_NOTE = (
    "Type only what differs: a blank keeps the published value. Your numbers are read in the unit "
    "beside them. Type no % sign."
)


def add_your_values(page: Page, system: str) -> None:
    add_table_header(
        page, at.YOURS_HEADER, "Your source", "Published value, used where yours is blank"
    )
    page.name(YOURS_NAME, f"A{at.YOURS_HEADER}:H{at.YOURS_LAST}")
    units = {row.parameter: (row.unit, row.si_unit) for row in (*UNSET_ROWS, *OPTIONAL_ROWS)}
    first, last = at.ROW_WORK_HEADER + 1, at.ROW_WORK_HEADER + len(at.PARAMETERS)
    switched = []
    for row, parameter in enumerate(at.PARAMETERS, at.YOURS_HEADER + 1):
        customary, metric = units[parameter]
        add_input_row(page, row, parameter, (parameter.label, customary, *[None] * 6))
        page.put(f"H{row}", None, "entry text")
        if customary != metric:
            page.formula(f"B{row}", f'=IF(TRIM({at.UNITS})="SI","{metric}","{customary}")', "entry")
        if parameter is COVER:
            page.name("cover_mean", f"D{row}")
        switched.append(_if_unsure(row))
        words = f"INDEX($I${first}:$I${last},MATCH($A{row},$A${first}:$A${last},0))"
        page.formula(f"I{row}", f'=IFERROR({words},"")', "source")
        page.highlight(f"I{row}", f'$D{row}<>""', "unused")
    page.put(f"A{at.YOURS_LAST + 1}:I{at.YOURS_LAST + 1}", _NOTE, "note")
    _add_switched(page, "&".join(switched), system)


def _if_unsure(row: int) -> str:
    """The unit's address, if it follows Units and the row has numbers.

    Any input may be sorted into the row. A cover's range shows up a wrong unit by itself.
    """
    is_unsure = f'AND(_xlfn.ISFORMULA(B{row}),COUNTA(D{row}:G{row})>0,A{row}<>"{COVER.label}")'
    return f'IF(IFERROR({is_unsure},FALSE),", B"&ROW(B{row}),"")'


def _add_switched(page: Page, cells: str, system: str) -> None:
    """A sheet cannot tell whether a number was typed before Units was changed, or after."""
    words = (
        '"Units has been changed, and your own numbers are not converted. Check them, and confirm '
        f'by choosing the unit from the list in "&MID({cells},3,99)&"."'
    )
    row = at.SWITCHED_ROW
    page.put(f"A{row}", "Units changed", "working")
    formula = f'=IFERROR(IF(OR(TRIM({at.UNITS})="{system}",{cells}=""),"",{words}),"")'
    page.formula(f"B{row}:H{row}", formula, "working")
    page.name(SWITCHED_NAME, f"B{row}")
