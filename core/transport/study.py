"""Monte Carlo over a wall's inputs, as in Snyder (2003), §5.9."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import betaincinv

from spanlife.core.arrays import Array
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.progress import Progress, silent
from spanlife.core.transport import front, medium
from spanlife.core.transport.batch import Flags, joined, take
from spanlife.core.transport.inputs import Draws, TransportInputs
from spanlife.core.transport.results import Simulation
from spanlife.core.transport.solver import check_size, simulate
from spanlife.core.transport.species import CL
from spanlife.core.transport.wall import Method

MAX_REALISATIONS = 1000
CONFIDENCE = 0.95  # of each bound on a probability
_RECHECKED = (0.1, 0.5)  # ranks, by time to corrosion, that are run again on a finer grid
_STRONG = 1.5
_PIECES = 12  # into which the gap between two depths of a profile is cut, where a front lies in it
_LINE_ERROR = 0.015  # of the highest chloride
STOPPED = (
    "no time step would converge, even at a four-thousandth of its length. They count as "
    "corroding from then, and are left out of the later conductivities and profiles."
)
BLURRED = (
    "flow is fast enough to make the chloride front too sharp to follow, so the time to corrosion "
    "may be out by more than 3%. The model is checked up to a Péclet number of "
    f"{front.MAX_PECLET:,}. Check the permeability, the cracks and the pressure."
)


@dataclass(frozen=True)
class Study:
    """The realisations of one case, and their statistics."""

    draws: Draws
    simulation: Simulation
    profile_years: tuple[float, ...]
    method: Method
    exact: bool  # nothing was random, so one realisation says it all

    @property
    def failure_years(self) -> Array:
        """A realisation that did not converge counts as failing when it stopped."""
        return np.minimum(self.simulation.initiation, self.simulation.stopped)

    def pf(self, years: Array) -> Array:
        return np.asarray((self.failure_years <= np.asarray(years)[..., None]).mean(axis=-1))

    def pf_bounds(self, years: Array) -> tuple[Array, Array]:
        """Clopper and Pearson's (1934) one-sided bounds, which hold for any number of failures."""
        pf, count = self.pf(years), len(self.failure_years)
        if self.exact:
            return pf, pf

        def lower(share: Array) -> Array:
            events = np.rint(share * count)
            bound = betaincinv(np.maximum(events, 1), count - events + 1, 1 - CONFIDENCE)
            return np.asarray(bound * (events > 0))

        return lower(pf), 1 - lower(1 - pf)

    def life(self, pf: float) -> float:
        """The years at which the probability first exceeds `pf`; infinite if it never does."""
        ordered = np.sort(self.failure_years)
        return float(ordered[min(int(pf * len(ordered) + 1e-9), len(ordered) - 1)])

    def _running(self, years: float) -> Flags:
        running = self.simulation.stopped >= years
        if not running.any():
            raise ConvergenceError(
                f"No realisation converged past {self.simulation.stopped.max():.3g} years. Check "
                "the concentrations and the permeability, or simulate fewer years."
            )
        return running

    def log_conductivity(self) -> tuple[Array, Array]:
        """The mean and sd of log10 K, in m/s, at each of the simulation's years."""
        logs = np.log10(self.simulation.conductivity)
        columns = [logs[self._running(t), i] for i, t in enumerate(self.simulation.years)]
        spread = [np.std(each, ddof=min(len(each) - 1, 1)) for each in columns]
        return np.array([each.mean() for each in columns]), np.array(spread)

    def mean_profile(self, values: Array, index: int, depths: Array) -> Array:
        """One of the simulation's profiles, at its `index`th time, averaged at each depth."""
        running = self._running(self.profile_years[index])
        centres = medium.centres(self.simulation.edges)[running]
        each = zip(centres, values[index, running], strict=True)
        return np.asarray(np.mean([np.interp(depths, x, y) for x, y in each], axis=0))

    def mean_ions(self, index: int, depths: Array) -> Array:
        """The ions of the `index`th profile, averaged at each depth, as [ion, depth]."""
        running = np.flatnonzero(self._running(self.profile_years[index]))
        return np.asarray(np.mean([self.simulation.ions_at(r, index, depths) for r in running], 0))

    def depths_to_show(self, index: int, depths: Array) -> Array:
        """These depths, and more between any two that a straight line would blur a front across."""
        between = np.linspace(depths[:-1], depths[1:], _PIECES + 1)[1:-1]
        chloride = self.mean_ions(index, np.append(depths, between))[CL]
        at_depths, exact = chloride[: len(depths)], chloride[len(depths) :].reshape(between.shape)
        errors = abs(np.interp(between, depths, at_depths) - exact).max(axis=0)
        return np.union1d(depths, between[:, errors > _LINE_ERROR * chloride.max()])

    def doubts(self) -> Mapping[str, int]:
        """Each reservation, to follow "In some realisations", and how many it applies to."""
        wall, run = self.draws.wall, self.simulation
        early = (run.initiation > 0) & (run.initiation < run.years[1])
        reach_steel = (wall.crack_penetration * wall.thickness >= wall.cover) & (
            wall.crack_width > 0
        )
        flags = {
            STOPPED: np.isfinite(run.stopped),
            "cracks reach the steel. The model spreads their flow over the whole wall: steel at "
            "a crack corrodes much sooner. Measure their depth, or have them sealed.": reach_steel,
            BLURRED: run.blurred,
            "corrosion starts within the first few time steps, so its time is rough. Simulate "
            "fewer years to resolve it.": early & ~front.is_sharp(wall, self.method),
            "minerals fill the pores of some layer. Its porosity is held at a tenth of the "
            "initial, and no damage from their pressure is modelled. Check the concrete against "
            "sulfate attack apart.": (run.least_porosity <= medium.LEAST_POROSITY * (1 + 1e-9)),
            f"the ionic strength passes {_STRONG} mol/L somewhere, where activity coefficients "
            "are rough, and salts that the model lacks may crystallise. Check the design by the "
            "chloride template too.": run.strongest > _STRONG,
            **{
                f"{label} was drawn beyond its limits, and held at the limit. Narrow it.": held
                for label, held in self.draws.held.items()
            },
        }
        return {text: int(np.sum(flag)) for text, flag in flags.items() if np.any(flag)}


@dataclass(frozen=True)
class Refinement:
    """How far halving the cells and the steps moved a few realisations."""

    realisations: tuple[int, ...]
    time_change: float | None  # as a share; None if none of them corrodes
    conductivity_change: float  # in log10 K


def check_study(
    cases: Sequence[TransportInputs], years: float, count: float, method: Method
) -> float:
    """The work that a study would take, unless it is too much."""
    if not (1 <= count <= MAX_REALISATIONS and count == int(count)):
        raise InputError(
            f"Realisations is {count:g}. Enter a whole number from 1 to {MAX_REALISATIONS:,}."
        )
    total = sum(int(count) if case.is_random else 1 for case in cases)
    seasons = any(case.has_seasons for case in cases)
    check_size(len(_RECHECKED), years, cases[0].cycle, seasons, method.refined())
    return check_size(total, years, cases[0].cycle, seasons, method)


def transport_study(
    cases: Sequence[TransportInputs],
    years: float,
    realisations: int = 50,
    profile_years: Sequence[float] = (),
    method: Method | None = None,
    progress: Progress = silent,
) -> list[Study]:
    """A study of each case. They are run together, so they must have the same rows and cycle.

    Args: `cases`, TransportInputs; `years` to run; `realisations` of each; `profile_years`, by
    default the last; `method`, the grid; `progress`, called with the share done and a few words.
    Source: Snyder (2003), §5.9.
    """
    method, marks = method or Method(), tuple(profile_years) or (years,)
    if len({(frozenset(case.variables), case.cycle) for case in cases}) != 1:
        raise InputError("The cases of a study must have the same rows. Run them separately.")
    check_study(cases, years, realisations, method)
    counts = [realisations if case.is_random else 1 for case in cases]
    draws = [case.draw(count) for case, count in zip(cases, counts, strict=True)]
    wall = joined([each.wall for each in draws])
    run = simulate(wall, years, marks, cases[0].cycle, method, progress)
    return [
        Study(drawn, run.part(slice(end - count, end)), marks, method, not case.is_random)
        for case, drawn, count, end in zip(cases, draws, counts, np.cumsum(counts), strict=True)
    ]


def refinement(case: TransportInputs, study: Study, progress: Progress = silent) -> Refinement:
    """Runs an early and a middling realisation again, twice as finely."""
    order, coarse = np.argsort(study.failure_years, kind="stable"), study.simulation
    rows = np.unique([order[int(rank * len(order))] for rank in _RECHECKED])
    wall, years = take(study.draws.wall, rows), float(coarse.years[-1])
    fine = simulate(wall, years, (), case.cycle, study.method.refined(), progress)
    times = np.minimum(
        [study.failure_years[rows], np.minimum(fine.initiation, fine.stopped)], years
    )
    telling = (times.min(axis=0) < years) & (times[1] > 0)
    changes = abs(times[0, telling] / times[1, telling] - 1)
    return Refinement(
        tuple(int(row) + 1 for row in rows),
        float(changes.max()) if len(changes) else None,
        float(abs(np.log10(coarse.conductivity[rows] / fine.conductivity)).max()),
    )
