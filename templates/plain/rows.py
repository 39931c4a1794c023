"""Reading the input table in formulas: a working row for each parameter, and what is wrong."""

from collections.abc import Iterator

from spanlife.core.chloride.fib_parameters import BINDER, DENSITY
from spanlife.core.parameters import Parameter
from spanlife.core.statements import CHOOSE, NAMES
from spanlife.core.units import Kind, Unit
from spanlife.templates.documents.document import INPUTS_NAME
from spanlife.templates.forms.live import WITHOUT_NAME, first_of
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.plain.model import Check, Inputs
from spanlife.templates.plain.work import Line, text
from spanlife.udfs.reading.input_layout import HEADER

FIXED, NORMAL, LOGNORMAL, BETA, UNIFORM, LOG10 = range(1, 7)  # in the order of NAMES
_TYPED = dict(zip(("unit", "name", "mean", "sd", "lower", "upper"), HEADER[1:], strict=True))
_NUMBERS = "mean", "sd", "lower", "upper"
_SHARED = "mean_si", "sd_si", "given", "place", "kind", "p", "q", "alpha", "beta", "scale", "unit"


def add_rows(sheet: Sheet, inputs: Inputs) -> tuple[dict[str, str], list[str], list[str]]:
    """Returns the cells by the names that a model's formulas use, and those of the errors and the
    doubts, each of which is words or blank.
    """
    known: dict[str, str] = {}
    errors, doubts, present = [], [], []
    # The densities go first: chloride rows may need them to convert their unit.
    for parameter in sorted(inputs.parameters, key=lambda each: each.kind is not Kind.DENSITY):
        line = Line(sheet, parameter.label, "", known)
        _add_typed(line, parameter, inputs.typed_in)
        _add_distribution(line, parameter, inputs.defaults.get(parameter.key))
        key = parameter.key
        known |= {f"{key}_{name}": line[name] for name in _SHARED}
        known |= {key: line["mean_si"], f"{key}_sd": line["sd_si"]}
        if key in inputs.defaults:
            for part in ("mean", "sd"):
                line.page.name(f"{part}_of_{key}", line[f"{part}_si"].replace("$", ""))
        line.gate, line.cells = WITHOUT_NAME, known | line.cells
        errors.append(line.add("error", _in_words(parameter, _errors(parameter))))
        doubts.append(line.add("doubt", _in_words(parameter, _doubts(parameter, inputs))))
        present.append(f"({line['row']}>0)")
    line = Line(sheet, "The whole table", WITHOUT_NAME, known)
    strange = text(
        "The input table has a row or a column that only the add-in can read. Restore its labels."
    )
    headings = ",".join(f'INDEX({INPUTS_NAME},1,{i})<>"{h}"' for i, h in enumerate(HEADER, 1))
    is_changed = f"OR({headings},COUNTA(INDEX({INPUTS_NAME},0,1))<>1+{'+'.join(present)})"
    errors.insert(0, line.add("error", f'IF(IFERROR({is_changed},TRUE),{strange},"")'))
    errors += [line.add("error", f'IFERROR(IF({t},{words},""),"")') for t, words in inputs.errors]
    doubts += [line.add("doubt", f'IFERROR(IF({t},{words},""),"")') for t, words in inputs.doubts]
    return known, errors, doubts


def _add_typed(line: Line, parameter: Parameter, typed_in: str) -> None:
    line.add("row", f'IFERROR(MATCH("{parameter.label}",INDEX({INPUTS_NAME},0,1),0),0)')
    line.add("sheet_row", f"ROW(INDEX({typed_in},1,1))+{{row}}-1")
    line.add("place", f'"{parameter.label} (cell D"&{{sheet_row}}&")"')
    for column, name in enumerate(_TYPED, 2):
        cell = f"INDEX({INPUTS_NAME},{{row}},{column})"
        typed = f'IF({cell}="","",IF(ISNUMBER({cell}),{cell},TRIM({cell})))'
        line.add(name, f'IF({{row}}=0,"",IFERROR({typed},"?"))')
    line.add("given", 'OR({mean}<>"",{sd}<>"",{lower}<>"",{upper}<>"")')


def _units(parameter: Parameter) -> list[tuple[str, Unit]]:
    units = ((name, parameter.unit(name)) for name in dict.fromkeys(parameter.units))
    return [(name, unit) for name, unit in units if unit]


def _scale(parameter: Parameter, unit: Unit) -> str:
    if unit.kind is parameter.kind:
        return repr(unit.scale)
    if unit.kind is Kind.PERCENT:
        return "0.01"
    per_binder = "100" if unit.kind is Kind.DENSITY else f"{{{DENSITY.key}}}"
    return f"{unit.scale!r}*{per_binder}/{{{BINDER.key}}}"


def _add_distribution(line: Line, parameter: Parameter, default: tuple[str, str] | None) -> None:
    """`m` and `s` are the moments in the row's unit. `p` and `q` are those of the normal variable,
    or else the lower bound and the range, in the solver's unit.
    """

    def add(name: str, formula: str) -> None:
        line.add(name, f'IFERROR({formula},"")')

    units = [(f'{{unit}}="{name}"', unit) for name, unit in _units(parameter)]
    add("scale", first_of(((test, _scale(parameter, unit)) for test, unit in units), '""'))
    add("offset", first_of(((test, repr(u.offset)) for test, u in units if u.offset), "0"))
    names = [(f'{{name}}="{name}"', str(number)) for number, name in enumerate(NAMES, 1)]
    add("stated", first_of([('{name}=""', str(FIXED)), *names], "0"))
    bounded = f"AND({{stated}}={UNIFORM},COUNT({{lower}},{{upper}})=2)"
    log10, growth = f"{{stated}}={LOG10}", "EXP(({sd}*LN(10))^2)"
    means = (bounded, "({lower}+{upper})/2"), (log10, f"10^{{mean}}*SQRT({growth})")
    add("m", first_of([("{stated}=0", '""'), *means], "{mean}"))
    sds = (bounded, "({upper}-{lower})/SQRT(12)"), (log10, f"{{m}}*SQRT({growth}-1)")
    add("s", first_of([(f"{{stated}}={FIXED}", "0"), *sds], "{sd}"))
    mean, sd = default or ('""', '""')
    add("mean_si", f"IF({{given}},{{m}}*{{scale}}+{{offset}},{mean})")
    add("sd_si", f"IF({{given}},{{s}}*{{scale}},{sd})")
    kinds = ("{sd_si}=0", str(FIXED)), ("NOT({given})", str(NORMAL)), (log10, str(LOGNORMAL))
    add("kind", first_of(kinds, "{stated}"))
    is_log, is_beta, is_uniform = (f"{{kind}}={kind}" for kind in (LOGNORMAL, BETA, UNIFORM))
    ranges = (is_beta, "({upper}-{lower})*{scale}"), (is_uniform, "SQRT(12)*{sd_si}")
    add("q", first_of([(is_log, "SQRT(LN(1+({sd_si}/{mean_si})^2))"), *ranges], "{sd_si}"))
    lowers = (is_beta, "{lower}*{scale}+{offset}"), (is_uniform, "{mean_si}-{q}/2")
    add("p", first_of([(is_log, "LN({mean_si})-{q}^2/2"), *lowers], "{mean_si}"))
    add("size", f'IF({is_beta},({{m}}-{{lower}})*({{upper}}-{{m}})/{{s}}^2-1,"")')
    add("alpha", "{size}*({m}-{lower})/({upper}-{lower})")
    add("beta", "{size}-{alpha}")


def _in_words(parameter: Parameter, checks: Iterator[Check]) -> str:
    unreadable = _say(parameter, "mean", text("this row cannot be read. Retype its numbers."))
    return f"IFERROR({first_of(checks, text(''))},{unreadable})"


def _say(parameter: Parameter, name: str, words: str) -> str:
    """`words` is a formula."""
    column = "BCDEFG"[list(_TYPED).index(name)]
    return f'"{parameter.label} (cell {column}"&{{sheet_row}}&"): "&{words}'


def _outside(value: str, low: float, high: float) -> str:
    return f"OR({value}<{low - 1e-9 * abs(low)!r},{value}>{high + 1e-9 * abs(high)!r})"


def _span(low: float, high: float) -> str:
    """In the row's unit."""
    ends = [f"({end!r}-{{offset}})/{{scale}}" for end in (low, high)]
    shown = [f"ROUND({end},3-INT(LOG10(ABS({end})+1E-30)))" for end in ends]
    return f'{shown[0]}&" to "&TRIM({shown[1]}&" "&{{unit}})'


def _errors(parameter: Parameter) -> Iterator[Check]:
    def check(test: str, name: str, words: str) -> Check:
        return test, _say(parameter, name, text(words))

    blank = "Mean is blank. Enter this project's value."
    yield check("NOT({given})", "mean", blank) if parameter.required else ("NOT({given})", '""')
    yield check('AND({mean}="",{m}="",{stated}>0)', "mean", blank)
    for name in _NUMBERS:
        is_text = f'AND({{{name}}}<>"",NOT(ISNUMBER({{{name}}})))'
        yield check(is_text, name, f"{_TYPED[name]} is not a number. Type the number alone.")
    if parameter.kind is Kind.OF_BINDER:
        needs = f"this unit needs the {BINDER.label}, and % concrete the {DENSITY.label} too."
        others = ",".join(f'{{unit}}="{name}"' for name, _ in _units(parameter))
        yield check(f'AND({{scale}}="",OR({others}))', "unit", f"{needs} Enter that.")
    yield check('{scale}=""', "unit", "choose a unit from the list.")
    no_name = 'AND({name}="",COUNT({sd},{lower},{upper})>0)'
    yield check(f"OR({{stated}}=0,{no_name})", "name", f"Distribution is not valid. {CHOOSE}")
    yield check('{s}=""', "sd", "Std dev is blank. Enter it, or choose Deterministic.")
    yield check('IF({sd}="",FALSE,{sd}<0)', "sd", "Std dev is negative. Correct it.")
    bounds, is_beta = "COUNT({lower},{upper})", f"{{kind}}={BETA}"
    lacks = f"OR(AND({is_beta},{bounds}<2),AND({{stated}}={UNIFORM},{bounds}=1),{{s}}<0)"
    yield check(lacks, "lower", "enter both Lower and Upper, with Lower the smaller.")
    pairs = ("mean", "m"), ("sd", "s")
    clash = (f'IF({{{a}}}="",0,ABS({{{a}}}-{{{b}}}))>0.05*{{s}}' for a, b in pairs)
    yield check(
        f"IF({{stated}}={UNIFORM},OR({','.join(clash)}),FALSE)",
        "mean",
        "the Mean or Std dev does not agree with Lower and Upper. Clear both.",
    )
    span = _span(parameter.lowest, parameter.highest)
    words = f'"Mean is "&TRIM({{m}}&" "&{{unit}})&". Enter "&{span}&", or check its unit."'
    outside = _outside("{mean_si}", parameter.lowest, parameter.highest)
    yield outside, _say(parameter, "mean", words)
    too_wide = f"{{sd_si}}>{parameter.largest_sd * (1 + 1e-9)!r}"
    if parameter.largest_sd:
        yield check(too_wide, "sd", "Std dev is too large. Enter it in the unit of the Mean.")
    else:
        yield check(too_wide, "name", "this is a constant of the model. Choose Deterministic.")
    yield check(
        f"IF({is_beta},OR({{size}}<=0,{{lower}}>={{m}}),FALSE)",
        "sd",
        "no beta distribution has this Mean and Std dev between Lower and Upper. Reduce the Std "
        "dev, or widen the bounds.",
    )
    largest = 20 * max(parameter.highest, -parameter.lowest)
    yield check(
        f"IF({{kind}}>={BETA},MAX(ABS({{p}}),ABS({{p}}+{{q}}))>{largest!r},FALSE)",
        "upper",
        "a bound is far out of scale with the Mean. Enter it in the row's unit.",
    )
    is_log = f"{{kind}}={LOGNORMAL}"
    yield check(f"AND({is_log},{{m}}<=0)", "mean", "a lognormal Mean is above 0. Correct it.")


def _doubts(parameter: Parameter, inputs: Inputs) -> Iterator[Check]:
    def check(test: str, name: str, words: str) -> Check:
        return test, _say(parameter, name, text(words))

    yield 'OR(NOT({given}),{error}<>"")', '""'
    if parameter.usual:
        words = (
            f'"Mean is "&TRIM({{m}}&" "&{{unit}})&", outside the usual "&{_span(*parameter.usual)}'
            '&". Check the value and its unit."'
        )
        unusual = f"AND({{mean_si}}<>0,{_outside('{mean_si}', *parameter.usual)})"
        yield unusual, _say(parameter, "mean", words)
    yield check(
        f"AND({{stated}}<>{BETA},{{stated}}<>{UNIFORM},OR(MAX({{lower}},{{upper}}),"
        "MIN({lower},{upper})))",
        "lower",
        "Lower and Upper are ignored: only Beta and Uniform use them. Clear them.",
    )
    yield check(
        f"AND({{stated}}={FIXED},MAX({{sd}})>0)",
        "name",
        "Std dev is ignored: the row has no distribution, so it is fixed. Choose one.",
    )
    if parameter.lowest >= 0:
        zero = "MAX(-{p}/{q},0)"
        shares = f"0,NORMSDIST(-{{p}}/{{q}}),0,BETADIST({zero},{{alpha}},{{beta}}),{zero}"
        yield check(
            f"CHOOSE({{kind}},{shares})>0.1",
            "name",
            "over 10% of this distribution lies below zero, and counts as zero. Consider Lognormal "
            "or Beta.",
        )
    if least := inputs.least_scatter.get(parameter.key):
        tests = ["{mean_si}<>0", f"{{sd_si}}<MAX({least.sd!r},{least.cov}*{{mean_si}})*0.999999999"]
        tests += ["{sd_si}>0"] if least.may_be_fixed else []
        tests.append(f"NOT({inputs.excused.get(parameter.key, 'FALSE')})")
        words = f"too little scatter flatters the result. Enter a Std dev; usual is {least.usual}."
        yield check(f"AND({','.join(tests)})", "sd", words)
