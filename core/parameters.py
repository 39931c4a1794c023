"""What a model says about each row of its input table."""

from dataclasses import dataclass

from spanlife.core.units import Kind


@dataclass(frozen=True, eq=False)
class Parameter:
    """One row. All numbers are in the solver's unit for `kind`.

    A mean outside `lowest` to `highest`, or an sd above `largest_sd`, is taken for a slip and
    refused. A mean outside `usual`, other than 0, is accepted with a warning.
    """

    key: str
    label: str
    aliases: tuple[str, ...]
    kind: Kind
    units: tuple[str, ...]  # the US unit, the SI unit, then others that are offered
    lowest: float
    highest: float
    largest_sd: float  # 0 for a constant, which cannot be random
    usual: tuple[float, float] | None = None
    beta_bounds: tuple[float, float] | None = None  # used, with a warning, when left blank
    required: bool = True
