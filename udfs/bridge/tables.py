"""What a bridge comes to, as tables. Each starts with its header."""

import math
from collections.abc import Callable
from typing import Any

from spanlife.core import InputError
from spanlife.core.bridge import contract
from spanlife.core.bridge.assessment import CARBONATION, CHLORIDE, FREEZING, named
from spanlife.core.bridge.parameters import MIGRATION
from spanlife.core.bridge.rapid_tests import Calibration
from spanlife.core.chloride import FibInputs
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.entries import Checked
from spanlife.core.reliability.design import DesignValue
from spanlife.core.units import Unit, unit_named
from spanlife.udfs.bridge.bridge import Bridge, Row
from spanlife.udfs.bridge.lists import key_of
from spanlife.udfs.bridge.mixes import MIX, RAPID
from spanlife.udfs.goal import design_cell
from spanlife.udfs.reading.cells import Cells, Grid, text
from spanlife.udfs.reading.input_layout import HEADER

STATUSES = {"pass": "Meets", "fail": "Does not meet", "doubtful": "Doubtful"}
NOT_READ = "Not assessed"
ELEMENTS = "Element", "β", "Verdict", "Cover needed", "Governs", "Why"
MECHANISMS = "Element", "Chloride β", "Carbonation β", "Freeze-thaw β", "Freezing"
CONTRACT = (
    "Element",
    "Least cover",
    "Largest migration coefficient",
    "Largest charge",
    "Least resistivity",
)
MIXES = "Mix", "Coefficient used", "Its std dev", "Class", "Formation factor", "From"
AS_BUILT = (
    "Element",
    "Mean cover",
    "Cover std dev",
    "Migration coefficient",
    "β as designed",
    "β as built",
)


def rate_unit(bridge: Bridge) -> Unit:
    """That of the mixes' own column, if they have it."""
    usual = unit_named(fib.MIGRATION.units[bridge.length.system == "SI"])
    return bridge.shared.mixes.records[0].table.units.get(MIGRATION, usual)


def _headed(header: tuple[str, ...], bridge: Bridge) -> list[Any]:
    """With the units that this bridge's lists have."""
    units = {"cover": bridge.length.name, "coefficient": rate_unit(bridge).name}
    units |= {test: column.units[0] for test, column in RAPID.items()}
    found = ([unit for word, unit in units.items() if word in each.lower()] for each in header)
    return [f"{each} ({own[0]})" if own else each for each, own in zip(header, found, strict=True)]


def _short(design: DesignValue, unit: Unit) -> float | str:
    """A number, or "Any" or "None"."""
    answer = design_cell(design, unit)
    return answer.partition(":")[0] if isinstance(answer, str) else answer


def _cover(design: DesignValue, unit: Unit) -> float | str:
    """Rounded up: to 1 mm, or to 0.01 of any other unit."""
    value, parts = _short(design, unit), 1 if unit.name == "mm" else 100
    return value if isinstance(value, str) else math.ceil(value * parts - 1e-9) / parts


def _rounded(value: float | str, down: bool) -> float | str:
    """To three digits, on the safe side."""
    if isinstance(value, str):
        return value
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    count = math.floor(value / step + 1e-9) if down else math.ceil(value / step - 1e-9)
    return float(f"{count * step:.3g}")


def _or_problem(
    bridge: Bridge, header: tuple[str, ...], cells_of: Callable[[Row], list[Any]]
) -> Grid:
    blank = [NOT_READ, *[None] * (len(header) - 2)]
    rows = [[row.name, *(blank if row.problem else cells_of(row))] for row in bridge.rows]
    return [_headed(header, bridge), *rows]


def elements(bridge: Bridge) -> Grid:
    table: Grid = [_headed(ELEMENTS, bridge)]
    for row in bridge.rows:
        if row.problem:
            table.append([row.name, None, NOT_READ, None, None, row.problem])
            continue
        result = bridge.results[row.name]
        verdict, cover = result.verdict, _cover(result.cover_needed, bridge.length)
        unmet = [
            f"{n}: {m.verdict.finding}."
            for n, m in result.mechanisms.items()
            if not m.verdict.meets
        ]
        why = " ".join([*unmet, *verdict.doubts[:1]]) or f"{verdict.finding}."
        why = f"As built. {why}" if row.built else why
        table.append([row.name, result.beta, STATUSES[verdict.status], cover, result.governs, why])
    return table


def mechanisms(bridge: Bridge) -> Grid:
    def cells_of(row: Row) -> list[Any]:
        assert row.design
        own = bridge.results[row.name].mechanisms
        frost = own.get(FREEZING)
        words = "Does not freeze" if row.design.exposure == "F0" else NOT_READ
        betas = own[CHLORIDE].beta, own[CARBONATION].beta, frost and frost.beta
        return [*betas, frost.verdict.finding if frost else words]

    return _or_problem(bridge, MECHANISMS, cells_of)


def chloride_table(row: Row, as_built: bool = True) -> Checked[FibInputs]:
    assert row.element
    table = ((as_built and row.element.as_built) or row.element).chloride
    assert isinstance(table, Checked)
    return table


def to_specify(bridge: Bridge) -> Grid:
    """For each element as it was designed."""
    fits = bridge.shared.laboratory.calibrations

    def cells_of(row: Row) -> list[Any]:
        assert row.design
        result = bridge.results[row.name]
        goal = chloride_table(row, False).inputs, row.design.years, bridge.shared.target
        largest = _rounded(_short(contract.migration_limit(*goal), rate_unit(bridge)), down=True)
        cover = _cover((result.as_designed or result).cover_needed, bridge.length)
        return [cover, largest, *(_rapid(goal, fits.get(test)) for test in RAPID)]

    return _or_problem(bridge, CONTRACT, cells_of)


def _rapid(goal: tuple[FibInputs, float, float], fit: Calibration | None) -> float | str:
    if fit is None:
        return "No paired tests"
    if (limit := contract.rapid_limit(*goal, fit)) is None:
        return "None tested will do"
    unit = RAPID[fit.test].unit(RAPID[fit.test].units[0])
    assert unit
    return _rounded(unit.from_solver(limit), down=fit.test == "charge")


def mixes(bridge: Bridge) -> Grid:
    unit, listed_mixes = rate_unit(bridge), bridge.shared.mixes
    table: Grid = [_headed(MIXES, bridge)]
    for record in listed_mixes.records:
        name = text(record.cells[MIX])
        if (mix := listed_mixes.good.get(key_of(name))) is None:
            problems = listed_mixes.problems
            problem = problems.get(key_of(name)) or problems[f"row {record.row}"]
            table.append([name, None, None, None, None, problem])
            continue
        given, reading = mix.migration.distribution, mix.migration.reading
        solution = bridge.shared.laboratory.pore_solution
        rapid = (
            [reading.penetrability, reading.formation_factor(solution)] if reading else [None] * 2
        )
        table.append(
            [name, given.mean / unit.scale, given.sd / unit.scale, *rapid, mix.migration.basis]
        )
    return table


def as_built(bridge: Bridge) -> Grid:
    table: Grid = [_headed(AS_BUILT, bridge)]
    for row in bridge.rows:
        if row.built:
            result, cover = bridge.results[row.name], row.built.cover.distribution
            assert result.as_designed
            covers = cover.mean / bridge.length.scale, cover.sd / bridge.length.scale
            migration = row.built.migration.mean / rate_unit(bridge).scale
            table.append([row.name, *covers, migration, result.as_designed.beta, result.beta])
    return table


def summary(bridge: Bridge) -> Grid:
    results = [*bridge.results.values()]
    failing = [each.name for each in results if not each.verdict.meets]
    lowest = min(results, key=lambda each: each.beta)
    return [
        ["Elements", float(len(bridge.rows))],
        ["Elements that fail", named(failing) if failing else "None"],
        ["Lowest β", lowest.beta],
        ["Element with the lowest β", lowest.name],
    ]


def shown(bridge: Bridge, element: Cells) -> Grid:
    """More rows for the summary, on the one element that a sheet charts."""
    try:
        row = bridge.chosen(element)
    except InputError:
        return [["Element shown", "Not in Elements"], ["Its design life", None]]
    name = row.name if row.design else f"{row.name}: not assessed"
    return [["Element shown", name], ["Its design life", row.design and row.design.years]]


def inputs_of(row: Row) -> Grid:
    """An input table for the FIB functions, in the model's order."""
    rows = chloride_table(row).rows
    order = (each for each in fib.FIB_PARAMETERS if each.key in rows)
    return [[*HEADER, "Source"], *(rows[each.key].as_row() for each in order)]
