"""One implicit step of transport and equilibrium together, by Newton's method on the totals.

Each linear solve conserves every element and the charge exactly, converged or not. The tolerance
only decides how closely the fluxes match the concentrations at the end of the step.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import as_strided

from spanlife.core.arrays import Array, Values
from spanlife.core.transport import equilibrium, species
from spanlife.core.transport.batch import Flags, put, take
from spanlife.core.transport.fluxes import face_fluxes, face_over_outer, flux_jacobian
from spanlife.core.transport.species import CA, CHARGE, CL, FORMULAS, MG, MOLAR, NA, OH, SO4, summed

TOLERANCE = 2e-3
_SHARP_TOLERANCE = 1e-2  # a sharp front's steps are short, so the guess is already close
ITERATIONS = 14
_LIMITER_UPDATES = 3  # it is then held, or its switching could keep a step from converging
_ROUNDING = 1e-13  # of the largest total; a deficit below this is noise, not a negative amount
_SHORTFALL = 0.05  # of saturation, where a step has spent more of a mineral than there was
_UNKNOWNS = len(species.IONS) - 1
_BAND = 2 * _UNKNOWNS - 1


@dataclass(frozen=True)
class Problem:
    """storage (totals − start) = flux in − flux out, with totals in mol/m³ of concrete."""

    start: Array
    storage: Array  # a cell's width over the time step
    water: Array  # m³ in a m³ of concrete
    conductance: Array
    flow: Array  # m/s at each cell's outer face
    outflow: Array  # at the wall's inner face
    exposure: Array
    temperature: Array  # at the surface, then in each cell
    solubility: Array
    sites: Array
    half_ratio: Array
    activity: bool
    thermal: bool  # whether the temperature varies with depth
    sharp: bool  # whether inward flow is third order, to keep a front sharp


@dataclass(frozen=True)
class Iterate:
    totals: Array
    ions: Array
    inflow: Array  # mol/(m² s), through both faces of the wall


def equilibrate(problem: Problem, totals: Array, near: Array) -> tuple[equilibrium.Cells, Array]:
    """The cells, with the activity coefficients of the concentrations `near`; and those ln γ."""
    log_gamma = np.zeros((*near.shape[:2], near.shape[2] + 1))
    if problem.activity:
        waters = np.concatenate([problem.exposure, near], axis=-1)
        log_gamma = species.log_activity(waters, problem.temperature)
    products = problem.solubility / np.exp(np.einsum("mi,i...->m...", FORMULAS, log_gamma[..., 1:]))
    water = problem.water
    cells = equilibrium.Cells(totals / water, products, problem.sites / water, problem.half_ratio)
    return cells, log_gamma


def admissible(totals: Array, sites: Values = 0.0) -> Array:
    """The nearest totals that are nowhere negative, and neutral with the sites' own charge."""
    totals = np.maximum(totals, 0)
    hydroxide = summed(CHARGE[1:], totals[1:]) + sites
    totals[OH] = np.maximum(hydroxide, 0)
    totals[NA] -= np.minimum(hydroxide, 0)
    return totals


def solve_step(problem: Problem, totals: Array, ions: Array) -> tuple[Iterate, Flags]:
    """From a guess at the end of the step; and which realisations converged."""
    count = totals.shape[1]
    answer = Iterate(totals.copy(), ions.copy(), np.zeros((len(totals), count, 1)))
    converged, rows = np.zeros(count, bool), np.arange(count)
    room = np.empty((*problem.storage.shape, _UNKNOWNS, 3 * _BAND + 1))  # costly to ask for anew
    cells, log_gamma = equilibrate(problem, totals, ions)
    speciation = equilibrium.speciate(cells, ions[OH])
    sweep, tolerance = np.zeros((1, count, 1)), _SHARP_TOLERANCE if problem.sharp else TOLERANCE
    for iteration in range(ITERATIONS):
        if problem.sharp and iteration < _LIMITER_UPDATES:
            waters = np.concatenate([problem.exposure, speciation.ions], axis=-1)
            sweep = np.maximum(problem.flow, 0) * face_over_outer(waters)
        raw, expected, inflow = _update(problem, totals, cells, speciation, log_gamma, sweep, room)
        totals, before = _next_totals(problem, raw, expected, speciation), speciation.ions
        cells, log_gamma = equilibrate(
            problem, totals, np.clip(expected, before / 2, 2 * before + 1)
        )
        speciation = equilibrium.speciate(cells, np.maximum(expected[OH], before[OH] / 2))
        done = _settled(raw, totals, before, expected, speciation.ions, tolerance)
        finished = np.flatnonzero(done)
        put(answer, rows[finished], take(Iterate(totals, speciation.ions, inflow), finished))
        converged[rows[finished]] = True
        if done.all():
            break
        if done.any():
            left = np.flatnonzero(~done)
            problem, cells, speciation = (
                take(problem, left),
                take(cells, left),
                take(speciation, left),
            )
            rows, totals, log_gamma = rows[left], totals[:, left], log_gamma[:, left]
            sweep = sweep[:, left]
    return answer, converged


def _next_totals(
    problem: Problem, raw: Array, expected: Array, speciation: equilibrium.Speciation
) -> Array:
    """Newton's step takes a mineral for inexhaustible. Where it spends more than there is, go on
    from just short of saturation instead: from an emptied cell the next step would swing back.
    """
    water, ions = problem.water, np.maximum(expected, speciation.ions / 4)
    minerals = equilibrium.minerals_in(raw - expected * water)
    scarcer = np.minimum(ions[[CA, MG, SO4]], [ions[OH] / 2, ions[OH] / 2, ions[CA]])
    least = -_SHORTFALL * scarcer * water
    overspent = (minerals < least - _ROUNDING * raw.max(axis=(0, 2))[:, None]).any(axis=0)
    if not overspent.any():
        return admissible(raw, problem.sites)
    bound = raw[CL] - expected[CL] * water
    held = equilibrium.totals_of(ions * water, np.maximum(minerals, least), bound, problem.sites)
    return admissible(np.where(overspent, held, raw), problem.sites)


def _settled(
    raw: Array, totals: Array, before: Array, expected: Array, after: Array, tolerance: float
) -> Flags:
    strength = summed(abs(CHARGE), after)
    scale = after + 0.01 * strength + 1e-4 * strength.max(axis=-1, keepdims=True) + 1e-12
    error = np.maximum(abs(after - expected), 0.2 * abs(after - before))
    steady = (error <= tolerance * scale).all(axis=(0, 2))
    neutral = (abs(summed(CHARGE, after)) <= 1e-9 * strength + 1e-12).all(axis=1)
    conserved = abs(totals - raw).max(axis=(0, 2)) <= _ROUNDING * totals.max(axis=(0, 2))
    return np.asarray(steady & neutral & conserved)


def _drift(problem: Problem, waters: Array, log_gamma: Array) -> Array:
    """From flow, and from the ∇ln γ and ln(γc) ∇T / T terms of Khan and Alhasan's Eq. 18."""
    push = np.diff(log_gamma)
    if problem.thermal:
        log_activity = log_gamma + np.log(waters / MOLAR + 1e-9)
        mean = (log_activity[..., 1:] + log_activity[..., :-1]) / 2
        push += mean * np.diff(np.log(problem.temperature))
    flow = np.minimum(problem.flow, 0) if problem.sharp else problem.flow
    return flow - problem.conductance * push


def _update(
    problem: Problem,
    totals: Array,
    cells: equilibrium.Cells,
    speciation: equilibrium.Speciation,
    log_gamma: Array,
    sweep: Array,
    room: Array,
) -> tuple[Array, Array, Array]:
    """Newton's next totals, the concentrations it expects, and the inflow that accounts for it."""
    ions = speciation.ions
    waters = np.concatenate([problem.exposure, ions], axis=-1)
    drift = _drift(problem, waters, log_gamma)
    faces = face_fluxes(waters[..., :-1], ions, problem.conductance, drift, sweep)
    leaving = problem.outflow * ions[..., -1:]
    residual = problem.storage * (totals - problem.start) + np.diff(faces.flux, append=leaving)

    # The unknowns are changes per m³ of water. Water alone crosses the inner face, with no current.
    sensitivity = equilibrium.sensitivity(cells, speciation)
    onward = np.concatenate([faces.outer[..., 1:], problem.outflow + 0 * leaving], axis=-1)
    carried = np.concatenate([faces.carried[..., 1:], 0 * leaving], axis=-1)
    outer_face = flux_jacobian(faces.inner, faces.carried, sensitivity)
    inner_face = flux_jacobian(onward, carried, sensitivity)
    change = _solve(outer_face, inner_face, problem.storage * problem.water, -residual[1:], room)

    inflow = faces.flux[1:, :, 0] - leaving[1:, :, 0]
    inflow += np.einsum("ijr,jr->ir", outer_face[..., 0], change[..., 0])
    inflow -= np.einsum("ijr,jr->ir", inner_face[..., -1], change[..., -1])
    expected = ions + np.einsum("ij...,j...->i...", sensitivity, change)
    return (
        totals + _with_hydroxide(change * problem.water),
        expected,
        _with_hydroxide(inflow[..., None]),
    )


def _with_hydroxide(others: Array) -> Array:
    return np.concatenate([summed(CHARGE[1:], others)[None], others])


def _solve(
    outer_face: Array, inner_face: Array, storage: Array, right: Array, room: Array
) -> Array:
    """All realisations' block-tridiagonal systems, end to end as one band matrix."""
    from scipy.linalg.lapack import dgbsv

    size, (count, cells) = _UNKNOWNS, storage.shape
    band = room[:count]
    band.fill(0)
    # LAPACK keeps a column's entries together, each column starting one place sooner than the last.
    *strides, column, entry = band.strides
    blocks = as_strided(
        band[..., 2 * _BAND - size :],
        (count, cells, size, 3, size),
        (*strides, column - entry, size * entry, entry),
    ).transpose(3, 4, 2, 0, 1)
    blocks[0, ..., 1:] = outer_face[..., 1:]
    blocks[1] = inner_face - outer_face
    blocks[2, ..., :-1] = -inner_face[..., :-1]
    band[..., 2 * _BAND] += storage[..., None]
    matrix, vector = band.reshape(-1, band.shape[-1]).T, right.transpose(1, 2, 0).ravel()
    *_, change, singular = dgbsv(_BAND, _BAND, matrix, vector, overwrite_ab=1, overwrite_b=1)
    change = change.reshape(count, cells, size).transpose(2, 0, 1)
    return np.full(right.shape, np.nan) if singular else np.ascontiguousarray(change)
