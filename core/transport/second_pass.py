"""Running again the realisations whose front the shared cells and time steps would blur.

Each gets cells and steps of its own, and runs only until corrosion has started and the last profile
with a front in it is taken. The conductivity, which changes slowly, stays that of the first pass.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.progress import Progress
from spanlife.core.transport import front, medium, results, schedule, stepping
from spanlife.core.transport.batch import Flags, Rows, batches, part_of, take
from spanlife.core.transport.results import Profiles, Simulation
from spanlife.core.transport.screening import screen
from spanlife.core.transport.species import CL, OH
from spanlife.core.transport.wall import Cycle, Method, Wall

_PASSED = 0.99  # of the change in chloride, once a front has gone by
_FIRST_STEP, _EVEN_STEP = 0.005, 0.025  # as shares of the first time that is wanted
_NEAR = 2  # times the chloride that the first pass found, at half the cover


@dataclass(frozen=True)
class Plan:
    """What is wanted of each realisation."""

    rows: Rows  # its place in the simulation
    timed: Flags  # whether its time to corrosion is
    profiled: Flags  # whether each of the profiles is, as [realisation, profile]
    depth: Array  # m: the deepest that the front is followed
    soonest: Array  # years: the first time that is wanted, by the first pass


def is_near_corrosion(wall: Wall, state: stepping.State) -> Flags:
    """Whether the first pass may be hiding corrosion. Blurring delays a front, and flattens a
    passing peak of chloride, but each by less than half.
    """
    water = stepping.at_depth(state.edges, state.ions, np.asarray(wall.cover) / 2)
    return np.asarray(_NEAR * water[CL] > wall.critical_ratio * water[OH])[:, 0]


def sharpened(
    run: Simulation,
    near: Flags,
    wall: Wall,
    marks: Sequence[float],
    cycle: Cycle | None,
    method: Method,
    progress: Progress,
) -> Simulation:
    """The first pass, with its times to corrosion and its profiles corrected in place.

    `near` is whether each realisation was ever near corrosion.
    """
    sharp = np.flatnonzero(front.can_be_sharp(wall, method))
    if not len(sharp):
        return run
    seasons = bool(np.any(wall.seasonal_swing))
    landings = schedule.landing_years(run.years[-1], marks, method.step_refinement, cycle, seasons)
    wall = take(wall, sharp)
    plan = _plan(run, sharp, near[sharp, None], wall, np.array(marks), method)
    run.blurred[sharp] = plan.timed[:, 0] & (np.rint(screen(wall).peclet) > front.MAX_PECLET)
    reach = front.with_tail(wall, plan.depth)
    cells = front.cell_count(wall, method, reach).astype(int) * (plan.depth[:, 0] > 0)
    profiled = plan.profiled.any(axis=1, keepdims=True)
    work = cells * front.step_count(plan.depth, front.diffusion_length(wall), profiled)[:, 0]
    done = 0.0
    for count in np.unique(cells[cells > 0]):
        for rows in batches(np.flatnonzero(cells == count), count):
            some, share = take(wall, rows), work[rows].sum() / work.sum()
            state = stepping.first_state(some, method, front.grid(some, method, reach[rows], count))
            report = part_of(progress, done, share)
            _follow(run, take(plan, rows), some, state, landings, marks, cycle, method, report)
            done += share
    return run


def _plan(
    run: Simulation, rows: Rows, near: Flags, wall: Wall, marks: Array, method: Method
) -> Plan:
    edges, initiation = run.edges[rows], run.initiation[rows, None]
    length, stopped = front.diffusion_length(wall), run.stopped[rows, None]
    timed = (initiation > 0) & (np.isfinite(initiation) | near & np.isinf(stopped))
    timed &= front.is_sharp(wall, method)[:, None]
    shares = front.exchanged(wall, run.profiles.ions[: CL + 1, :, rows])
    depths, in_wall = (shares * np.diff(edges)).sum(axis=-1).T, shares[..., -1].T < _PASSED
    profiled = in_wall & (depths > front.PROFILE_PECLET * length) & (marks <= stopped)
    depth = np.maximum(timed * wall.cover, (profiled * depths).max(axis=1, keepdims=True))
    soonest = np.where(profiled, marks, run.years[-1]).min(axis=1, keepdims=True)
    soonest = np.where(timed, np.minimum(soonest, initiation), soonest)
    return Plan(rows[:, None], timed, profiled, depth, soonest)


def _follow(
    run: Simulation,
    plan: Plan,
    wall: Wall,
    state: stepping.State,
    landings: Array,
    marks: Sequence[float],
    cycle: Cycle | None,
    method: Method,
    progress: Progress,
) -> None:
    """Takes a batch as far as its plan asks, each at its own pace, and writes into `run`."""
    first, places = results.amounts(wall, state), plan.rows[:, 0]
    marked = np.array([landings[abs(landings - mark).argmin()] for mark in marks])
    last_profile = (plan.profiled * marked).max(axis=1, keepdims=True)
    length, reach = front.diffusion_length(wall), front.with_tail(wall, plan.depth)
    expected = method.step_refinement * front.step_count(plan.depth, length, last_profile > 0).max()
    first_step = np.minimum(_FIRST_STEP * plan.soonest, length / front.water_speed(wall) / 4)
    now, steps = np.zeros_like(length), 0
    while True:
        waiting = plan.timed & np.isinf(state.initiation) & (now < landings[-1])
        rows = np.flatnonzero((waiting | (now < last_profile)) & np.isinf(state.stopped))
        if not len(rows):
            break
        steps += 1
        progress(float(np.tanh(steps / expected)), "sharp fronts, on finer cells")
        share = front.step_share(_depth(wall, state, reach), length, now < last_profile)
        limits = first_step, _EVEN_STEP * np.maximum(now, plan.soonest)
        span = _next_span(now, share, limits, landings, cycle, method)
        stepping.advance(wall, method, state, rows, span, sharp=True)
        now[rows] = span.end[rows]
        due = plan.profiled & (now == marked) & np.isinf(state.stopped)
        for at, index in np.argwhere(due[rows]):
            row = rows[at : at + 1]
            profiles = results.profiles_of(take(wall, row), take(state, row))
            _write_profiles(run, index, places[row[0]], profiles, state.edges[row])
    failed = np.isinf(state.initiation) & np.isfinite(state.stopped)
    timed = (plan.timed & ~failed)[:, 0]
    run.initiation[places[timed]] = state.initiation[timed, 0]
    run.blurred[places] |= (plan.timed & failed)[:, 0]
    run.retries[places] += state.retries[:, 0]
    mass, charge, *_ = results.audit(wall, state, first)
    run.mass_error[places] = np.maximum(run.mass_error[places], mass)
    run.charge_error[places] = np.maximum(run.charge_error[places], charge)


def _depth(wall: Wall, state: stepping.State, reach: Array) -> Array:
    """Of the chloride front. Corrosion may come with a slower one, as when portlandite must leach
    first, so once the chloride has gone by this is the depth to which steel would corrode.
    """
    widths, shares = np.diff(state.edges), front.exchanged(wall, state.ions)
    moving = stepping.at_depth(state.edges, shares, reach) < _PASSED
    corrosive = state.ions[CL] > wall.critical_ratio * state.ions[OH]
    depths = np.sum([widths * shares * moving, widths * corrosive], axis=-1, keepdims=True)
    return np.asarray(np.minimum(depths.max(axis=0), reach))


def _next_span(
    now: Array,
    share: Array,
    limits: tuple[Array, Array],
    landings: Array,
    cycle: Cycle | None,
    method: Method,
) -> stepping.Span:
    """Steps of about this share of the age, within limits, evened out to meet the next landing."""
    landing = landings[np.minimum(np.searchsorted(landings, now, "right"), len(landings) - 1)]
    wet = schedule.is_wet((now + landing) / 2, cycle)
    # Water flows only while the surface is wet, and then the front moves faster than on average.
    step = np.where(wet, share * schedule.wet_years(now, cycle), front.LONGEST_STEP * now)
    step = np.clip(step, *limits) / method.step_refinement
    pieces = np.ceil((landing - now) / step)
    end = np.where(pieces > 1, now + (landing - now) / np.maximum(pieces, 1), landing)
    return stepping.Span(now, end, wet)


def _write_profiles(
    run: Simulation, index: int, row: int, profiles: Profiles, edges: Array
) -> None:
    """Onto the first pass's cells: the ions as they are at each centre, and the rest as each
    cell's mean, which keeps the amount of a mineral that lies in a thin layer.
    """
    faces, centres = run.edges[row], medium.centres(run.edges[row, None])[0]
    run.fronts[row, index] = medium.centres(edges)[0], profiles.ions[:, 0]
    run.profiles.ions[:, index, row] = run.ions_at(row, index, centres)
    overlap = np.diff(np.clip(edges.T, faces[:-1], faces[1:]), axis=0)
    for name, values in vars(profiles).items():
        if name != "ions":
            means = values[..., 0, :] @ overlap / overlap.sum(axis=0)
            getattr(run.profiles, name)[..., index, row, :] = means
