"""The same problems, stated for OpenTURNS and Pystra without any of Spanlife's equations."""

import openturns as ot
import pystra

from spanlife.core import reliability as rel

ot.Log.Show(ot.Log.NONE)
_D = 1e-9 * 0.0254**2


def to_openturns(d):
    match d:
        case rel.Deterministic():
            return ot.Dirac(d.mean)
        case rel.Normal():
            return ot.Normal(d.mean, d.sd)
        case rel.Lognormal():
            return ot.LogNormalMuSigma(d.mean, d.sd).getDistribution()
        case rel.Log10Normal():
            return ot.LogNormal(d.a * 2.302585092994046, d.b * 2.302585092994046)
        case rel.Beta():
            return ot.BetaMuSigma(d.mean, d.sd, d.lower, d.upper).getDistribution()
    return ot.Uniform(d.lower, d.upper)


def event(function, marginals):
    vector = ot.RandomVector(ot.JointDistribution(marginals))
    return ot.ThresholdEvent(ot.CompositeRandomVector(function, vector), ot.LessOrEqual(), 0)


def openturns_form(problem):
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(problem.getAntecedent().getMean())
    analysis = ot.FORM(solver, problem)
    analysis.run()
    return analysis.getResult()


def shrp2_event():
    """The SHRP2 case at 100 years."""
    depth = "x / (2 * sqrt(max(D, 1e-30) * exp(b * (1/293 - 1/T)) * (0.0767/100)^a * 3155760000))"
    margin = ot.SymbolicFunction(
        ["Ccrit", "Cs", "x", "a", "T", "D", "b"], [f"Ccrit - 0.1 - (Cs - 0.1) * erfc({depth})"]
    )
    marginals = [
        rel.Beta(0.6, 0.15, 0.2, 2),
        rel.Lognormal(1.75, 0.875),
        rel.Normal(2 * 0.0254, 0.24 * 0.0254),
        rel.Beta(0.65, 0.15, 0, 1),
        rel.Normal((58.3 + 459.67) / 1.8, 15.7 / 1.8),
        rel.Normal(15.5 * _D, 3.1 * _D),
        rel.Normal(4800, 700),
    ]
    return event(margin, [to_openturns(d) for d in marginals])


def pystra_freeze(spacing_mm, air_pct, psi, w_cm, paste_pct=30, hydration=None, rate=5):
    """FORM on Smith, Kurtis and Tien's Eq. 7, in the paper's own mixed units."""
    hydration = min(2 * w_cm - 0.15, 1) if hydration is None else hydration
    water = w_cm / (w_cm + 1 / 3.15)
    permeability = 3550e-17 * (water - 1.32 * (1 - water) * hydration) ** 3.6

    def margin(strength, spacing, air):
        shell = 1.4 * (paste_pct / air + 1) ** (1 / 3) + 0.5
        dynes = 0.03 * 0.019 * 0.234 * rate / 3600 * (spacing / 10) ** 2 / permeability * shell
        return 100 + 0.057 * strength - dynes / 68947.57

    model = pystra.StochasticModel()
    model.addVariable(pystra.Lognormal("strength", psi, 250))
    model.addVariable(pystra.Lognormal("spacing", spacing_mm, 0.05))
    model.addVariable(pystra.Lognormal("air", air_pct, 0.75))
    options = pystra.AnalysisOptions()
    options.setPrintOutput(False)
    analysis = pystra.Form(model, pystra.LimitState(margin), options)
    analysis.run()
    return analysis
