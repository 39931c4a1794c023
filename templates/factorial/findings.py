"""The analysis of a two-level factorial, in the steps of Khan and Alhasan (2023, §4.2)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from spanlife.core.factorial.anova import SMALLEST_SHARE, Anova, analyse, cautions
from spanlife.core.factorial.runs import Runs
from spanlife.core.factorial.transform import POWERS
from spanlife.templates import forms
from spanlife.templates.factorial import plots
from spanlife.templates.forms import Formula
from spanlife.templates.sensitivity import common
from spanlife.udfs.factorial.functions import anova_grid, effects_grid, residuals_grid

POWER_NAME = "yeo_johnson"
POWER = forms.Setting(
    POWER_NAME,
    "Your own power λ, if any",
    None,
    "Leave it blank for the likeliest value. 1 is no transformation. Khan and Alhasan's "
    "Appendix B follows from 2.",
    limits=POWERS,
    required=False,
)
LIMITS = (
    "The order of the factors holds for these levels only: widen a factor's and it gains. Two "
    "levels cannot show curvature between them."
)
_LIVE_TERMS = 15
_SMALL = "[<0.0001]0.00E+00;[<1000]0.000000;0.000E+00"
_P = "[<0.001]0.0E+00;0.000"
_NO_NOISE = (
    "No repeated runs differ, as with a model that is integrated and not sampled. With no noise "
    "there is no F test and no p value. λ is the value under which the main effects fit best, "
    f"and the reduced model keeps the terms with {SMALLEST_SHARE:.1%} or more of the sum of "
    "squares. Its residuals are the terms left out, not random errors, so they need not be normal."
)


def _steps(significance: float) -> str:
    return (
        "Every term is fitted and tested against the scatter of repeated runs. Those with p of "
        f"{significance:g} or more are dropped, the response is transformed, and the terms that "
        "are no longer significant are dropped too. λ, unless given, is the likeliest for the "
        "first reduced model. The p values of a model chosen in this way are optimistic."
    )


def power_result(value: Any) -> forms.Result:
    return forms.Result("lambda", "Power that evens the scatter, λ", value, format="0.000")


def live(runs: str, significance: str = "0.05") -> forms.Display:
    """`runs` is a name or a call that gives the table of runs."""
    blank = f'TRIM({POWER_NAME})=""'
    call = (
        f'FACTORIAL_EFFECTS({runs},"reduced",IF({blank},"Yeo-Johnson",{POWER_NAME}),{significance})'
    )
    power = Formula(f'IF({blank},FACTORIAL_LAMBDA({runs},"reduced",{significance}),{POWER_NAME}*1)')
    effects = forms.spilled(call, range(3, _LIVE_TERMS + 3), (2, 3, 1))
    shares = [(term, share) for _, share, term in effects[:8]]
    note = f"Its first {_LIVE_TERMS} terms, after the transformation. A:B is an interaction."
    column, terms = (
        f'INDEX(table_effects,0,MATCH("{heading}",INDEX(table_effects,1,0),0))'
        for heading in ("Share", "Term")
    )
    return forms.Display(
        Formula(
            f'IF(COUNT({column})=0,"No term stands out","Most influential: "'
            f"&INDEX({terms},MATCH(MAX({column}),{column},0)))"
        ),
        [power_result(power)],
        [
            forms.Table(
                "effects",
                "The reduced model",
                ("Effect, from low to high", "Share", "Term"),
                effects,
                ("0.000", "0.0%", "@"),
                note,
                leading=True,
            ),
            forms.Table("shares", "Shares", ("Term", "Share"), shares, ("@", "0.0%"), working=True),
        ],
        [replace(plots.SHARES_CHART, keyed=True)],
    )


def _factor_rows(runs: Runs, transformed: Anova) -> list[list[Any]]:
    """The most influential first."""
    mains = (source for source in transformed.sources if len(source.term) == 1)
    rows = []
    for source in sorted(mains, key=lambda source: -source.share):
        (factor,), (low, high) = source.term, runs.experiment.level_means(source.term).tolist()
        means, side = (low, high, high - low), "High" if high > low else "Low" if high < low else ""
        rows.append([runs.factors[factor], *runs.levels[factor], *means, source.share, side])
    return rows


def _tables(
    runs: Runs, factors: Sequence[Sequence[Any]], full: Anova, reduced: Anova
) -> list[forms.Table]:
    header = (
        "Factor",
        "Low",
        "High",
        "Mean at low",
        "Mean at high",
        "Effect",
        "Share",
        "Level that raises it",
    )
    note = "Means and effects are of the response itself. Shares are after the transformation."
    number = "0.000" if 0.1 < abs(runs.experiment.response).max() < 1e5 else "0.00E+00"
    formats = "@", "General", "General", number, number, number, "0.0%", "@"
    short = replace(runs, factors=tuple(plots.short(runs, (f,)) for f in range(len(runs.factors))))
    width = 7 if reduced.tested else 4
    model = [row[:width] for row in effects_grid(short, reduced)]
    shares = "Share", *(source.share for source in full.sources), 1 - full.explained
    anova = [
        [*row[:4], share, *row[4:] * full.tested]
        for row, share in zip(anova_grid(short, full), shares, strict=True)
    ]
    listed = zip(runs.experiment.levels.tolist(), runs.experiment.response.tolist(), strict=True)
    fits = residuals_grid(reduced)[1:]
    each_run = [
        [*(runs.levels[factor][level] for factor, level in enumerate(levels)), response, *fit[:3]]
        for (levels, response), fit in zip(listed, fits, strict=True)
    ]
    return [
        forms.Table(
            "factors", "The factors, the most influential first", header, factors, formats, note
        ),
        forms.Table(
            "reduced",
            f"The reduced model, after the transformation with λ = {reduced.power:.3f}",
            model[0],
            model[1:],
            ("@", number, "0.00%", number, _SMALL, "0.00", _P),
            "A coefficient is for factors coded −1 and +1. A:B is an interaction.",
            "ANOVA",
        ),
        forms.Table(
            "anova",
            "The full model, with no transformation",
            anova[0],
            anova[1:],
            ("@", "0", _SMALL, _SMALL, "0.00%", "0.00", _P),
            sheet="ANOVA",
        ),
        forms.Table(
            "fits",
            "Each run, with the reduced model's fit",
            (*runs.factors, runs.response, "Transformed", "Fitted", "Residual"),
            each_run,
            (*["General"] * len(runs.factors), number),
            sheet="Results by run",
        ),
    ]


def analysis(runs: Runs, power: float | None, significance: float = 0.05) -> forms.Findings:
    experiment = runs.experiment
    full, reduced = analyse(experiment), analyse(experiment, "reduced", power, significance)
    transformed = analyse(experiment, "all", reduced.power)
    factors = _factor_rows(runs, transformed)
    drawn = [
        plots.main_effects(runs),
        plots.shares(runs, transformed),
        *plots.interactions(runs, full),
        *plots.residuals(reduced),
    ]
    kept = sorted((s for s in reduced.sources if len(s.term) == 1), key=lambda s: -s.share)
    means = experiment.means(experiment.response)
    least, most, tables = means.min(), means.max(), _tables(runs, factors, full, reduced)
    return forms.Findings(
        common.leaders([plots.short(runs, s.term) for s in kept])
        if kept
        else "No factor stands out",
        [
            forms.Result("runs", "Runs", float(len(experiment.response)), format="0"),
            forms.Result("lowest", "Lowest response", least, format=tables[0].format(3)),
            forms.Result("highest", "Highest response", most, format=tables[0].format(3)),
            power_result(reduced.power),
            forms.Result(
                "terms", "Terms in the reduced model", float(len(reduced.sources)), format="0"
            ),
            forms.Result(
                "explained", "Variation that they explain", reduced.explained, format="0.0%"
            ),
        ],
        [*tables, *{table.name: table for table, _ in drawn}.values()],
        [chart for _, chart in drawn],
        warnings=tuple(cautions(reduced)),
        method=[
            ("Analysis", _steps(significance) if experiment.noisy else _NO_NOISE),
            ("Limits", LIMITS),
        ],
        data={
            "factors": common.records(
                ("factor", "low", "high", "at_low", "at_high", "effect", "share", "raised_by"),
                factors,
            ),
            "anova": common.records(
                ("term", "df", "ss", "ms", "f", "p"), anova_grid(runs, full)[1:]
            ),
        },
    )
