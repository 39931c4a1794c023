"""Carrying a batch of walls forward in time, with smaller steps for any that do not converge."""

from dataclasses import dataclass, replace

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.transport import equilibrium, medium, newton, species
from spanlife.core.transport.batch import Flags, Rows, put, take
from spanlife.core.transport.moisture import Moisture, moisture_step
from spanlife.core.transport.species import CL, OH, summed
from spanlife.core.transport.wall import Method, Wall
from spanlife.core.units import SECONDS_PER_YEAR

HALVINGS = 12
_DRY_EXPONENT = 10 / 3  # on saturation, for diffusion and Darcy flow (Millington and Quirk 1961)
_SEALED = 1e-40


@dataclass(frozen=True)
class State:
    """Amounts are per m³ of concrete. A `_change` is over the last step, which took `last_step`."""

    edges: Array
    totals: Array
    ions: Array
    water: Array
    minerals: Array
    first_solids: Array
    porosity: Array
    saturation: Array
    entered: Array  # mol/m², net, through both faces
    totals_change: Array
    ions_change: Array
    minerals_change: Array
    saturation_change: Array
    entered_change: Array
    last_step: Array
    wet: Flags  # the surface, in the last step
    margin: Array  # mol/m³ of chloride that the water at the steel has to spare
    initiation: Array  # years; infinite until corrosion starts
    stopped: Array  # years; infinite unless no step would converge
    retries: Array


@dataclass(frozen=True)
class Span:
    """A time step for each realisation, in years, and whether its surface is wet meanwhile."""

    start: Array
    end: Array
    wet: Flags


def binding(wall: Wall) -> tuple[Array, Array]:
    """Sites in mol/m³ of concrete, and the Cl/OH at which half of them hold chloride."""
    half_ratio = wall.half_binding / np.maximum(wall.pore_water[OH], equilibrium.LEAST_HYDROXIDE)
    return np.asarray(wall.binding_capacity / species.CHLORIDE_MASS), half_ratio


def first_state(wall: Wall, method: Method, edges: Array) -> State:
    """The pore solution as given, brought to equilibrium with the minerals."""
    cells, each = np.zeros_like(edges[:, 1:]), np.zeros_like(edges[:, :1])
    ions, water = wall.pore_water + cells, wall.porosity * wall.initial_saturation + cells
    minerals = np.array([wall.portlandite / species.PORTLANDITE_MASS + cells, cells, cells])
    sites, half_ratio = binding(wall)
    bound = sites * equilibrium.bound_share(ions, half_ratio)
    totals = newton.admissible(equilibrium.totals_of(water * ions, minerals, bound, sites), sites)
    none = np.zeros_like(wall.exposure)
    state = State(
        edges=edges, totals=totals, ions=ions, water=water, minerals=minerals, first_solids=cells,
        porosity=wall.porosity + cells, saturation=wall.initial_saturation + cells, entered=none,
        totals_change=0.0 * totals, ions_change=0.0 * ions, minerals_change=0.0 * minerals,
        saturation_change=0.0 * cells, entered_change=0.0 * none, last_step=each + np.inf,
        margin=each, initiation=each, stopped=each + np.inf, retries=0.0 * each,
        wet=each == 0,
    )  # fmt: skip
    still = Moisture(state.saturation, cells, np.ones(len(edges), bool))
    problem = _problem(wall, method, state, still, Span(each, each, state.wet), False)
    for _ in range(25):  # the activity coefficients and the equilibrium depend on each other
        ions = equilibrium.speciate(newton.equilibrate(problem, totals, ions)[0], ions[OH]).ions
    minerals, margin = _minerals(totals, ions, water), _margin(wall, edges, ions)
    return replace(
        state,
        ions=ions,
        minerals=minerals,
        first_solids=summed(species.MOLAR_VOLUME, minerals),
        margin=margin,
        initiation=np.where(margin < 0, 0.0, np.inf),
    )


def advance(
    wall: Wall, method: Method, state: State, rows: Rows, span: Span, sharp: bool = False
) -> None:
    """Takes these realisations across their spans, in place. `span` has a row for each of the
    state's. `sharp` carries the ions to third order, which needs short steps.
    """
    pending = [(rows, span, 0)]
    while pending:
        rows, span, halvings = pending.pop()
        rows = rows[np.isinf(state.stopped[rows, 0])]
        if not len(rows):
            continue
        with np.errstate(all="ignore"):  # an iterate that overflows fails to converge
            before = take(state, rows)
            after, converged = _step(take(wall, rows), method, before, take(span, rows), sharp)
        put(state, rows[converged], take(after, np.flatnonzero(converged)))
        failed, middle = rows[~converged], (span.start + span.end) / 2
        state.retries[failed] += 1
        if halvings == HALVINGS:
            state.stopped[failed] = span.start[failed]
        else:
            halves = replace(span, start=middle), replace(span, end=middle)
            pending += [(failed, half, halvings + 1) for half in halves]


def _step(wall: Wall, method: Method, state: State, span: Span, sharp: bool) -> tuple[State, Flags]:
    """By the second-order backward formula: change = memory × last change + weight × end rate."""
    start, end = span.start, span.end
    step = (end - start) * SECONDS_PER_YEAR
    # Across a change between wet and dry, the last step says nothing of the next.
    ratio = np.where(span.wet == state.wet, np.minimum(step / state.last_step, 2.0), 0)
    memory = np.minimum(ratio**2 / (1 + 2 * ratio), _safe_memory(state))
    weight = step - memory * np.where(ratio > 0, state.last_step, 0)
    storage = np.diff(state.edges) / weight
    moisture = _moisture(wall, state, storage, memory, span.wet)
    problem = replace(
        _problem(wall, method, state, moisture, span, sharp),
        start=state.totals + memory * state.totals_change,
        storage=storage,
    )
    solved, converged = newton.solve_step(problem, *_guess(problem, state, ratio))
    minerals = _minerals(solved.totals, solved.ions, problem.water)
    gained = summed(species.MOLAR_VOLUME, minerals) - state.first_solids
    entering = memory * state.entered_change + weight * solved.inflow
    margin = _margin(wall, state.edges, solved.ions)
    crossing = start + (end - start) * state.margin / (state.margin - margin)
    starts = np.isinf(state.initiation) & (margin < 0)
    after = replace(
        state,
        totals=solved.totals,
        ions=solved.ions,
        water=problem.water,
        minerals=minerals,
        porosity=medium.porosity_after(wall, gained * method.porosity_change),
        saturation=moisture.saturation,
        entered=state.entered + entering,
        totals_change=solved.totals - state.totals,
        ions_change=solved.ions - state.ions,
        minerals_change=minerals - state.minerals,
        saturation_change=moisture.saturation - state.saturation,
        entered_change=entering,
        last_step=step,
        wet=span.wet,
        margin=margin,
        initiation=np.where(starts, crossing, state.initiation),
    )
    return after, converged & moisture.converged


def _guess(problem: newton.Problem, state: State, ratio: Array) -> tuple[Array, Array]:
    """Totals and ions, if the last step's trends go on."""
    ions = np.maximum(state.ions + ratio * state.ions_change, state.ions / 2)
    ions = newton.admissible(ions)
    minerals = np.maximum(state.minerals + ratio * state.minerals_change, 0)
    bound = problem.sites * equilibrium.bound_share(ions, problem.half_ratio)
    return equilibrium.totals_of(ions * problem.water, minerals, bound, problem.sites), ions


def _safe_memory(state: State) -> Array:
    """The most of the last change that can be carried on without emptying or flooding a cell.

    Less than the formula's share moves it toward backward Euler, which keeps amounts positive.
    """
    noise = 1e-14 * state.totals.max(axis=(0, 2))[:, None]
    emptying = (-state.totals_change / (state.totals + noise + 1e-100)).max(axis=0)
    wetting = state.saturation_change / (1 + 1e-12 - state.saturation)
    drying = -2 * state.saturation_change / state.saturation
    fastest = np.max([emptying, wetting, drying], axis=(0, 2))[:, None]
    return np.asarray(1 / np.maximum(fastest, 1e-3))


def _moisture(wall: Wall, state: State, storage: Array, memory: Array, wet: Flags) -> Moisture:
    if not np.any(wall.moisture_diffusivity):
        return Moisture(state.saturation, np.zeros_like(storage), np.ones(len(storage), bool))
    conductance = wall.moisture_diffusivity * medium.between_centres(
        np.diff(state.edges) / state.porosity
    )
    start = state.saturation + memory * state.saturation_change
    surface = np.where(wet, 1.0, wall.dry_saturation)
    return moisture_step(start, storage * state.porosity, conductance, surface, state.saturation)


def _problem(
    wall: Wall, method: Method, state: State, moisture: Moisture, span: Span, sharp: bool
) -> newton.Problem:
    """The step's coefficients. They take the porosity from the start of the step."""
    edges, connected = state.edges, moisture.saturation**_DRY_EXPONENT
    depths = np.hstack([edges[:, :1], medium.centres(edges)])
    temperature = medium.temperature_at(wall, depths, span.end)
    inside = temperature[:, 1:]
    paths = connected * medium.openness(wall, state.porosity) / wall.formation_factor
    in_water = species.diffusivity(inside, wall.activation_energy)
    conductance = medium.between_centres(np.diff(edges) / paths / in_water)
    drag = medium.flow_resistance(wall, edges, state.porosity) * species.viscosity(inside)
    darcy = span.wet * wall.pressure / (drag / connected).sum(axis=1, keepdims=True)
    flow = darcy + moisture.flow
    dry = ~span.wet[:, 0]  # water evaporates, and leaves its ions behind
    conductance[:, dry, 0], flow[dry, 0] = _SEALED, 0
    sites, half_ratio = binding(wall)
    return newton.Problem(
        state.totals, np.diff(edges), state.porosity * moisture.saturation, conductance, flow,
        darcy, wall.exposure, temperature, species.solubility(inside), sites, half_ratio,
        method.activity, thermal=bool(np.diff(temperature).any()), sharp=sharp,
    )  # fmt: skip


def _minerals(totals: Array, ions: Array, water: Array) -> Array:
    return np.maximum(equilibrium.minerals_in((totals / water - ions) * water), 0)


def at_depth(edges: Array, values: Array, depth: Array) -> Array:
    """Each realisation's value at its own depth, linear between the centres of cells."""
    middles, rows = medium.centres(edges), np.arange(len(edges))[:, None]
    after = np.clip((middles < depth).sum(axis=1, keepdims=True), 1, middles.shape[1] - 1)
    near, far = middles[rows, after - 1], middles[rows, after]
    share = np.clip((depth - near) / (far - near), 0, 1)
    return (1 - share) * values[..., rows, after - 1] + share * values[..., rows, after]


def _margin(wall: Wall, edges: Array, ions: Array) -> Array:
    at_steel = at_depth(edges, ions, np.asarray(wall.cover))
    return np.asarray(wall.critical_ratio * at_steel[OH] - at_steel[CL])
