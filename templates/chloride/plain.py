"""The chloride model in plain formulas, with the doubts that the add-in would raise."""

from collections.abc import Iterator

from spanlife.core.chloride import FibInputs
from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS, LEAST_SCATTER
from spanlife.core.chloride.preset_tables import PresetRow
from spanlife.core.chloride.presets import published_rows
from spanlife.core.reliability import Normal
from spanlife.core.units import unit_named
from spanlife.core.verdict import Note
from spanlife.templates.chloride.hand_check import HAND_CHECK
from spanlife.templates.documents.document import YOURS_NAME
from spanlife.templates.forms import goal
from spanlife.templates.plain.answers import without_add_in
from spanlife.templates.plain.diffusion import diffusion
from spanlife.templates.plain.model import Check, Inputs, defaults_of
from spanlife.templates.plain.work import text

_WARMTH = "EXP({temperature_coefficient}*(1/{reference_temperature}-1/{temperature}))"
_COLDNESS = "(1/{temperature}-SPARE/{temperature_coefficient})"
_P, _Q = "{aging_exponent_p}", "{aging_exponent_q}"
_ABOVE_ONE = (
    f"CHOOSE({{aging_exponent_kind}},0,NORMSDIST(({_P}-1)/{_Q}),NORMSDIST({_P}/{_Q}),"
    f"1-BETADIST(MIN((1-{_P})/{_Q},1),{{aging_exponent_alpha}},{{aging_exponent_beta}}),"
    f"1-(1-{_P})/{_Q})"
)
_ODDITIES = (
    ("{initial_chloride}>={critical_chloride}", "initial_chloride",
     "it is at or above the critical chloride. Check both rows."),
    ("{surface_chloride}=0", "surface_chloride",
     "it is 0, so no chloride can enter. Enter the site's."),
    ("{cover}<={transfer_function}", "cover",
     "it is within the transfer function's depth. Check both rows."),
    (f"{_ABOVE_ONE}>0.025", "aging_exponent",
     "part of this distribution lies above 1, and counts as 1. Consider Beta from 0 to 1."),
)  # fmt: skip


def _moments(row: PresetRow) -> tuple[float, float]:
    scale = unit_named(row.unit).scale
    return scale * (row.mean or 0), scale * (row.published_sd or 0)


def _is_entered(row: PresetRow) -> str:
    """Whether the table has a published row's numbers, however they got there."""
    key, (mean, sd) = row.parameter.key, _moments(row)
    return f"ABS({{{key}}}-{mean!r})+ABS({{{key}_sd}}-{sd!r})<={1e-7 * mean!r}"


def _doubts() -> Iterator[Check]:
    sound = {(row.parameter, *_moments(row)) for row in published_rows() if not row.doubt}
    for row in published_rows():
        if row.doubt and not isinstance(row.doubt, Note):
            test = _is_entered(row)
            if row.is_of_source or (row.parameter, *_moments(row)) in sound:
                source = goal.cell_of("input_table", row.parameter, "Source")
                test = f"AND({test},ISNUMBER(FIND({text(row.source)},{source})))"
            yield test, f"{{{row.parameter.key}_place}}&{text(f': {row.doubt}')}"
    for test, key, words in _ODDITIES:
        yield test, f"{{{key}_place}}&{text(f': {words}')}"


def _excused(key: str) -> str:
    """An agency may publish a value with little scatter, as VDOT does its alloys' thresholds."""
    tests = {
        _is_entered(row): None
        for row in published_rows()
        if row.parameter.key == key
        and row.mean
        and LEAST_SCATTER[key].doubts(Normal(_moments(row)[0], _moments(row)[1] or 1e-30))
    }
    return f"OR(FALSE,{','.join(tests)})" if tests else "FALSE"


INPUTS = Inputs(
    FIB_PARAMETERS,
    LEAST_SCATTER,
    HAND_CHECK,
    defaults=defaults_of(FibInputs),
    doubts=[*dict.fromkeys(_doubts())],
    excused={key: _excused(key) for key in LEAST_SCATTER},
    typed_in=YOURS_NAME,
)
LIMIT_STATE = diffusion(
    ("temperature", "temperature_coefficient", "transfer_function"),
    {"temperature": f"2/(ABS({_COLDNESS})+{_COLDNESS}+1E-9)"},
    f"{_WARMTH}*{{transfer_parameter}}",
    "{reference_age}",
    zone="{transfer_function}",
)
WITHOUT_ADD_IN = without_add_in(INPUTS, LIMIT_STATE)
