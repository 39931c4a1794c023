"""A mix's migration coefficient and aging exponent in plain formulas, as core.bridge has them."""

import math
from collections.abc import Mapping

from scipy.special import ndtri

from spanlife.core.bridge import parameters as columns
from spanlife.core.bridge import rapid_tests
from spanlife.core.bridge.rapid_tests import Reading, Test
from spanlife.core.chloride.binders import BINDERS, MIGRATION_COV
from spanlife.core.freeze_thaw.checks import DEFAULT_PASTE
from spanlife.core.freeze_thaw.powers import CEMENT_SPECIFIC_GRAVITY
from spanlife.core.mix.pores import CHLORIDE_IN_WATER
from spanlife.core.parameters import Parameter
from spanlife.core.units import unit_named
from spanlife.templates.bridge.look_ups import cell, column, row_of, unit
from spanlife.templates.forms.live import WITHOUT_NAME, first_of
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.plain.work import Line, interpolated, text
from spanlife.udfs.bridge.mixes import BINDER, MIX, OTHER, RAPID

_UNIT = 1e-12  # m²/s, in which the coefficient is given


def _scale(table: str, parameter: Parameter, to: float = 1.0) -> str:
    units = ((name, parameter.unit(name)) for name in dict.fromkeys(parameter.units))
    cases = ((f'{unit(table, parameter)}="{n}"', repr(u.scale / to)) for n, u in units if u)
    return first_of(cases, "NA()")


def _typed(parameter: Parameter) -> str:
    given = cell("mixes", "{mix}", parameter)
    return f'IFERROR(IF({given}="","",{given}*1),"?")'


def _add_test(sheet: Sheet, test: Test, known: Mapping[str, str]) -> dict[str, str]:
    """Its rank is 0 with no reading, 1 by physics and 2 by paired tests."""
    line, parameter = Line(sheet, f"By its {test}", WITHOUT_NAME, known), RAPID[test]
    xs, ys = (column("paired_tests", each) for each in (parameter, columns.MIGRATION))
    x = f"LN({xs}*{_scale('paired_tests', parameter)})"
    y = f"LN({ys}*{_scale('paired_tests', columns.MIGRATION, _UNIT)})"

    def add(name: str, formula: str, is_array: bool = False) -> None:
        line.add(name, f'IFERROR({formula},"?")', rows=int(is_array))

    def total(term: str) -> str:
        return f"SUM(IF(ISNUMBER({xs}),{term},0))"

    add("given", _typed(parameter))
    add("value", f"{{given}}*{_scale('mixes', parameter)}")
    add("n", f"COUNT({xs})")
    add("middle", f"{total(x)}/{{n}}", True)
    add("centre", f"{total(y)}/{{n}}", True)
    add("squares", total(f"({x}-{{middle}})^2"), True)
    add("slope", f"{total(f'({x}-{{middle}})*{y}')}/{{squares}}", True)
    add("variance", f"{total(f'({y}-{{centre}}-{{slope}}*({x}-{{middle}}))^2')}/({{n}}-2)", True)
    lever = "(1+1/{n}+(LN({value})-{middle})^2/{squares})"
    add("spread", f"(TINV(0.1,{{n}}-2)/{float(ndtri(0.95))!r})^2*{{variance}}*{lever}")
    add("rank", 'IF({given}="",0,IF({n}=0,1,2))')
    bulk = Reading(test, 1.0).bulk_resistivity
    resistivity = f"{bulk!r}{'/' if test == 'charge' else '*'}{{value}}"
    physics = f"{CHLORIDE_IN_WATER / _UNIT!r}*{{solution}}/({resistivity})/{{porosity}}"
    is_sound = (
        f"AND({{n}}>={rapid_tests.FEWEST_PAIRS},{{slope}}{'>' if test == 'charge' else '<'}0)"
    )
    fitted = (
        f"IF({is_sound},EXP({{centre}}+{{slope}}*(LN({{value}})-{{middle}})+{{spread}}/2),NA())"
    )
    add("mean", f"CHOOSE({{rank}}+1,0,{physics},{fitted})")
    within = math.log1p(MIGRATION_COV**2)
    add("cov", f"IF({{rank}}=2,SQRT(EXP({{spread}}+{within!r})-1),{MIGRATION_COV})")
    return {f"{test}_{name}": line[name] for name in ("rank", "mean", "cov")}


def add_mix(sheet: Sheet, known: Mapping[str, str]) -> dict[str, str]:
    """`known` has the mix's row. Returns it with more cells: migration, cov, family, aging…"""
    line = Line(sheet, "Its mix", WITHOUT_NAME, known)
    typed = f"TRIM({cell('mixes', '{mix}', BINDER)})"
    names = [
        (f'OR({typed}="{b.name}",{typed}="{b.cem}")', str(n)) for n, b in enumerate(BINDERS, 1)
    ]
    line.add("binder", f"""IFERROR({first_of([*names, (f'{typed}="{OTHER}"', "5")], "0")},0)""")
    line.add("w_cm", _typed(columns.W_CM))
    line.add("measured", _typed(columns.MIGRATION))
    line.add("air", row_of("air_voids", MIX, cell("mixes", "{mix}", MIX)))
    paste = cell("air_voids", "{air}", columns.PASTE)
    share = f'IF({{air}}=0,{DEFAULT_PASTE},IF({paste}="",{DEFAULT_PASTE},{paste}/100))'
    line.add("porosity", f'IFERROR({share}*{{w_cm}}/({{w_cm}}+1/{CEMENT_SPECIFIC_GRAVITY}),"?")')
    solution = cell("site", f'MATCH("{columns.PORE_SOLUTION.label}",INDEX(site,0,1),0)', "Mean")
    line.add("solution", f"IFERROR(1/(1/{solution}),{rapid_tests.PORE_SOLUTION})")
    for test in RAPID:
        line.cells |= _add_test(sheet, test, line.cells)
    line = Line(sheet, "Its coefficient and aging", WITHOUT_NAME, line.cells)
    by_charge = "IF({charge_rank}={resistivity_rank},{charge_mean}>={resistivity_mean},"
    line.add("by_charge", f"{by_charge}{{charge_rank}}>{{resistivity_rank}})")
    line.add("rank", 'IF({measured}<>"",0,MAX({charge_rank},{resistivity_rank}))')
    line.add("is_estimate", "{rank}=1")
    line.add("family", 'IF({rank}>0,"Lognormal","Normal")')
    line.add(
        "cov",
        f"IF({{rank}}=0,{MIGRATION_COV},IF({{by_charge}},{{charge_cov}},{{resistivity_cov}}))",
    )
    printed = unit_named(columns.MIGRATION.units[0]).scale / _UNIT
    tables = ",".join(
        f"IF(AND({{w_cm}}>={b.ratios[0]},{{w_cm}}<={b.ratios[-1]}),"
        f"{printed!r}*{interpolated('{w_cm}', b.ratios, b.coefficients)},NA())"
        for b in BINDERS
    )
    cases = (
        ('{measured}<>""', f"{{measured}}*{_scale('mixes', columns.MIGRATION, _UNIT)}"),
        ("{rank}>0", "1*IF({by_charge},{charge_mean},{resistivity_mean})"),
    )
    line.add("migration", f'IFERROR({first_of(cases, f"CHOOSE({{binder}},{tables})")},"?")')
    for part, (name, parameter) in enumerate(
        (("aging", columns.AGING), ("aging_sd", columns.AGING_SD))
    ):
        usual = ",".join(repr(b.aging[part]) if b.aging else '"?"' for b in BINDERS)
        own = _typed(parameter)
        line.add(name, f'IFERROR(IF({own}="",CHOOSE({{binder}},{usual}),{own}),"?")')
    place = '"Mixes, row "&(ROW(INDEX(mixes,1,1))+{mix}-1)&": "&'
    problems = (
        ("{binder}=0", "choose its binder from the list."),
        ("COUNT({w_cm})=0", "w/cm is not a number. Enter it."),
        (
            "COUNT({migration})=0",
            "it has no migration coefficient. Enter a w/cm within fib's table, or a test result, "
            "and check any paired tests.",
        ),
        ("COUNT({aging},{aging_sd})<2", "enter its aging exponent and that one's std dev."),
    )
    line.add("mix_problem", first_of(((t, place + text(w)) for t, w in problems), '""'))
    return line.cells
