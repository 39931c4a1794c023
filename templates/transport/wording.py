"""What a transport report says of its method."""

from collections.abc import Sequence

from spanlife.core.transport import Study
from spanlife.core.transport.front import MIN_PECLET
from spanlife.core.transport.study import Refinement

LIMITS = (
    "One dimension, with cracks averaged over the wall. No carbonation, aluminates, dissolving "
    "C-S-H or damage. This is not 4SIGHT or STADIUM, and is not claimed to be equivalent to either."
)
MODEL = (
    "Nernst-Planck transport of OH, Na, K, Cl, SO4, Ca and Mg (Khan and Alhasan 2023, Eq. 18) with "
    "no net current, D = D in water / F, and Truesdell-Jones activity coefficients. Darcy flow "
    "through the cracked bulk permeability (Snyder 2003, Eqs. 3 to 5). Local equilibrium with "
    "portlandite, brucite and gypsum, whose volume changes the porosity; F follows it by Snyder's "
    "Eq. 35, and the permeability as a power of 1/F. Corrosion starts when Cl/OH at the steel "
    "passes the critical ratio."
)
CONVENTIONS = (
    "Inputs are independent, and drawn as a Latin hypercube with fixed shuffles. Each water is "
    "made neutral by scaling its cations and anions; a blank pore hydroxide is found by "
    "difference. Ions leave the inner face only with flowing water. Rows left out: Critical Cl/OH "
    "0.6, Permeability exponent 2, no cracks, no binding, always wet and saturated, no seasons. "
    "The bounds on a probability are one-sided, at 95% each (Clopper-Pearson); the verdict is "
    "given only if they agree on it."
)


def numerical_error(studies: Sequence[Study], check: Refinement) -> str:
    runs = [study.simulation for study in studies]
    mass, charge = (
        max(float(getattr(run, name).max()) for run in runs)
        for name in ("mass_error", "charge_error")
    )
    retries = sum(int(run.retries.sum()) for run in runs)
    stopped = sum(int((run.stopped <= run.years[-1]).sum()) for run in runs)
    moved = max(check.conductivity_change, 0.001)
    time = (
        "gave no corrosion either"
        if check.time_change is None
        else f"changed the time to corrosion by at most {check.time_change:.1%}"
    )
    return (
        f"{studies[0].method.cells} finite volumes, and implicit second-order time steps. Above a "
        f"Péclet number of {MIN_PECLET}, the time to corrosion and the profiles come from a second "
        "pass, with cells and steps fitted to the chloride front. Halving the cells and the steps "
        f"for realisation {' and '.join(map(str, check.realisations))} {time}, and moved "
        f"log10 K by at most {moved:.3f}. The worst imbalance of any element "
        f"was {mass:.0e} of its amount, and of charge {charge:.0e}. Steps retried in halves: "
        f"{retries:,}. Realisations that did not converge: {stopped:,} of "
        f"{sum(len(run.stopped) for run in runs):,}."
    )
