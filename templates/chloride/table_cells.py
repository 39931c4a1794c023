"""The input table of the chloride template: published values, with overrides laid over them."""

from spanlife.core.chloride.fib_parameters import (
    BINDER,
    COVER,
    CRITICAL,
    FIB_PARAMETERS,
    INITIAL,
    SURFACE,
)
from spanlife.core.chloride.preset_tables import OPTIONAL_ROWS, UNSET_ROWS, PresetRow
from spanlife.core.parameters import Parameter
from spanlife.templates.chloride import layout as at
from spanlife.templates.chloride import overrides
from spanlife.templates.documents.document import INPUTS_NAME
from spanlife.templates.writing import frame, typed_over
from spanlife.templates.writing.book import Page
from spanlife.udfs.reading.input_layout import DISTRIBUTIONS


def add_tables(page: Page, system: str) -> None:
    frame.table_header(page, at.USED_HEADER, "Source")
    page.name(INPUTS_NAME, at.TABLE.replace("$", ""))
    frame.section(page, at.OVERRIDE_HEADER - 2, "3. Overrides")
    page.put(
        f"A{at.OVERRIDE_HEADER - 1}:H{at.OVERRIDE_HEADER - 1}",
        "Type only what differs: a blank keeps the published value. Your numbers are read in the "
        "unit beside them, so set that first. Type no % sign.",
        "note",
    )
    frame.table_header(page, at.OVERRIDE_HEADER, "Reason or source")
    headings = (
        "Parameter",
        "Presets row",
        "Overridden",
        "Published",
        "Shown",
        "Times",
        "Plus",
        None,
    )
    page.put_row(at.ROW_WORK_HEADER, headings, ["heading"] * 8)
    fallbacks = {row.parameter: row for row in (*UNSET_ROWS, *OPTIONAL_ROWS)}
    for line, parameter in enumerate(FIB_PARAMETERS, 1):
        used, own, work = (
            top + line for top in (at.USED_HEADER, at.OVERRIDE_HEADER, at.ROW_WORK_HEADER)
        )
        _add_override(page, fallbacks[parameter], system, own, work)
        _add_look_up(page, parameter, used, own, work)
        _add_used(page, parameter, used, own, work)
        if parameter is COVER:
            page.name("cover_mean", f"D{own}")


def typed_over_check(page: Page) -> str:
    """A formula that gives "OK", or a warning that names the rows that have lost a formula."""

    def spoiled(cells: str) -> str:
        return f"{typed_over.formulas_in(cells)}<{page.count_formulas(cells)}"

    rows = enumerate(FIB_PARAMETERS, at.USED_HEADER + 1)
    labels = "&".join(f'IF({spoiled(f"B{r}:G{r}")},", {p.label}","")' for r, p in rows)
    warning = f'"Warning: "&MID({labels},3,999)&": {overrides.TYPED_OVER} {overrides.REMEDY}"'
    working = {"the working cells": spoiled(f"B{at.CHOICE_WORK_HEADER}:H{at.WORK_LAST}")}
    used = f"B{at.USED_HEADER}:G{at.USED_LAST}"
    return f"IF({spoiled(used)},{warning},{typed_over.check(working)})"


def _add_override(page: Page, row: PresetRow, system: str, own: int, work: int) -> None:
    # The unit is a constant, so that switching US and SI cannot change what a number means.
    unit = row.si_unit if system == "SI" else row.unit
    page.put_row(
        own,
        (row.parameter.label, unit, *[None] * 6),
        ["text", "entry" if unit else "text", "entry", *["entry number"] * 4, "entry text"],
    )
    if unit:
        page.drop_down(f"B{own}", list(dict.fromkeys(row.parameter.units)))
        page.highlight(f"B{own}", f"AND($C${work},$B${own}<>$E${work})", "caution")
    kinds = dict.fromkeys(DISTRIBUTIONS.values()) if row.parameter.largest_sd else ["Deterministic"]
    page.drop_down(f"C{own}", list(kinds))
    page.limit(f"E{own}", 0, 1e9, "Enter a number, 0 or more.")
    for cells in (f"D{own}", f"F{own}:G{own}"):
        page.limit(cells, -1e9, 1e9, "Enter a number, with no unit.")


def _add_look_up(page: Page, parameter: Parameter, used: int, own: int, work: int) -> None:
    """Finds the published row, and how to convert it to the unit in which the row is shown."""
    label, agency = parameter.label, f"TRIM({at.AGENCY})"
    keys = [
        *(f'{agency}&"|{c}|"&TRIM($B${row})&"|{label}"' for c, row in at.CHOICE_ROWS.items()),
        f'{agency}&"|||{label}"',
    ]
    look_up = f'MATCH("Any|||{label}",preset_key,0)'
    for key in (keys[-1], *keys[:-1]):
        look_up = f"IFERROR(MATCH({key},preset_key,0),{look_up})"

    def of(unit: str, column: str) -> str:
        return f"INDEX(unit_{column},MATCH({unit},unit_name,0))"

    old, new = f"$D{work}", f"$B{used}"

    def converted(same: int, formula: str) -> str:
        comparable = f"{of(old, 'base')}={of(new, 'base')}"
        return (
            f'=IF({old}={new},{same},IFERROR(IF({comparable},{formula}/{of(new, "scale")},""),""))'
        )

    page.put(f"A{work}", label, "working")
    for column, formula in {
        "B": f"={look_up}",
        "C": f'=IFERROR(TRIM(D{own}&E{own}&F{own}&G{own})<>"",TRUE)',
        "D": f'=INDEX(preset_unit,$B{work})&""',
        "E": f'=IF(TRIM({at.UNITS})="SI",INDEX(preset_si_unit,$B{work})&"",$D{work})',
        "F": converted(1, of(old, "scale")),
        "G": converted(0, f"({of(old, 'offset')}-{of(new, 'offset')})"),
    }.items():
        page.formula(f"{column}{work}", formula, "working")


def _add_used(page: Page, parameter: Parameter, used: int, own: int, work: int) -> None:
    kind = f"$C{used}"

    def published(column: str) -> str:
        return f"INDEX(preset_{column},$B{work})"

    def carried(column: str, plus: str = f"+$G{work}") -> str:
        """The published number in the row's unit; blank if there is none or it cannot convert."""
        usable = f"AND(ISNUMBER({published(column)}),ISNUMBER($F{work}))"
        return f'IF({usable},{published(column)}*$F{work}{plus},"")'

    def overridden(column: str, applies: str, otherwise: str) -> str:
        return f'=IF(TRIM({column}{own})<>"",{column}{own},IF({applies},{otherwise},""))'

    by_moments = f'{kind}<>"Uniform",{kind}<>"Log10-normal"'
    bounded = f'OR({kind}="Beta",{kind}="")'
    cov = published("cov")
    from_cov = f'IF(ISNUMBER(D{used}),{cov}*D{used},{cov}&" × mean")'
    spread = f"IF(ISNUMBER({cov}),{from_cov},{carried('sd', '')})"
    changed = f'OR($C{work},TRIM(C{own})<>"")'
    page.put(f"A{used}", parameter.label)
    page.formula(f"B{used}", f"=IF($C{work},TRIM(B{own}),$E{work})")
    page.formula(f"C{used}", f'=IF(TRIM(C{own})<>"",TRIM(C{own}),{published("distribution")}&"")')
    for column, formula in {
        "D": overridden("D", f"AND({by_moments})", carried("mean")),
        "E": overridden("E", f'AND({by_moments},{kind}<>"Deterministic")', spread),
        "F": overridden("F", bounded, carried("lower")),
        "G": overridden("G", bounded, carried("upper")),
    }.items():
        page.formula(
            f"{column}{used}", formula, "general" if parameter.units[0] == "K" else "number"
        )
    page.formula(
        f"H{used}",
        f'=IF({changed},"Override"&IF(TRIM(H{own})="","",": "&TRIM(H{own})),{published("source")})',
        "source",
    )
    page.highlight(f"C{used}:G{used}", f'TRIM(C{own})<>""', "changed")
    if parameter.required:
        page.highlight(f"D{used}", f'AND($D${used}="",$C${used}<>"Uniform")', "bad")
    elif parameter is BINDER:
        chlorides = (
            at.USED_HEADER + 1 + FIB_PARAMETERS.index(p) for p in (CRITICAL, INITIAL, SURFACE)
        )
        needed = ",".join(f'$B${row}<>"% binder"' for row in chlorides)
        page.highlight(f"D{used}", f'AND($D${used}="",OR({needed}))', "bad")
