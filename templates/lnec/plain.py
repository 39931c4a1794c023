"""The LNEC E465 model in plain formulas, with the specification's values for blank rows."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from spanlife.core.chloride.fib_parameters import LEAST_SCATTER
from spanlife.core.lnec import parameters as rows
from spanlife.core.lnec import specification as spec
from spanlife.templates.forms.live import first_of
from spanlife.templates.lnec import example
from spanlife.templates.lnec.hand_check import HAND_CHECK
from spanlife.templates.plain.answers import without_add_in
from spanlife.templates.plain.diffusion import diffusion
from spanlife.templates.plain.model import Check, Inputs
from spanlife.templates.plain.status import listed_mixes
from spanlife.templates.plain.work import interpolated, text

_T = TypeVar("_T")
_CELSIUS = "{temperature}-273.15"


def _by(setting: str, options: Mapping[str, _T], value: Callable[[_T], object]) -> str:
    """A value that depends on a drop-down. None becomes an error."""
    cases = ((f'TRIM({setting})="{name}"', value(each)) for name, each in options.items())
    return first_of(((test, str(given)) for test, given in cases if given is not None), "NA()")


def _by_exposure(value: Callable[[spec.Exposure], object]) -> str:
    return _by("exposure", spec.EXPOSURES, value)


def _defaults() -> dict[str, tuple[str, str]]:
    def surface(exposure: spec.Exposure) -> str:
        values = (spec.surface_chloride(exposure, 1, each, 0) for each in spec.TEMPERATURES)
        return interpolated(_CELSIUS, spec.TEMPERATURES, values)

    inland = 'IF(TRIM(exposure)="XS1",1-0.0004*MIN(MAX({distance},0),1000),1)'
    aging = _by("cement", spec.CEMENTS, lambda cement: cement.aging_exponent)
    warmth = map(spec.temperature_factor, spec.TEMPERATURES)
    means_and_covs = {
        "critical_chloride": (
            _by_exposure(lambda each: each.critical_chloride),
            _by_exposure(lambda each: each.critical_cov),
        ),
        "initial_chloride": ("0", "0"),
        "surface_chloride": (f"{{w_cm}}*{inland}*{_by_exposure(surface)}", "0.2"),
        "aging_exponent": (f"({aging}+{_by_exposure(lambda each: each.aging_offset)})", "0.1"),
        "curing_factor": (_by("curing", spec.CURING, float), "0"),
        "humidity_factor": (_by_exposure(lambda each: each.humidity_factor), "0"),
        "temperature_factor": (interpolated(_CELSIUS, spec.TEMPERATURES, warmth), "0.2"),
        "model_uncertainty": ("1", "0.15"),
    }
    return {key: (mean, f"{cov}*{{mean_si}}") for key, (mean, cov) in means_and_covs.items()}


def _errors() -> Iterator[Check]:
    needs = ": the specification has no value without the w/c, the temperature and a known cement."
    for key in ("surface_chloride", "aging_exponent", "temperature_factor"):
        yield f'{{{key}}}=""', f"{{{key}_place}}&{text(f'{needs} Enter those, or this row.')}"


def _doubts() -> Iterator[Check]:
    given = "AND({aging_exponent_given},{surface_chloride_given})"
    for name, exposure in spec.EXPOSURES.items():
        if exposure.doubt:
            yield f'AND(TRIM(exposure)="{name}",NOT({given}))', text(exposure.doubt)
    for key, field, test in (
        ("cover", "cover", "*1.000000001<"),
        ("w_cm", "w_c", "*0.999999999>"),
        ("binder_content", "binder", "*1.000000001<"),
        ("strength", "strength", "*1.000000001<"),
    ):
        words = ": it fails the prescriptive check of LNEC E464. Meet that too, or have the owner "
        words += "accept a design by performance alone."
        yield f"{{{key}}}{test}{_limit(field)}", f"{{{key}_place}}&{text(words)}"
    yield listed_mixes(example.MIXES)


def _limit(field: str) -> str:
    def given(is_blended: bool, years: float) -> str:
        limits = {
            e: spec.prescribed(e, spec.Cement(None, is_blended), years) for e in spec.EXPOSURES
        }
        return _by("exposure", limits, lambda each: getattr(each, field))

    def at(years: float) -> str:
        is_blended = _by("cement", spec.CEMENTS, lambda cement: int(cement.blended))
        return f"IF({is_blended}=1,{given(True, years)},{given(False, years)})"

    return f"IF(design_life*1>50,{at(100)},{at(50)})"


_FACTORS = "curing_factor", "humidity_factor", "temperature_factor"
WITHOUT_ADD_IN = without_add_in(
    Inputs(
        sorted(rows.PARTIAL_PARAMETERS, key=lambda each: each not in rows.SITE_PARAMETERS),
        LEAST_SCATTER,
        HAND_CHECK,
        _defaults(),
        [*_errors()],
        [*_doubts()],
    ),
    diffusion(
        ("model_uncertainty", *reversed(_FACTORS)),
        {"temperature_factor": "{temperature_factor}*EXP(SPARE)"},
        "*".join(f"{{{key}}}" for key in _FACTORS),
        "{test_age}",
        slowing="{model_uncertainty}",
    ),
)
