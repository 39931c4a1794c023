"""The chloride input table of the element that is shown, which the plain formulas work on.

With the add-in it is Spanlife's own. Without, it is looked up in the lists by plain formulas.
"""

from dataclasses import replace

from spanlife.core.bridge import parameters as columns
from spanlife.core.chloride import fib_parameters as fib
from spanlife.templates.bridge import inputs, plain_mix
from spanlife.templates.bridge.look_ups import cell, column, row_of, unit
from spanlife.templates.chloride import plain as chloride
from spanlife.templates.documents.document import INPUTS_NAME
from spanlife.templates.forms.live import WITHOUT_NAME, entry, first_of
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.plain.answers import without_add_in
from spanlife.templates.plain.work import Line, text
from spanlife.templates.writing.frame import YEARS_NAME
from spanlife.udfs.bridge import mixes, site
from spanlife.udfs.bridge.elements import ELEMENT
from spanlife.udfs.reading.headings import Column
from spanlife.udfs.reading.input_layout import HEADER

PROBLEM_NAME, NAME = "choice_problem", "plain_element"
_ONLY_ONE = (
    "Without the add-in, only this element is checked, and only against chloride. Use the add-in "
    "for the whole bridge."
)
_OPEN = (
    "Warning: Only the add-in judges measurements as built, and the migration coefficient of a "
    "rapid test with no paired tests is only an estimate."
)
_plain = without_add_in(
    replace(chloride.INPUTS, doubts=[("TRUE", text(_ONLY_ONE))], typed_in=INPUTS_NAME),
    chloride.LIMIT_STATE,
    f'": "&{NAME}',
)
WITHOUT_ADD_IN = replace(
    _plain,
    results={"shown": NAME, "shown_beta": "plain_beta", "shown_cover": "plain_cover_needed"},
)


def _of_site(label: str, heading: str) -> str:
    return cell("site", f'MATCH("{label}",INDEX(site,0,1),0)', heading)


def _add_choices(sheet: Sheet) -> Line:
    line, shown = Line(sheet, "The element shown", WITHOUT_NAME), inputs.SHOWN_NAME
    by_name = f"MATCH({shown},{column('elements', ELEMENT)},0)"
    line.add("row", f'IF({shown}="",2,IFERROR({by_name},IFERROR(INT({shown}*1)+1,0)))')
    line.named(NAME, f'IFERROR({cell("elements", "{row}", ELEMENT)}&"","")')
    for key, table, named in (
        ("zone", "zones", site.ZONE),
        ("mix", "mixes", mixes.MIX),
        ("steel", "steels", site.STEEL),
    ):
        line.add(key, row_of(table, named, cell("elements", "{row}", named)))
    for key, parameter in (("cover", columns.COVER), ("life", columns.LIFE)):
        line.add(key, f"IFERROR({cell('elements', '{row}', parameter)}*1,0)")
    line.add("length", f'IFERROR({unit("elements", columns.COVER)},"")')
    line.add("is_typed", f'IFERROR({_of_site(fib.TEMPERATURE.label, "Mean")}<>"",FALSE)')
    line.add("is_built", f"COUNTIF(INDEX(as_built,0,1),{{{NAME}}})>0")
    return line


def _problem() -> str:
    def place(heading: str) -> str:
        return f'"Elements: {heading}, in row "&(ROW(INDEX(elements,1,1))+{{row}}-1)&", "'

    limits = [(u, columns.COVER.unit(u)) for u in columns.COVER.units]
    within = ",".join(
        f'AND({{length}}="{name}",{{cover}}*{own.scale!r}>={fib.COVER.lowest * 0.999999!r},'
        f"{{cover}}*{own.scale!r}<={fib.COVER.highest * 1.000001!r})"
        for name, own in limits
        if own
    )
    lists = (
        ("zone", site.ZONE, "Zones"),
        ("mix", mixes.MIX, "Mixes"),
        ("steel", site.STEEL, "Steels"),
    )
    cases = (
        (
            f'OR({{row}}<2,{{{NAME}}}="")',
            text("The element to show is not in Elements. Correct it."),
        ),
        *(
            (f"{{{key}}}=0", f'{place(named.label)}&"is not in {title} just once. Correct it."')
            for key, named, title in lists
        ),
        (f"NOT(OR({within}))", f'{place("Cover")}&"is not 0.25 to 12 in. Correct it or its unit."'),
        ("OR({life}<1,{life}>1000)", f'{place("Design life")}&"is not 1 to 1,000. Correct it."'),
        (
            "AND(NOT({is_typed}),COUNTA(INDEX(daily,0,1))>1)",
            text("Only the add-in reads the daily weather. Type the site's mean temperature."),
        ),
        ('{mix_problem}<>""', "{mix_problem}"),
    )
    return f"IFERROR({first_of(cases, text(''))},{text('A list has lost a heading. Restore it.')})"


def _rows() -> dict[str, tuple[str, ...]]:
    """Each row's unit, distribution, mean, sd and bounds, in formulas."""

    def of(table: str, row: str, *wanted: Column) -> list[str]:
        return [cell(table, row, each) for each in wanted]

    def in_cover_unit(value: str, given: str) -> str:
        return (
            f'{value}*IF({given}={{length}},1,IF({given}="in",25.4,IF({given}="mm",1/25.4,NA())))'
        )

    own_sd, scatter = cell("elements", "{row}", columns.OWN_SCATTER), columns.COVER_SCATTER.label
    sd = (
        f'IF({own_sd}="",{in_cover_unit(_of_site(scatter, "Mean"), _of_site(scatter, "Unit"))},'
        f"{in_cover_unit(own_sd, unit('elements', columns.OWN_SCATTER))})"
    )
    heat = [_of_site(fib.TEMPERATURE.label, heading) for heading in HEADER[1:]]
    usual = cell("zones", "{zone}", columns.ZONE_TEMPERATURE)
    is_alike = f'AND({usual}<>"",{unit("zones", columns.ZONE_TEMPERATURE)}={heat[0]})'
    heat[2] = f'IF({{is_typed}},{heat[2]},IF({is_alike},{usual},""))'
    is_plain, depth = f'{cell("zones", "{zone}", site.CONVECTION)}="No"', site.CONVECTION_DEPTH
    numbers = (f'IF({is_plain},"",{n})' for n in (depth.sd, depth.lower, depth.upper))
    bars = site.DISTRIBUTION, columns.THRESHOLD, columns.SD, columns.LOWER, columns.UPPER
    share = '"% binder"'
    return {
        fib.COVER.label: ("{length}", '"Normal"', "{cover}", sd),
        fib.MIGRATION.label: ('"1e-12 m²/s"', "{family}", "{migration}", "{migration}*{cov}"),
        fib.SURFACE.label: (
            share,
            '"Lognormal"',
            *of("zones", "{zone}", columns.SURFACE, columns.SD),
        ),
        fib.AGING.label: ('""', '"Beta"', "{aging}", "{aging_sd}", "0", "1"),
        fib.TEMPERATURE.label: tuple(heat),
        fib.CRITICAL.label: (share, *of("steels", "{steel}", *bars)),
        fib.INITIAL.label: tuple(_of_site(fib.INITIAL.label, heading) for heading in HEADER[1:]),
        fib.TRANSFER.label: (
            '"in"',
            f'IF({is_plain},"Deterministic","Beta")',
            f"IF({is_plain},0,{depth.mean})",
            *numbers,
        ),
    }


def add_cells(sheet: Sheet, system: str) -> str:
    """Returns a check of what leaves a plain verdict open either way."""
    page, choices = sheet.page, _add_choices(sheet)
    known = plain_mix.add_mix(sheet, choices.cells)
    line = Line(sheet, "What is wrong with it", WITHOUT_NAME, known)
    line.named(PROBLEM_NAME, _problem())
    line.gate = ""
    years = entry(inputs.SHARED["summary"], 6, 2)
    line.named(YEARS_NAME, f'IF({WITHOUT_NAME},{{life}},IFERROR({years},""))')
    top = sheet.take()
    page.put_row(top, (*HEADER, "Source"), ["working"] * 8)
    for label, formulas in _rows().items():
        line = Line(sheet, label, "", known)
        for number in range(2, 9):
            plain = formulas[number - 2] if number - 2 < len(formulas) else '""'
            spanlife = inputs.SHARED["inputs"].read(f'VLOOKUP("{label}",', f",{number},FALSE)")
            either = f'IF({WITHOUT_NAME},IF({plain}="","",{plain}),{spanlife})'
            line.add(str(number), f'IFERROR({either},"")')
    page.name(INPUTS_NAME, f"A{top}:H{line.row}")
    is_open = f"OR({known['is_built']},{known['is_estimate']})"
    return f'IF({WITHOUT_NAME},IF(IFERROR({is_open},FALSE),{text(_OPEN)},"OK"),"OK")'
