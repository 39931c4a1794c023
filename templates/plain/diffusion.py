"""The limit state that the fib and LNEC chloride models share."""

from collections.abc import Mapping

from spanlife.core.units import SECONDS_PER_YEAR
from spanlife.templates.plain.model import Failing, LimitState
from spanlife.templates.plain.work import positive

_CC, _C0, _CS = "{critical_chloride}", "{initial_chloride}", "{surface_chloride}"
_CHLORIDES = "critical_chloride", "initial_chloride", "surface_chloride"


def diffusion(
    more: tuple[str, ...],
    warmth: Mapping[str, str],
    factor: str,
    test_age: str,
    zone: str = "0",
    slowing: str = "1",
) -> LimitState:
    """The coefficient is `factor` times the migration coefficient at `test_age`. Diffusion starts
    at the depth `zone`, and the clock runs `slowing` times slower. `more` are the other inputs.

    `warmth` gives the temperature's input, and its value for a coefficient e^SPARE times larger.
    """
    share = f"({_CC}-{_C0})/({_CS}-{_C0})"
    steps = {
        "aging": "IF({aging_exponent}>1,1,{aging_exponent})",
        # Where the chlorides alone decide, the front is put far ahead or far behind.
        "edge": f"{zone}+IF({_CC}<={_C0},1E+9,IF({_CS}<={_CC},-1E+9,0))",
        # The logarithms of 4 D t at an age of one year, and of the front's squared depth then.
        "reach": f"LN({4 * SECONDS_PER_YEAR}*{factor}*{{migration_coefficient}})"
        f"+{{aging}}*LN({test_age})-(1-{{aging}})*LN({slowing})",
        "depth": f"{{reach}}+IF(({_CC}>{_C0})*({_CS}>{_CC}),LN(NORMSINV({share}/2)^2/2),0)",
    }
    grown = "(1-{aging})*LN({t})"
    room = f"2*LN({positive('{cover}-{edge}')})-{{depth}}"
    spare = f"({{room}}-{grown})"
    reached = f"2*NORMSDIST(-{positive(f'{{cover}}-{zone}')}*EXP((LN(2)-{{reach}}-{grown})/2))"
    failing = {
        "migration_coefficient": Failing(f"{{migration_coefficient}}*EXP({spare})", "FALSE"),
        "critical_chloride": Failing(f"{_C0}+{positive(f'{_CS}-{_C0}')}*{reached}"),
        "surface_chloride": Failing(
            f"{_C0}+({_CC}-{_C0})/({reached}+1E-30)-1E+9*({_CC}<={_C0})", "FALSE"
        ),
    }
    since = f"LN({{t}}/{slowing}/{test_age}*1.000000001)"
    failing["aging_exponent"] = Failing(f"{{aging}}-{spare}/{since}", f"{since}>0", "aging")
    failing |= {key: Failing(each.replace("SPARE", spare), "FALSE") for key, each in warmth.items()}
    random = "cover", "aging_exponent", "migration_coefficient", *_CHLORIDES, *more
    front = f"{{edge}}+EXP(({{depth}}+{grown})/2)"
    return LimitState(random, steps, front, failing, {"room": room})
