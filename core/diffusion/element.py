"""What the diffusion solvers are given. Any number may be an array, with one entry a run.

Lengths are in m, coefficients in m²/s, temperatures in K and ages in years. Chloride may be in
any one unit.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.errors import InputError

SLAB, CIRCULAR, SQUARE = SHAPES = ("Slab", "Circular column", "Square column")
ROOM_TEMPERATURE = 293.15
HYDRATION = 25.0
NO_SEASONS = (0.0,) * 12

_T = TypeVar("_T")


@dataclass(frozen=True)
class Concrete:
    """D falls from `d28` as age to the power −`decay`, until the age `hydration`."""

    d28: Values
    decay: Values
    hydration: Values = HYDRATION


@dataclass(frozen=True)
class Surface:
    """Bare concrete reaches `chloride` in `build_up` years.

    A barrier cuts that rate by its `efficiency`, which falls to nothing over `barrier_life`.
    """

    chloride: Values
    build_up: Values = 0.0
    efficiency: Values = 0.0
    barrier_life: Values = 1.0
    applications: Values = 1.0


@dataclass(frozen=True)
class Repair:
    """In `year`, a depth is `removed` and a thickness of chloride-free `concrete` is `placed`.

    Where it `restarts`, the new surface is clean and bare, and takes `build_up` years to regain
    its chloride. Otherwise the exposure carries on.
    """

    year: Values
    removed: Values
    placed: Values
    concrete: Concrete
    restarts: Values = False
    build_up: Values = 0.0


@dataclass(frozen=True)
class Element:
    """A slab exposed on one face, or a column exposed all round, `thickness` across.

    `seasons` are the months' differences from `temperature`, from the first month of exposure.
    """

    shape: str
    thickness: Values
    cover: Values
    concrete: Concrete
    surface: Surface
    critical: Values
    initial: Values = 0.0
    temperature: Values = ROOM_TEMPERATURE
    seasons: tuple[float, ...] = NO_SEASONS
    repairs: tuple[Repair, ...] = ()

    def __post_init__(self) -> None:
        if self.shape not in SHAPES:
            raise InputError(f"Shape is {self.shape}. Choose one of {', '.join(SHAPES)}.")

    @property
    def depth(self) -> Values:
        """From the surface to where no chloride crosses: a slab's back, or a column's centre."""
        return self.thickness if self.shape == SLAB else self.thickness / 2


def _mapped(change: Callable[[Any], Any], item: Any) -> Any:
    """A copy with `change` applied to every number that may vary from run to run."""
    if is_dataclass(item) and not isinstance(item, type):
        names = [field.name for field in fields(item) if field.name not in ("shape", "seasons")]
        return replace(item, **{name: _mapped(change, getattr(item, name)) for name in names})
    if isinstance(item, tuple):
        return tuple(_mapped(change, each) for each in item)
    return change(item)


def selected(item: _T, runs: Any) -> _T:
    """Some runs of a batch."""
    return _mapped(lambda column: column[runs], item)


def batches(element: Element, size: int) -> Iterator[Element]:
    """The runs, `size` at a time so as to bound memory, with every number as a column."""
    sizes: list[int] = []
    _mapped(lambda value: sizes.append(np.size(value)), element)
    count = max(sizes)

    def column(value: Values) -> Array:
        return np.broadcast_to(np.asarray(value, dtype=float).reshape(-1, 1), (count, 1))

    whole = _mapped(column, element)
    for start in range(0, count, size):
        yield selected(whole, slice(start, start + size))
