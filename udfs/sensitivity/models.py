"""The models that take an input table. Every study works on each one that is listed here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol

import numpy as np

from spanlife.core import (
    ConvergenceError,
    InputError,
    carbonation,
    chloride,
    freeze_thaw,
    lnec,
    transport,
)
from spanlife.core.arrays import Array
from spanlife.core.carbonation.parameters import CARBONATION_PARAMETERS
from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.cost.parameters import ALL_PARAMETERS
from spanlife.core.diffusion.parameters import ELEMENT_PARAMETERS, STUDY_PERIOD
from spanlife.core.diffusion.steady import steady_margin
from spanlife.core.freeze_thaw.parameters import FREEZE_PARAMETERS
from spanlife.core.lnec.parameters import LNEC_PARAMETERS
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import BETA_LIMIT, Distribution
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.sobol import POINTS
from spanlife.core.transport import parameters as ions
from spanlife.core.transport.solver import MAX_YEARS as _LONGEST_RUN
from spanlife.udfs.carbonation.table import read_carbonation_table
from spanlife.udfs.chloride.table import read_fib_table
from spanlife.udfs.diffusion.table import read_life_table
from spanlife.udfs.freeze_thaw.table import read_freeze_table
from spanlife.udfs.lnec.table import read_lnec_table
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.input_layout import known_rows
from spanlife.udfs.reading.input_table import Table
from spanlife.udfs.transport.table import read_transport_table


class ModelTable(Protocol):
    """An input table as its model has read it."""

    @property
    def table(self) -> Table: ...

    @property
    def warnings(self) -> tuple[str, ...]: ...


@dataclass(frozen=True)
class Answer:
    """The number that a study follows. A larger one is better; `limit` means that or beyond."""

    label: str
    symbol: str
    limit: float
    format: str


BETA = Answer("Reliability index β", "β", BETA_LIMIT, "0.000")
YEARS = Answer("Years to corrosion", "years", MAX_YEARS, "0.0")


@dataclass(frozen=True)
class TableModel:
    """`compute` and `margin` take what `read` gives and an age; `variables` takes no age."""

    title: str
    parameters: tuple[Parameter, ...]
    read: Callable[[Cells], ModelTable]
    compute: Callable[[Any, float], float]
    margin: Callable[[Any, float], Callable[..., Array]]
    variables: Callable[[Any], Mapping[str, Distribution]] = lambda read: read.inputs.variables()
    answer: Answer = BETA
    years: float | None = 100  # the usual design life; None if the answer does not depend on age
    hold_cov: tuple[str, ...] = ()  # rows whose scatter grows with their mean
    constants: tuple[str, ...] = ()  # rows that a study varies only if it is asked to
    unused: tuple[str, ...] = ()  # rows that the table may hold, but that the answer ignores
    points: int = POINTS  # for Sobol indices; fewer, if the margin is slow
    slow: bool = False  # too slow for a cell


def _freeze_beta(read: Any, years: float) -> float:
    beta = freeze_thaw.freeze_reliability(read.mix).beta[0]
    return float(np.clip(beta, -BETA_LIMIT, BETA_LIMIT))


def _transport_years(read: Any, years: float) -> float:
    if read.inputs.cycle or read.inputs.has_seasons:
        raise InputError(
            "With seasons or wetting cycles, the transport model is too slow to be run dozens of "
            "times. Clear those rows, or compare inputs with its table of scenarios."
        )
    run = transport.simulate(read.inputs.typical(), _LONGEST_RUN)
    if run.stopped[0] < run.initiation[0]:
        raise ConvergenceError("The transport model did not converge. Narrow the levels.")
    return float(min(run.initiation[0], _LONGEST_RUN))


def _no_margin(read: Any, years: float) -> Callable[..., Array]:
    raise InputError("They take thousands of runs, and the transport model is too slow for that.")


CHLORIDE = TableModel(
    "Chloride by fib Bulletin 34",
    FIB_PARAMETERS,
    read_fib_table,
    lambda read, years: float(chloride.fib_curve(read.inputs, [years]).beta[0]),
    lambda read, years: partial(chloride.fib_margin, years),
    hold_cov=("surface_chloride", "migration_coefficient"),
    constants=(
        *("reference_temperature", "reference_age", "transfer_parameter"),
        *("binder_content", "concrete_density"),
    ),
)
MODELS = (
    CHLORIDE,
    TableModel(
        "Carbonation by fib Bulletin 34",
        CARBONATION_PARAMETERS,
        read_carbonation_table,
        lambda read, years: float(carbonation.carbonation_curve(read.inputs, [years]).beta[0]),
        lambda read, years: partial(carbonation.carbonation_margin, years),
        hold_cov=("inverse_resistance",),
    ),
    TableModel(
        "Freeze-thaw by Smith, Kurtis and Tien (2018)",
        FREEZE_PARAMETERS,
        read_freeze_table,
        _freeze_beta,
        lambda read, years: freeze_thaw.freeze_margin,
        lambda read: read.variables(),
        years=None,
        constants=("saturation",),  # a tenth less, and there is no pressure at all
        unused=("binder_content", "void_radius"),
    ),
    TableModel(
        "Chloride by LNEC E465",
        LNEC_PARAMETERS,
        read_lnec_table,
        lambda read, years: float(lnec.lnec_curve(read.inputs, [years]).beta[0]),
        lambda read, years: partial(lnec.lnec_margin, years),
        years=50,
        hold_cov=("surface_chloride", "migration_coefficient"),
        constants=("test_age", "binder_content", "concrete_density"),
        unused=("w_cm", "temperature", "distance", "strength"),
    ),
    TableModel(
        "Chloride by the Life-365 method",
        ALL_PARAMETERS,
        read_life_table,
        lambda read, years: float(read.design.years(**read.design.means())[0]),
        lambda read, years: steady_margin(read.design, years),
        lambda read: read.design.variables(),
        YEARS,
        years=None,
        hold_cov=("surface_chloride", "d28", "diffusion_factor", "decay_factor", "critical_factor"),
        constants=("binder_content", "concrete_density", "reapplications"),
        unused=tuple(
            p.key for p in ALL_PARAMETERS if p not in ELEMENT_PARAMETERS or p is STUDY_PERIOD
        ),
        points=2**5,
    ),
    TableModel(
        "Multi-ion transport, with every input at its median",
        ions.TRANSPORT_PARAMETERS,
        read_transport_table,
        _transport_years,
        _no_margin,
        lambda read: read.inputs.variables,
        replace(YEARS, limit=_LONGEST_RUN),
        years=None,
        # One ion cannot move far without unbalancing the charge.
        constants=tuple(p.key for p in (*ions.PORE_IONS.values(), *ions.EXPOSURE_IONS.values())),
        unused=tuple(p.key for p in ions.SPECIMENS.values()),
        slow=True,
    ),
)


def read_any_table(inputs: Cells) -> tuple[TableModel, ModelTable]:
    """By the model that knows the most of the table's rows; of several, the first that takes it."""
    rows = cells.grid(inputs, "inputs")
    known = [known_rows(rows, model.parameters) for model in MODELS]
    refusals = []
    for model, count in zip(MODELS, known, strict=True):
        if count == max(known):
            try:
                return model, model.read(rows)
            except InputError as error:
                refusals.append(error)
    raise refusals[0]
