"""Simulating walls: the time to corrosion, the conductivity, the profiles, and an audit."""

from collections.abc import Sequence

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError
from spanlife.core.progress import Progress, silent
from spanlife.core.transport import front, medium, results, schedule, second_pass, stepping
from spanlife.core.transport.batch import STEP_OVERHEAD, Flags, batches, part_of, take
from spanlife.core.transport.results import Profiles, Simulation
from spanlife.core.transport.wall import Cycle, Method, Wall, in_rows

MAX_YEARS = 10_000
MAX_WORK = 1e8  # realisations × cells × steps


def check_size(
    count: int, years: float, cycle: Cycle | None, seasons: bool, method: Method
) -> float:
    """The work that a run would take, unless it is too much."""
    if not 0 < years <= MAX_YEARS:
        raise InputError(f"The run lasts {years:g} years. Enter more than 0, up to {MAX_YEARS:,}.")
    if cycle and not (cycle.years > 0 and 0 < cycle.wet_share < 1):
        raise InputError("A cycle needs a length above 0, and a wet share between 0 and 100%.")
    if not (4 <= method.cells <= 2000 and method.step_refinement >= 1):
        raise InputError("Use 4 to 2,000 cells, and a step refinement of 1 or more.")
    steps = schedule.step_count(years, method.step_refinement, cycle, seasons)
    work = steps * (count * method.cells + STEP_OVERHEAD)
    if work > MAX_WORK:
        raise InputError(
            f"This run needs {steps:,.0f} time steps for each of {count:,} realisations, "
            f"{work / MAX_WORK:,.1f} times the most that is allowed. Every season and every cycle "
            "of wetting is followed: simulate fewer years, or fewer realisations or scenarios."
        )
    return work


def simulate(
    wall: Wall,
    years: float,
    profile_years: Sequence[float] = (),
    cycle: Cycle | None = None,
    method: Method | None = None,
    progress: Progress = silent,
) -> Simulation:
    """Follows every realisation of a wall.

    Args: `wall`, in SI units; `years` to run; `profile_years`, by default the last; `cycle` of
    wetting, or None; `method`, the grid; `progress`, called with the share done and a few words.
    Source: Snyder (2003), §5.
    """
    wall, method, marks = in_rows(wall), method or Method(), list(profile_years) or [years]
    count, seasons = len(np.asarray(wall.cover)), bool(np.any(wall.seasonal_swing))
    work = check_size(count, years, cycle, seasons, method)
    if len(marks) > 20 or not all(0 <= mark <= years for mark in marks):
        raise InputError(f"Ask for at most 20 profiles, at 0 to {years:g} years.")
    front_work = front.work(wall, years, marks, cycle, method)
    if work + front_work > MAX_WORK:
        raise InputError(
            f"This run is {(work + front_work) / MAX_WORK:,.1f} times the most that is allowed, "
            "because fast flow needs fine cells and short time steps. Check the permeability and "
            "the pressure, or simulate fewer realisations or scenarios."
        )
    share = work / (work + front_work)
    times = schedule.step_years(years, marks, method.step_refinement, cycle, seasons)
    parts = []
    for rows in batches(np.arange(count), method.cells):
        report = part_of(progress, share * rows[0] / count, share * len(rows) / count)
        parts.append(_march(take(wall, rows), method, times, marks, cycle, report))
    run, near = results.joined_runs([p[0] for p in parts]), np.concatenate([p[1] for p in parts])
    report = part_of(progress, share, 1 - share)
    return second_pass.sharpened(run, near, wall, marks, cycle, method, report)


def _march(
    wall: Wall,
    method: Method,
    times: Array,
    marks: list[float],
    cycle: Cycle | None,
    progress: Progress,
) -> tuple[Simulation, Flags]:
    """The first pass; and whether each realisation ever came near to corrosion."""
    state = stepping.first_state(wall, method, medium.grid(wall, method))
    rows, first = np.arange(len(state.edges)), results.amounts(wall, state)
    years = np.concatenate([[0], schedule.report_years(times[-1])])
    reported, marked = ([int(abs(times - t).argmin()) for t in each] for each in (years, marks))
    conductivity, audits, profiles, near = [], [], {}, np.zeros(len(rows), bool)
    for index, end in enumerate(times):
        if index:
            progress(index / len(times), f"year {end:,.0f} of {times[-1]:,.0f}")
            starts, ends = (np.full((len(rows), 1), t) for t in (times[index - 1], end))
            span = stepping.Span(starts, ends, schedule.is_wet((starts + ends) / 2, cycle))
            stepping.advance(wall, method, state, rows, span)
            near |= second_pass.is_near_corrosion(wall, state)
        if index in reported:
            conductivity.append(_conductivity(wall, state))
            audits.append(results.audit(wall, state, first))
        if index in marked:
            profiles[index] = vars(results.profiles_of(wall, state)).values()
    stacked = (np.stack(each, axis=-3) for each in zip(*map(profiles.get, marked), strict=True))
    mass, charge, strongest, filled = np.max(audits, axis=0)
    run = Simulation(
        state.initiation[:, 0], state.stopped[:, 0], state.retries[:, 0], years,
        np.transpose(conductivity), state.edges, Profiles(*stacked),
        mass, charge, strongest, -filled, np.zeros(len(rows), bool),
        np.full((len(rows), len(marks)), None),
    )  # fmt: skip
    return run, near


def _conductivity(wall: Wall, state: stepping.State) -> Array:
    resistance = medium.flow_resistance(wall, state.edges, state.porosity).sum(axis=1)[:, None]
    return medium.hydraulic_conductivity(wall.thickness / resistance, wall.temperature)[:, 0]
