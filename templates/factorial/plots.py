"""The plots of a factorial study, each with the table that feeds it."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from spanlife.core.factorial.anova import Anova
from spanlife.core.factorial.runs import Runs
from spanlife.templates import forms
from spanlife.templates.forms.outputs import shown

Plot = tuple[forms.Table, forms.Chart]
_INTERACTIONS, _BARS = 4, 7
_CODED = {"min": -1, "max": 1, "major_unit": 2, "crossing": "min", "num_format": '"High";"Low"'}
SHARES_CHART = forms.Chart(
    "Terms",
    "",
    "share of the variation",
    "The leading terms, with their shares of the sum of squares.",
    [forms.Series("shares", 1)],
    "bar",
    y_axis={"num_format": "0%"},
)


def short(runs: Runs, term: tuple[int, ...]) -> str:
    """A term's name without the units."""
    return " × ".join(runs.factors[f].rpartition(" (")[0] or runs.factors[f] for f in term)


def main_effects(runs: Runs) -> Plot:
    factors = range(len(runs.factors))
    means = np.array([runs.experiment.level_means((factor,)) for factor in factors]).T
    header = "Level", *(short(runs, (factor,)) for factor in factors)
    rows = [(level, *row) for level, row in zip((-1.0, 1.0), means.tolist(), strict=True)]
    return forms.Table("main", "Mean at each level", header, rows, working=True), forms.Chart(
        "Main effects: the steeper, the more it matters",
        "",
        runs.response,
        "The mean response with each factor at its low and at its high level.",
        [forms.Series("main", factor + 1, look="line points") for factor in factors],
        x_axis=_CODED,
    )


def shares(runs: Runs, full: Anova) -> Plot:
    largest = sorted(full.sources, key=lambda source: -source.share)[:_BARS]
    rows = [(short(runs, source.term), source.share) for source in largest]
    table = forms.Table(
        "shares", "Largest terms", ("Term", "Share"), rows, ("@", "0.0%"), working=True
    )
    return table, SHARES_CHART


def interactions(runs: Runs, full: Anova) -> Iterator[Plot]:
    """The strongest pairs. Lines that are not parallel show an interaction."""
    pairs = sorted((s for s in full.sources if len(s.term) == 2), key=lambda s: -s.share)
    for place, source in enumerate(pairs[:_INTERACTIONS], 1):
        (first, second), name = source.term, f"interaction_{place}"
        title = short(runs, source.term)
        lines = (
            f"{short(runs, (second,))} {shown(each, 'General')}" for each in runs.levels[second]
        )
        levels = (shown(each, "General") for each in runs.levels[first])
        low, high = runs.experiment.level_means(source.term).tolist()
        rows = [(-1.0, *low), (1.0, *high)]
        yield (
            forms.Table(name, title, ("Level", *lines), rows, working=True),
            forms.Chart(
                f"Interaction: {title}",
                f"{runs.factors[first]}: {' to '.join(levels)}",
                runs.response,
                f"The mean response at the four combinations of {title}.",
                [forms.Series(name, column, look="line points") for column in (1, 2)],
                x_axis=_CODED,
            ),
        )


def residuals(reduced: Anova) -> Iterator[Plot]:
    """Against the fitted value, against a normal distribution, and as a histogram."""
    left, scores = reduced.residuals, reduced.normal_scores()
    if not left.any():
        return
    columns = reduced.values - left, left, scores, scores * left.std()
    rows = np.array(columns).T[np.argsort(scores)].tolist()
    header = "Fitted", "Residual", "Normal score", "If normal"
    table = forms.Table("residuals", "Residuals", header, rows, ("0.0000",), working=True)
    yield (
        table,
        forms.Chart(
            "Residuals against fitted values",
            "Fitted value, transformed",
            "Residual",
            "The reduced model's residuals against its fitted values.",
            [forms.Series("residuals", 1, look="points")],
        ),
    )
    yield (
        table,
        forms.Chart(
            "Normal Q-Q plot of the residuals",
            "Normal score",
            "Residual",
            "The residuals against their normal scores. Normal ones would follow the line.",
            [forms.Series("residuals", 1, 2, "points"), forms.Series("residuals", 3, 2, "target")],
        ),
    )
    counts, edges = np.histogram(left, 1 + math.ceil(math.log2(len(left))))
    middles = (f"{(a + b) / 2:.2g}" for a, b in itertools.pairwise(edges))
    bins = list(zip(middles, counts.astype(float).tolist(), strict=True))
    table = forms.Table("bins", "Histogram", ("Residual", "Runs"), bins, ("@", "0"), working=True)
    yield (
        table,
        forms.Chart(
            "Histogram of the residuals",
            "Residual",
            "Runs",
            "The number of runs in each range of the residual.",
            [forms.Series("bins", 1)],
            "column",
        ),
    )
