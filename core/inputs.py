"""What the typed inputs of the models share."""

from dataclasses import dataclass, fields
from typing import ClassVar

from spanlife.core.errors import InputError
from spanlife.core.reliability import Distribution
from spanlife.core.reliability.from_python import as_distribution
from spanlife.core.unit_slips import Expected, warn_of_slips


@dataclass(frozen=True)
class ModelInputs:
    """Each field takes a distribution, Spanlife's or scipy's, or a number for a fixed value."""

    _EXPECTED: ClassVar[dict[str, Expected]]
    _CONSTANTS: ClassVar[dict[str, tuple[float, float]]]  # the least and the most of each

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not isinstance(value, Distribution):
                object.__setattr__(self, name, as_distribution(value, name))
        for name, (least, most) in self._CONSTANTS.items():
            constant = getattr(self, name)
            if constant.sd > 0 or not least <= constant.mean <= most:
                wanted = "one value, up to 1" if most == 1 else "one positive value"
                raise InputError(f"{name} is a constant of the model. Give {wanted}.")

    def variables(self) -> dict[str, Distribution]:
        """The inputs by name, for a general reliability method to use with the model's margin."""
        self.check_units()
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def check_units(self) -> None:
        """Warns of a mean that is plainly not in the solver's unit."""
        warn_of_slips({n: (getattr(self, n).mean, each) for n, each in self._EXPECTED.items()})
