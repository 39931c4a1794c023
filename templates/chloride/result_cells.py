"""The verdict, the results, the input check and the chart of the chloride template."""

from spanlife.core.chloride.fib_parameters import COVER, FIB_PARAMETERS, MIGRATION
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.templates.chloride import choice_cells, common, overrides
from spanlife.templates.chloride import layout as at
from spanlife.templates.forms import goal
from spanlife.templates.forms.live import so_far
from spanlife.templates.writing import frame, typed_over
from spanlife.templates.writing.book import Page
from spanlife.templates.writing.charts import beta_chart

_GOAL = f"{at.TABLE},{at.YEARS},{at.TARGET}"
_PROBLEM, _UNUSED, _TABLE_CHECK, _GOAL_CHECK, _READY, _BETA, _LIFE, _COVER, _MIGRATION = (
    f"$B${at.RESULT_WORK_HEADER + line}" for line in range(1, 10)
)
_SPOILED, _VERDICT_SPOILED, _INPUTS, _SO_FAR, _STATUS = (
    f"$B${at.RESULT_WORK_HEADER + line}" for line in range(10, 15)
)


def _when_ready(formula: str) -> str:
    return f'=IF({_READY},{formula},"–")'


def add_results(page: Page, problem: str) -> None:
    """Once the rest of the sheet is laid out. `problem` is the formula that checks section 1."""
    _add_working(page, problem)
    frame.live_verdict(page, _READY, f'SPANLIFE_VERDICT(FIB_VERDICT({_GOAL}),"",{_SPOILED})')

    def safe_side(function: str, cell: str) -> str:
        return f"=IF(ISNUMBER({cell}),{function}({cell},3-INT(LOG10({cell}))),{cell})"

    cover_unit, migration_unit = (
        f"$B${at.USED_HEADER + 1 + FIB_PARAMETERS.index(p)}" for p in (COVER, MIGRATION)
    )
    results = (
        ("result_beta", f"={_BETA}", "result beta", f'IF(ABS({_BETA})=7,"or beyond","")'),
        ("result_pf", _when_ready(f"FIB_PF({at.TABLE},{at.YEARS})"), "result percent", '""'),
        (
            "result_life",
            f"=IF(ISNUMBER({_LIFE}),ROUNDDOWN({_LIFE},1),{_LIFE})",
            "result",
            '"years"',
        ),
        ("result_cover", safe_side("ROUNDUP", _COVER), "result", cover_unit),
        ("result_migration", safe_side("ROUNDDOWN", _MIGRATION), "result", migration_unit),
    )
    for row, (name, formula, style, unit) in enumerate(results, frame.RESULTS_TOP):
        page.formula(f"B{row}:C{row}", formula, style)
        page.formula(f"D{row}", f'=IF(ISNUMBER(B{row}),{unit},"")')
        page.name(name, f"B{row}")
    _add_curve(page)
    _add_status(page)


def _add_working(page: Page, problem: str) -> None:
    page.put_row(at.RESULT_WORK_HEADER, ("Step", "Value", *[None] * 6), ["heading"] * 8)
    passed = f'OR({_GOAL_CHECK}="OK",LEFT({_GOAL_CHECK},7)="Warning")'
    steps = {
        "Problem in section 1": problem,
        "Unused choices": choice_cells.unused_formula(),
        "Check of the table": f"=FIB_CHECK({at.TABLE},ROW($A${at.USED_HEADER}))",
        "Check of the goal": f'=SPANLIFE_CHECK("FIB_VERDICT",{_GOAL})',
        "Ready": f'=IFERROR(AND({_PROBLEM}="",{passed}),FALSE)',
        "β": _when_ready(f"FIB_BETA({at.TABLE},{at.YEARS})"),
        "Life, unrounded": _when_ready(f"FIB_LIFE({at.TABLE},{at.TARGET})"),
        "Cover, unrounded": _when_ready(f"FIB_COVER({_GOAL})"),
        "Coefficient, unrounded": _when_ready(f"FIB_DMAX({_GOAL})"),
    }
    for row, (label, formula) in enumerate(steps.items(), at.RESULT_WORK_HEADER + 1):
        page.put(f"A{row}", label, "working")
        page.formula(f"B{row}:H{row}", formula, "working")
    page.name(common.PROBLEM_NAME, _PROBLEM.replace("$", ""))
    page.name(common.UNUSED_NAME, _UNUSED.replace("$", ""))


def _typed_over_check(page: Page) -> str:
    def spoiled(cells: str) -> str:
        return f"{typed_over.formulas_in(cells)}<{page.count_formulas(cells)}"

    rows = enumerate(FIB_PARAMETERS, at.USED_HEADER + 1)
    labels = "&".join(f'IF({spoiled(f"B{r}:G{r}")},", {p.label}","")' for r, p in rows)
    row_warning = f'"Warning: "&MID({labels},3,999)&": {overrides.TYPED_OVER} {overrides.REMEDY}"'
    working = (
        f"B{at.CHOICE_WORK_HEADER}:H{at.RESULT_WORK_HEADER + 9}",
        f"A{at.CURVE_HEADER}:C{at.CURVE_LAST}",
    )
    others = {
        "the results": spoiled(f"B{frame.RESULTS_TOP}:B{at.STATUS_ROW - 1}"),
        "the working cells": f"OR({','.join(map(spoiled, working))})",
    }
    used = f"B{at.USED_HEADER}:G{at.USED_LAST}"
    return f"IF({spoiled(used)},{row_warning},{typed_over.check(others)})"


def _add_status(page: Page) -> None:
    check = _TABLE_CHECK
    when_ready = f'IF({_UNUSED}="",{check},IF({check}="OK","Warning:",{check})&" "&{_UNUSED})'
    inputs = (
        f'IF({_PROBLEM}<>"","Error: "&{_PROBLEM},IF(ISERROR({check}),"{frame.NO_ADD_IN}",'
        f'IF({_READY},{when_ready},IF(LEFT({check},5)="Error",{check},{_GOAL_CHECK}))))'
    )
    for cell, label, formula in (
        (_SPOILED, "Check of the formulas", _typed_over_check(page)),
        (_VERDICT_SPOILED, "Check of the verdict", typed_over.VERDICT_CHECK),
        (_INPUTS, "Check of the inputs", inputs),
        (_SO_FAR, "Inputs and formulas", so_far(_INPUTS, _SPOILED)),
        (_STATUS, "All checks", so_far(_SO_FAR, _VERDICT_SPOILED)),
    ):
        row = cell.removeprefix("$B$")
        page.put(f"A{row}", label, "working")
        page.formula(f"B{row}:H{row}", f"={formula}", "working")
    frame.input_check(page, at.STATUS_ROW, _STATUS)


def _add_curve(page: Page) -> None:
    first, last = at.CURVE_HEADER + 1, at.CURVE_LAST
    page.put_row(at.CURVE_HEADER, ("Age (years)", "β", "Target", *[None] * 5), ["heading"] * 8)
    horizon = f"MIN({goal.REACH}*{at.YEARS},{MAX_YEARS:g})"
    # A formula per point: LibreOffice recalculates an array formula on loading, which would empty
    # the chart for a reader with no add-in. And #N/A is left out of a chart, but "" is drawn as 0.
    for point, row in enumerate(range(first, last + 1), 1):
        for column, formula in {
            "A": f"{horizon}*{point}/{goal.POINTS}",
            "B": f"FIB_BETA({at.TABLE},A{row})",
            "C": f"{at.TARGET}*1",
        }.items():
            page.formula(f"{column}{row}", f"=IF({_READY},{formula},NA())", "working")
    page.name("beta_curve", f"A{first}:B{last}")
    page.put(f"E{first}", "Design point", "working")
    page.formula(f"F{first}", f"=IF({_READY},{at.YEARS}*1,NA())", "working")
    page.formula(f"G{first}", f"=IF({_READY},{_BETA},NA())", "working")
    years, beta, target = (page.reference(f"{c}{first}:{c}{last}") for c in "ABC")
    point_at = page.reference(f"F{first}"), page.reference(f"G{first}")
    beta_chart(page, f"E{frame.RESULTS_TOP}", frame.CHART_SIZE, (years, beta, target), point_at)
