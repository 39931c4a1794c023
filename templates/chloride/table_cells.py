"""The chloride template's values used: published values, with the user's own laid over them.

Each row finds the user's by its label, so that sorting or deleting cannot mix them up.
"""

from spanlife.core.parameters import Parameter
from spanlife.templates.chloride import layout as at
from spanlife.templates.chloride import overrides
from spanlife.templates.chloride.your_values import SWITCHED_NAME
from spanlife.templates.documents.document import INPUTS_NAME
from spanlife.templates.writing import typed_over
from spanlife.templates.writing.book import Page
from spanlife.udfs.reading.input_layout import HEADER

_WORK = "Parameter", "Presets row", "Has yours", "Published", "Shown", "Times", "Plus", "Your row"


def add_values_used(page: Page) -> None:
    page.put_row(at.USED_HEADER, (*HEADER, "Source"), ["heading"] * 8)
    page.name(INPUTS_NAME, f"A{at.USED_HEADER}:H{at.USED_LAST}")
    page.put_row(at.ROW_WORK_HEADER, _WORK, ["heading"] * 8)
    for line, parameter in enumerate(at.PARAMETERS, 1):
        used, work = at.USED_HEADER + line, at.ROW_WORK_HEADER + line
        _add_look_up(page, parameter, used, work)
        _add_published_words(page, work)
        _add_used(page, parameter, used, work)


def own_check(page: Page) -> str:
    """A formula that gives "OK", or a warning: of rows that have lost a formula, or of units."""

    def spoiled(cells: str) -> str:
        return f"{typed_over.formulas_in(cells)}<{page.count_formulas(cells)}"

    rows = enumerate(at.PARAMETERS, at.USED_HEADER + 1)
    labels = "&".join(f'IF({spoiled(f"B{r}:G{r}")},", {p.label}","")' for r, p in rows)
    warning = f'"Warning: "&MID({labels},3,999)&": {overrides.TYPED_OVER} {overrides.REMEDY}"'
    working = {"the working cells": spoiled(f"B{at.CHOICE_WORK_HEADER}:H{at.WORK_LAST}")}
    used = f"B{at.USED_HEADER}:G{at.USED_LAST}"
    units = f'IF({SWITCHED_NAME}="",{typed_over.check(working)},"Warning: "&{SWITCHED_NAME})'
    return f"IF({spoiled(used)},{warning},{units})"


def _yours(work: int, column: str) -> str:
    table = f"$A${at.YOURS_HEADER}:$H${at.YOURS_LAST}"
    return f"INDEX({table},$H{work},{'ABCDEFGH'.index(column) + 1})"


def _published(work: int, column: str) -> str:
    return f"INDEX(preset_{column},$B{work})"


def _conversion(old: str, new: str) -> tuple[str, str]:
    """What to multiply by and then add, between two units; blanks if they do not convert."""

    def of(unit: str, column: str) -> str:
        return f"INDEX(unit_{column},MATCH({unit},unit_name,0))"

    def part(same: int, formula: str) -> str:
        converts = f'IF({of(old, "base")}={of(new, "base")},{formula}/{of(new, "scale")},"")'
        return f'IF({old}={new},{same},IFERROR({converts},""))'

    return part(1, of(old, "scale")), part(0, f"({of(old, 'offset')}-{of(new, 'offset')})")


def _add_look_up(page: Page, parameter: Parameter, used: int, work: int) -> None:
    """Finds the published row and the user's, and how to convert to the unit that is used."""
    label, agency = parameter.label, f"TRIM({at.AGENCY})"
    keys = [
        *(f'{agency}&"|{c}|"&TRIM($B${row})&"|{label}"' for c, row in at.CHOICE_ROWS.items()),
        f'{agency}&"|||{label}"',
    ]
    look_up = f'MATCH("Any|||{label}",preset_key,0)'
    for key in (keys[-1], *keys[:-1]):
        look_up = f"IFERROR(MATCH({key},preset_key,0),{look_up})"
    times, plus = _conversion(f"$D{work}", f"$B{used}")
    page.put(f"A{work}", label, "working")
    for column, formula in {
        "B": look_up,
        "C": f'IFERROR(TRIM({"&".join(_yours(work, each) for each in "DEFG")})<>"",TRUE)',
        "D": f'{_published(work, "unit")}&""',
        "E": f'IF(TRIM({at.UNITS})="SI",{_published(work, "si_unit")}&"",$D{work})',
        "F": times,
        "G": plus,
        "H": f"MATCH($A{work},$A${at.YOURS_HEADER}:$A${at.YOURS_LAST},0)",
    }.items():
        page.formula(f"{column}{work}", f"={formula}", "working")


def _add_published_words(page: Page, work: int) -> None:
    """Column I says the published row in words: in the user's unit, if it converts to that."""
    unit = f"TRIM({_yours(work, 'B')})"
    times, plus = _conversion(f"$D{work}", unit)
    page.formula(f"J{work}", f"={times}", "working")
    page.formula(f"K{work}", f"={plus}", "working")
    converts = f"ISNUMBER($J{work})"
    for letter, column in zip("LMNO", ("mean", "sd", "lower", "upper"), strict=True):
        value = _published(work, column)
        exact = f"IF({converts},{value}*$J{work}{'' if column == 'sd' else f'+$K{work}'},{value})"
        rounded = f"ROUND({exact},IF(ABS({exact})>=10,1,IF(ABS({exact})>=0.1,3,4)))"
        page.formula(f"{letter}{work}", f'=IF(ISNUMBER({value}),{rounded},"")', "working")
    cov, source, kind = (_published(work, each) for each in ("cov", "source", "distribution"))
    spread = f'IF(ISNUMBER({cov})," ± "&100*{cov}&"%",IF($M{work}="",""," ± "&$M{work}))'
    bounds = f'IF($N{work}="",""," ["&$N{work}&", "&$O{work}&"]")'
    value = f'$L{work}&{spread}&IF({converts},""," "&$D{work})'
    words = f'TRIM({value}&IF({kind}="Deterministic","",", "&{kind})&{bounds})&"; "&{source}'
    page.formula(f"I{work}", f'=IF($L{work}="",{source},{words})', "working")


def _add_used(page: Page, parameter: Parameter, used: int, work: int) -> None:
    kind = f"$C{used}"

    def carried(column: str, plus: str = f"+$G{work}") -> str:
        """The published number in the row's unit; blank if there is none or it cannot convert."""
        value = _published(work, column)
        return f'IF(AND(ISNUMBER({value}),ISNUMBER($F{work})),{value}*$F{work}{plus},"")'

    def yours_or(column: str, applies: str, otherwise: str) -> str:
        own = _yours(work, column)
        return f'IF(TRIM({own})<>"",{own},IF({applies},{otherwise},""))'

    by_moments = f'{kind}<>"Uniform",{kind}<>"Log10-normal"'
    bounded = f'OR({kind}="Beta",{kind}="")'
    cov = _published(work, "cov")
    from_cov = f'IF(ISNUMBER(D{used}),{cov}*D{used},{cov}&" × mean")'
    spread = f"IF(ISNUMBER({cov}),{from_cov},{carried('sd', '')})"
    unit, name, reason = (f"TRIM({_yours(work, column)})" for column in "BCH")
    source = f'"Override"&IF({reason}="","",": "&{reason})'
    page.put(f"A{used}", parameter.label, "working")
    for column, formula in {
        "B": f"IF($C{work},{unit},$E{work})",
        "C": f'IF({name}<>"",{name},{_published(work, "distribution")}&"")',
        "D": yours_or("D", f"AND({by_moments})", carried("mean")),
        "E": yours_or("E", f'AND({by_moments},{kind}<>"Deterministic")', spread),
        "F": yours_or("F", bounded, carried("lower")),
        "G": yours_or("G", bounded, carried("upper")),
        "H": f'IF(OR($C{work},{name}<>""),{source},{_published(work, "source")})',
    }.items():
        page.formula(f"{column}{used}", f"={formula}", "working")
