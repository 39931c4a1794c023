"""The drop-downs of the chloride template, and the formulas that check them."""

from collections.abc import Sequence

from spanlife.core.chloride.preset_tables import Agency
from spanlife.templates.chloride import layout as at
from spanlife.templates.writing.book import Page

PROBLEM_NAME, UNUSED_NAME = "choice_problem", "unused_choices"
_ROW_LOST = "A row of the inputs has been deleted or renamed. Undo that, and only clear its cells. "
_AGENCY = f"TRIM({at.AGENCY})"


def add_choices(page: Page, agencies: Sequence[Agency]) -> None:
    page.drop_down(f"B{at.AGENCY_ROW}", [agency.name for agency in agencies])
    headings = ("Choice", "List starts at", "Entries", "Required", "Unused", None, None, "Problem")
    page.put_row(at.CHOICE_WORK_HEADER, headings, ["heading"] * 8)
    for work, (choice, row) in enumerate(at.CHOICE_ROWS.items(), at.CHOICE_WORK_HEADER + 1):
        _add_choice_logic(page, choice, row, work)
    for row, label, name, formula in (
        (at.PROBLEM_ROW, "Problem with a choice", PROBLEM_NAME, _problem_formula(agencies)),
        (at.UNUSED_ROW, "Unused choices", UNUSED_NAME, _unused_formula()),
    ):
        page.put(f"A{row}", label, "working")
        page.formula(f"B{row}:H{row}", formula, "working")
        page.name(name, f"B{row}")


def _add_choice_logic(page: Page, choice: str, row: int, work: int) -> None:
    entry, key = f"TRIM($B${row})", f'{_AGENCY}&"|{choice}"'
    start, size, required, problem = (f"${column}${work}" for column in "BCDH")
    page.put(f"A{work}", choice, "working")
    page.formula(f"B{work}", f"=IFERROR(MATCH({key},list_name,0),0)", "working")
    page.formula(f"C{work}", f"=IF({start}=0,0,INDEX(list_size,{start}))", "working")
    page.formula(f"D{work}", f"=IF({start}=0,0,INDEX(list_required,{start}))", "working")
    page.formula(f"E{work}", f'=IF(AND({size}=0,{entry}<>""),", {choice}","")', "working")
    page.formula(
        f"H{work}",
        f'=IF({size}=0,"",IF({entry}="",IF({required}=1,"{choice} is blank. Choose one. ",""),'
        f'IF(ISNUMBER(MATCH({key}&"|"&{entry},list_key,0)),"",'
        f'"{choice}: "&{entry}&" is not in the list for "&{_AGENCY}&". Choose again"'
        f'&IF({required}=1,". ",", or clear it. "))))',
        "working",
    )
    page.formula(
        f"E{row}",
        f'=IF({size}=0,"Not used",IF({required}=1,"Required","Optional"))',
        "hint",
    )
    # With nothing to offer, the list is the blank cell below the last entry.
    offset = f"IF({size}=0,ROWS(list_entry),{start}-1)"
    page.drop_down(f"B{row}", f"=OFFSET(list_entry,{offset},0,MAX({size},1),1)")
    page.highlight(f"B{row}:D{row}", f"{size}=0", "unused")
    page.highlight(f"B{row}:E{row}", f'{problem}<>""', "bad")


def _joined(column: str) -> str:
    first = at.CHOICE_WORK_HEADER + 1
    return "&".join(f"${column}${row}" for row in range(first, first + len(at.CHOICE_ROWS)))


def _problem_formula(agencies: Sequence[Agency]) -> str:
    """Text that says what is wrong with the settings or the rows, or nothing."""
    known = ",".join(f'{_AGENCY}="{agency.name}"' for agency in agencies)
    rows = range(at.ROW_WORK_HEADER + 1, at.ROW_WORK_HEADER + 1 + len(at.PARAMETERS))
    checks = (
        f'IF(OR({known}),{_joined("H")},"Agency is not known. Choose one from its list. ")',
        f'IF(OR(TRIM({at.UNITS})="US",TRIM({at.UNITS})="SI"),"","Units must be US or SI. ")',
        f'IF(TRIM({at.YEARS})="","Design life is blank. Enter it in years. ","")',
        f'IF(TRIM({at.TARGET})="","Target β is blank. Enter it. ","")',
        f'IF(COUNT($H${rows[0]}:$H${rows[-1]})={len(rows)},"","{_ROW_LOST}")',
    )
    fallback = "One of the choices holds an error. Type a value over it."
    return f'=IFERROR({"&".join(checks)},"{fallback}")'


def _unused_formula() -> str:
    """A warning that names the choices that are filled in but play no part, or nothing."""
    unused = _joined("E")
    words = f'"Not used by "&{_AGENCY}&", so ignored: "&MID({unused},3,99)&"."'
    return f'=IFERROR(IF({unused}="","",{words}),"")'
