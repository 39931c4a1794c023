"""From what a row states to a distribution in the row's own unit."""

import math

from spanlife.core import reliability
from spanlife.core.entries import Statement
from spanlife.core.errors import InputError
from spanlife.core.reliability import Distribution
from spanlife.core.verdict import Note

FIXED = "Deterministic"
NAMES = (FIXED, "Normal", "Lognormal", "Beta", "Uniform", "Log10-normal")
CHOOSE = f"Choose one of {', '.join(NAMES)}."


def completed(
    stated: Statement, beta_bounds: tuple[float, float] | None, warnings: list[str]
) -> Statement:
    """With just the numbers that play a part. `beta_bounds` stand in for blank ones."""
    name, mean, sd, lower, upper = stated
    if mean is None and (lower is None or upper is None or name != "Uniform"):
        raise InputError("Mean is blank. Enter this project's value.")
    if not name and (sd or lower or upper):
        raise InputError(f"Distribution is blank, but a spread is given. {CHOOSE}")
    if name == "Uniform":
        return _uniform(stated)
    if name != "Beta" and (lower or upper):
        warnings.append("Lower and Upper are ignored: only Beta and Uniform use them. Clear them.")
    if name in ("", FIXED):
        if sd:
            warnings.append(
                "Std dev is ignored: the row has no distribution, so it is fixed. Choose one."
            )
        return Statement(FIXED, mean)
    if sd is None:
        raise InputError(f"Std dev is blank, but {name} needs it. Enter it, or choose {FIXED}.")
    if sd == 0:
        return Statement(FIXED, 10.0 ** min(mean, 300) if name == "Log10-normal" else mean)
    if name != "Beta":
        return Statement(name, mean, sd)
    if lower is not None and upper is not None:
        return stated
    if beta_bounds is None or lower is not None or upper is not None:
        raise InputError("Beta needs both Lower and Upper. Enter them.")
    low, high = beta_bounds
    warnings.append(Note(f"Lower and Upper are blank, so fib's {low:g} and {high:g} are used."))
    return Statement(name, mean, sd, low, high)


def _uniform(stated: Statement) -> Statement:
    name, mean, sd, lower, upper = stated
    if lower is None and upper is None and sd is not None:
        lower, upper = mean - math.sqrt(3) * sd, mean + math.sqrt(3) * sd
    if lower is None or upper is None:
        raise InputError("Uniform needs Lower and Upper, or else Mean and Std dev. Enter them.")
    uniform = distribution_of(Statement(name, mean, sd, lower, upper))
    for column, given, implied in (("Mean", mean, uniform.mean), ("Std dev", sd, uniform.sd)):
        if given is not None and abs(given - implied) > 0.05 * uniform.sd:
            raise InputError(
                f"{column} is {given:g}, but Lower and Upper make it {implied:.4g}. "
                f"Clear the {column}, or correct the bounds."
            )
    return Statement(name, uniform.mean, uniform.sd, lower, upper)


def distribution_of(stated: Statement) -> Distribution:
    """For a statement that has been completed."""
    name, mean = stated.name, stated.mean
    sd, lower, upper = (number or 0.0 for number in stated[2:])
    if name == "Uniform":
        return (
            reliability.Uniform(lower, upper)
            if lower != upper
            else reliability.Deterministic(lower)
        )
    if name == "Beta":
        return reliability.Beta(mean, sd, lower, upper)
    if name == "Log10-normal":
        return reliability.Log10Normal(mean, sd)
    if name == "Lognormal":
        return reliability.Lognormal(mean, sd)
    return reliability.Normal(mean, sd) if sd else reliability.Deterministic(mean)
