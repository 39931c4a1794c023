"""The transport model's inputs from entries."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from spanlife.core.arrays import Array
from spanlife.core.entries import Checked, Entries, Entry
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.model import YEARS, Model
from spanlife.core.parameters import Parameter
from spanlife.core.transport import parameters as rows
from spanlife.core.transport.inputs import TransportInputs
from spanlife.core.transport.solver import MAX_YEARS, simulate
from spanlife.core.transport.wall import Cycle


def build(table: Entries) -> Checked[TransportInputs]:
    _check_rows(table.rows)
    variables = table.distributions()
    specimens = {
        measured.key: _specimens(table.rows[count.key], table.rows.get(measured.key), measured)
        for measured, count in rows.SPECIMENS.items()
        if variables.pop(count.key, None)
    }
    length, share = variables.pop(rows.CYCLE.key, None), variables.pop(rows.WET_SHARE.key, None)
    cycle = Cycle(length.mean, share.mean) if length and share else None
    inputs = TransportInputs(variables, specimens, cycle)
    return table.checked(inputs, inputs.warnings())


def _check_rows(entries: Mapping[str, Entry]) -> None:
    for group in rows.TOGETHER:
        missing = [row.label for row in group if row.key not in entries]
        if missing and (present := [entries[row.key] for row in group if row.key in entries]):
            raise InputError(
                f"{present[0].place} needs {' and '.join(missing)} too. Enter "
                f"{'it' if len(missing) == 1 else 'them'}, or clear the row."
            )
    for name, ions in (("pore solution", rows.PORE_IONS), ("exposure water", rows.EXPOSURE_IONS)):
        if not any(row.key in entries for row in ions.values()):
            raise InputError(
                f"The {name} has no ions. Add rows such as {ions['Na'].label}; for pure water, "
                "enter 0 in one."
            )
    cover, thickness = entries[rows.COVER.key], entries[rows.THICKNESS.key]
    if cover.distribution.mean > thickness.distribution.mean * (1 + 1e-9):
        raise InputError(
            f"{cover.place}: it is more than the Thickness. Check both, with their units."
        )


def _specimens(count: Entry, measured: Entry | None, parameter: Parameter) -> int:
    number = count.distribution.mean
    if number != int(number):
        raise InputError(f"{count.place}: Mean is {number:g}. Enter a whole number.")
    if measured is None or measured.stated.name not in ("Normal", "Lognormal", "Log10-normal"):
        raise InputError(
            f"{count.place}: only a normal or lognormal row can be widened for a small "
            f"sample. Give {parameter.label} such a distribution, or clear this row."
        )
    return int(number)


def _transport_years(inputs: TransportInputs, years: float) -> float:
    if inputs.cycle or inputs.has_seasons:
        raise InputError(
            "With seasons or wetting cycles, the transport model is too slow to be run dozens of "
            "times. Clear those rows, or compare inputs with its table of scenarios."
        )
    run = simulate(inputs.typical(), MAX_YEARS)
    if run.stopped[0] < run.initiation[0]:
        raise ConvergenceError("The transport model did not converge. Narrow the levels.")
    return float(min(run.initiation[0], MAX_YEARS))


def _no_margin(inputs: TransportInputs, years: float) -> Callable[..., Array]:
    raise InputError("They take thousands of runs, and the transport model is too slow for that.")


MODEL = Model(
    "Multi-ion transport, with every input at its median",
    rows.TRANSPORT_PARAMETERS,
    TransportInputs,
    build,
    _transport_years,
    _no_margin,
    lambda inputs: inputs.variables,
    lambda inputs: inputs.variables,
    replace(YEARS, limit=MAX_YEARS),
    years=None,
    # One ion cannot move far without unbalancing the charge.
    constants=tuple(p.key for p in (*rows.PORE_IONS.values(), *rows.EXPOSURE_IONS.values())),
    unused=tuple(p.key for p in rows.SPECIMENS.values()),
    slow=True,
)
