"""The freeze-thaw model in plain formulas: the add-in's own FORM, stepping along a row."""

from collections.abc import Iterator, Mapping

from spanlife.core.freeze_thaw import checks, powers
from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.freeze_thaw.assessment import FORM_ERROR
from spanlife.core.freeze_thaw.provisions import PROVISIONS, Provision
from spanlife.core.freeze_thaw.reliability import SPACING_RANGE
from spanlife.core.units import INCH, POUND_PER_CUBIC_YARD, PSI
from spanlife.core.verdict import FAILS, MEETS
from spanlife.templates.forms.declaration import WithoutAddIn
from spanlife.templates.forms.live import first_of
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.freeze_thaw import display, example
from spanlife.templates.freeze_thaw.hand_check import HAND_CHECK
from spanlife.templates.plain.model import Check, Inputs
from spanlife.templates.plain.rows import FIXED, LOGNORMAL
from spanlife.templates.plain.search import add_search
from spanlife.templates.plain.status import add_inputs, listed_mixes
from spanlife.templates.plain.work import Line, text

_ITERATIONS = 4
_WATER = f"({{w_cm}}/({{w_cm}}+1/{powers.CEMENT_SPECIFIC_GRAVITY}))"
POROSITY = f"({_WATER}-1.32*(1-{_WATER})*{{hydration}})"


def _about(test: str, key: str, words: str) -> Check:
    return test, f"{{{key}_place}}&{text(f': {words}')}"


def _errors() -> Iterator[Check]:
    for key in ("spacing_factor", "air", "strength"):
        other = f"AND({{{key}_kind}}<>{FIXED},{{{key}_kind}}<>{LOGNORMAL})"
        yield _about(other, key, "this model takes only Lognormal. Choose that.")
    yield _about(
        "{spacing_factor_sd}<5E-6",
        "spacing_factor",
        "choose Lognormal, with a Std dev of 0.005 mm (0.0002 in) or more.",
    )
    yield _about(f"{POROSITY}<=0", "hydration", "no capillary pores would be left. Lower it.")


def _doubts() -> Iterator[Check]:
    def outside(value: str, limits: tuple[float, float]) -> str:
        return f"OR({value}<{limits[0] - 1e-9},{value}>{limits[1] + 1e-9})"

    guessed = f"AND(NOT({{hydration_given}}),{outside('{w_cm}', powers.HYDRATION_RANGE)})"
    yield _about(guessed, "hydration", "the default is extrapolated at this w/cm. Enter the mix's.")
    for value, limits, key, what in (
        (POROSITY, powers.POROSITY_RANGE, "hydration", "the capillary porosity"),
        ("{w_cm}", checks.W_CM_RANGE, "w_cm", "it"),
        ("{saturation}", checks.SATURATION_RANGE, "saturation", "it"),
    ):
        words = (
            f"{what} is outside {limits[0]} to {limits[1]}, where the model holds. Test the mix."
        )
        yield _about(outside(value, limits), key, words)
    yield _about(
        f"{{spacing_factor}}>{powers.SUPPORTED_SPACING * (1 + 1e-9)}",
        "spacing_factor",
        "it is over 0.014 in (0.36 mm), the most known to perform well. Improve the air voids.",
    )
    needs = ",".join(
        f'TRIM(provision)="{name}"' for name, each in PROVISIONS.items() if each.cement
    )
    lacks = f"AND(OR({needs}),NOT({{binder_content_given}}))"
    yield _about(lacks, "binder_content", "the provision needs it. Enter the mix's.")
    yield listed_mixes(example.MIXES)


INPUTS = Inputs(
    rows.FREEZE_PARAMETERS,
    rows.LEAST_SCATTER,
    HAND_CHECK,
    {
        "paste": (repr(100 * checks.DEFAULT_PASTE), "0"),
        "hydration": ("MIN(2*{w_cm}-0.15,1)", "0"),
        "freezing_rate": (repr(checks.DEFAULT_RATE), "0"),
        "saturation": ("1", "0"),
    },
    [*_errors()],
    [*_doubts()],
)


def _breaches(provision: Provision) -> str:
    """What the mix falls short in, each with a comma before it."""
    strength = min(provision.strength[0] * 1e6, provision.strength[1] * 1000 * PSI)
    least_air, most_air = provision.air[0], min(provision.air[1], 100)
    metric, customary = provision.cement or (0, 0)
    cement = min(metric, customary * POUND_PER_CUBIC_YARD)
    over, under = "*0.999999999>", "*1.000000001<"
    tests = {
        "w/cm": f"{{w_cm}}{over}{provision.w_cm}",
        "strength": f"{{strength}}{under}{strength}",
        "air": f"OR({{air}}{under}{least_air},{{air}}{over}{most_air})",
        "spacing factor": f"{{spacing_factor}}{over}{(provision.spacing or 100) / 1000}",
        "cement": f"IF({{binder_content_given}},{{binder_content}}{under}{cement},FALSE)",
    }
    return "&".join(f'IF({test},", {name}","")' for name, test in tests.items())


def _beta(known: Mapping[str, str], line: Line, spacing: str) -> str:
    """By HL-RF steps. The margin, ln(strength / pressure), is linear in the spacing's logarithm."""
    line.cells |= known
    line.add("spread", f"SQRT(LN(1+({{spacing_factor_sd}}/{spacing})^2))")
    f, a = "0", "0"
    for _ in range(_ITERATIONS):
        line.add("part", f"{powers.STRENGTH_SLOPE}*{{strength_median}}*EXP({{strength_q}}*{f})")
        line.add("ratio", f"{{paste}}/{{air_median}}/EXP({{air_q}}*{a})")
        line.add("shape", "1.4*({ratio}+1)^(1/3)+0.5")
        line.add("by_f", f"{{strength_q}}*{{part}}/({{part}}+{100 * PSI})")
        line.add("by_a", "{air_q}*1.4/3*{ratio}*({ratio}+1)^(-2/3)/{shape}")
        line.add("length", "SQRT(SUMSQ({by_f},{by_a},2*{spread}))")
        margin = f"LN(({{part}}+{100 * PSI})/{{flow}}/{{shape}}/{spacing}^2)+{{spread}}^2"
        line.add("beta", f"({margin}-{{by_f}}*{f}-{{by_a}}*{a})/{{length}}")
        f, a = (
            line.add(by, f"MEDIAN(-9,-{{beta}}*{{{by}}}/{{length}},9)") for by in ("by_f", "by_a")
        )
    return "MEDIAN(-7,{beta},7)".format_map(line.cells)


def _write(first: Sheet, system: str) -> None:
    sheet, known = add_inputs(first, INPUTS, ("target_pct", "provision"))
    mix = Line(sheet, "The mix", known=known)
    for key in ("strength", "air"):
        mix.add(f"{key}_median", f"{{{key}}}/EXP({{{key}_q}}^2/2)")
    water = f"MAX(1.09-1/{{saturation}},1E-30)/3*{powers.VISCOSITY * powers.FREEZABLE_WATER!r}"
    mix.add("flow", f"{water}*{{freezing_rate}}/(3.55E-18*{POROSITY}^3.6)")
    target = mix.add("target", "-NORMSINV(target_pct/100)")
    # With its sd held, a small mean has a long tail: β peaks near a third of the failing spacing.
    capacity = f"({100 * PSI}+{powers.STRENGTH_SLOPE}*{{strength}})"
    failing = f"SQRT({capacity}/{{flow}}/(1.4*({{paste}}/{{air}}+1)^(1/3)+0.5))"
    safest = mix.add("safest", f"MEDIAN({SPACING_RANGE[0]},{failing}/3,{SPACING_RANGE[1] / 2})")

    def beta(line: Line, spacing: str) -> str:
        return _beta(mix.cells, line, spacing)

    for point, spacing in enumerate(display.SPACINGS[system], 1):
        line = Line(sheet, f"Curve: point {point}")
        at = repr(spacing * (1e-3 if system == "SI" else INCH))
        line.named(f"plain_pf_{point}", f"NORMSDIST(-{beta(line, at)})")
    words = '"None meets the target"', '"Any meets the target"'
    ends, scale = (safest, repr(SPACING_RANGE[1])), known["spacing_factor_scale"]
    largest = add_search(sheet, "Spacing", beta, ends, words, scale, target)
    line = Line(sheet, "Answers")
    line.named("plain_beta", beta(line, known["spacing_factor"]))
    line.named("plain_pf", "NORMSDIST(-{plain_beta})")
    line.named("plain_largest_spacing", largest)
    line.named("plain_largest_spacing_unit", "{spacing_factor_unit}")
    _add_verdict(line)


def _add_verdict(line: Line) -> None:
    cases = ((f'TRIM(provision)="{name}"', _breaches(each)) for name, each in PROVISIONS.items())
    line.add("breaches", f"MID({first_of(cases, 'NA()')},3,99)")
    needs = ",".join(
        f'TRIM(provision)="{name}"' for name, each in PROVISIONS.items() if each.cement
    )
    passes = f'IF(AND(OR({needs}),NOT({{binder_content_given}})),"Not known","Passes")'
    line.named("plain_provision", f'IF({{breaches}}="",{passes},"Fails: "&{{breaches}})')
    line.add("by_code", f'AND({{breaches}}<>"",{{plain_beta}}>={{target}}-{FORM_ERROR})')
    aim = '" a probability of damage of "&target_pct&"% or less"'
    by_model = f'IF({{plain_beta}}>={{target}},"{MEETS}","{FAILS} meet")&{aim}'
    by_code = f'"{FAILS} meet "&TRIM(provision)&": "&{{breaches}}'
    line.named("plain_finding", f"IF({{by_code}},{by_code},{by_model})")
    close = f"AND(NOT({{by_code}}),ABS({{plain_beta}}-{{target}})<{FORM_ERROR})"
    words = "β is so near the target that the numerical error could decide. Give it a clear margin."
    line.named("plain_fault", f'IF({close},{text(words)},"OK")')


WITHOUT_ADD_IN = WithoutAddIn(
    _write,
    {
        key: f"plain_{key}"
        for key in ("pf", "beta", "largest_spacing", "largest_spacing_unit", "provision")
    },
    [f"plain_pf_{point}" for point in range(1, len(display.SPACINGS["SI"]) + 1)],
)
