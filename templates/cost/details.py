"""What a report adds to the live sheet: spreads, chloride profiles, and the steps to fib."""

from typing import Any

import numpy as np

from spanlife.core.cost.alternatives import Study
from spanlife.core.cost.comparison import Comparison
from spanlife.core.diffusion import chloride_profile
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.solve import added_thickness, as_of
from spanlife.templates import forms
from spanlife.templates.cost.display import MONEY, Source, across, table

_SHEET = "Details"
_CURVE_POINTS = 41


def _materials(comparison: Comparison, study: Study) -> forms.Table:
    """What the mixes and the steels came to, for a checker."""
    unit = rows.D28.unit(rows.D28.units[study.given[0][rows.COVER].unit.name != "in"])
    assert unit
    elements = [
        e.alternative.design.element(e.alternative.design.means()) for e in comparison.assessed
    ]
    values: list[list[Any]] = [
        [f"D28 ({unit.name})", *(unit.from_solver(float(e.concrete.d28)) for e in elements)],
        ["Decay index", *(float(e.concrete.decay) for e in elements)],
        ["Critical chloride (% concrete)", *(float(e.critical) for e in elements)],
        ["Surface chloride (% concrete)", *(float(e.surface.chloride) for e in elements)],
        ["Build-up time (yr)", *(float(e.surface.build_up) for e in elements)],
    ]
    header = ("Input", *(each.name for each in comparison.assessed))
    return forms.Table(
        "materials", "Mean inputs, as used", header, values, ("@", "0.000"), sheet=_SHEET
    )


def _spreads(comparison: Comparison) -> list[forms.Table]:
    names = [each.name for each in comparison.assessed]
    shares = np.linspace(0.005, 0.995, _CURVE_POINTS)
    costs = np.array(
        [shares, *(np.quantile(each.simulated.cost, shares) for each in comparison.assessed)]
    )
    ages = np.linspace(0, comparison.period, _CURVE_POINTS)
    ended = np.array(
        [ages, *((e.simulated.life <= ages[:, None]).mean(axis=1) for e in comparison.assessed)]
    )
    paid = np.array([each.simulated.yearly.cumsum() for each in comparison.assessed])
    years = np.unique(np.minimum(ages.astype(int), paid.shape[1] - 1))
    spent = np.vstack([years, paid[:, years]])
    return [
        forms.Table(
            "cost_curve",
            "Cost not exceeded",
            ("Chance", *names),
            costs.T.tolist(),
            ("0.0%", MONEY),
            working=True,
        ),
        forms.Table(
            "life_curve",
            "Chance that the service life has ended",
            ("Age (years)", *names),
            ended.T.tolist(),
            ("0.0", "0.0%"),
            working=True,
        ),
        forms.Table(
            "cumulative",
            "Mean present cost so far",
            ("Year", *names),
            spent.T.tolist(),
            ("0", MONEY),
            working=True,
        ),
    ]


def _profiles(comparison: Comparison, study: Study, years: float) -> forms.Table:
    """Down to twice the greatest cover, or as far as each element goes."""
    unit = study.given[0][rows.COVER].unit
    depths = np.linspace(0, 2 * max(given.mean(rows.COVER) for given in study.given), _CURVE_POINTS)
    columns: list[list[Any]] = [(depths / unit.scale).tolist()]
    for each in study.alternatives:
        element = as_of(each.design.element(each.design.means()), years)
        inside = depths[depths <= element.depth + added_thickness(element)]
        columns.append(
            [*chloride_profile(element, inside, years), *[None] * (len(depths) - len(inside))]
        )
    header = (f"Depth ({unit.name})", *(each.name for each in comparison.assessed))
    title = f"Chloride at {years:g} years, in % of concrete"
    return forms.Table(
        "profiles", title, header, list(zip(*columns, strict=True)), ("0.00", "0.000"), working=True
    )


def detail_tables(
    view: Source, comparison: Comparison, study: Study, years: float
) -> list[forms.Table]:
    return [
        _materials(comparison, study),
        table(
            view,
            "life percentiles",
            "Spread of the service life, in years",
            "0",
            "0.0",
            sheet=_SHEET,
        ),
        table(view, "cost percentiles", "Spread of the life-cycle cost", "0", MONEY, sheet=_SHEET),
        table(
            view,
            "fib steps",
            "From the Life-365 method to fib, in years to corrosion",
            "@",
            "0.0",
            note="Each row adds one of fib's assumptions to those above it. The last is fib's.",
            sheet=_SHEET,
        ),
        table(
            view, "yearly", "Present costs with every input at its mean", "0", MONEY, sheet=_SHEET
        ),
        *_spreads(comparison),
        _profiles(comparison, study, years),
    ]


def detail_charts(comparison: Comparison, study: Study, years: float) -> list[forms.Chart]:
    count = len(comparison.assessed)
    chance = {"num_format": "0%", "min": 0, "max": 1}
    return [
        forms.Chart(
            "Cost so far",
            "Years from construction",
            "Mean present value ($)",
            "Each alternative's mean present cost, added up year by year.",
            across("cumulative", count),
            y_axis={"num_format": MONEY},
        ),
        forms.Chart(
            "Spread of the service life",
            "Age (years)",
            "Chance that it has ended",
            "The chance that each alternative's service life has ended, against age.",
            across("life_curve", count),
            y_axis=chance,
        ),
        forms.Chart(
            "Spread of the life-cycle cost",
            "Present value ($)",
            "Chance of costing no more",
            "The cumulative distribution of each alternative's life-cycle cost.",
            [
                forms.Series("cost_curve", 0, x, label=e.name)
                for x, e in enumerate(comparison.assessed, 1)
            ],
            x_axis={"num_format": MONEY, "rotation": -30},
            y_axis=chance,
        ),
        forms.Chart(
            f"Chloride at {years:g} years",
            f"Depth ({study.given[0][rows.COVER].unit.name})",
            "Chloride (% of concrete)",
            "Each alternative's chloride against depth at the design life, with mean inputs.",
            across("profiles", count),
            x_axis={"min": 0},
            y_axis={"min": 0},
        ),
    ]
