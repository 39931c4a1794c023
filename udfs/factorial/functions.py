"""Worksheet functions for two-level factorial studies (Khan and Alhasan 2023, §4.2)."""

from typing import Any, Literal

from spanlife.core import InputError
from spanlife.core.factorial.anova import Anova, analyse, cautions
from spanlife.core.factorial.runs import MAX_FACTORS, Runs, chosen_factors, run_factorial
from spanlife.core.factorial.transform import POWERS
from spanlife.core.names import name_key, quoted
from spanlife.udfs.factorial.runs import read_runs, runs_grid
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.registry import warn, worksheet_function
from spanlife.udfs.sensitivity.levels import LEVELS_HELP, read_levels
from spanlife.udfs.sensitivity.study import HELPS, read_study

SIGNIFICANCE = Scalar("significance", 1e-6, 0.5, 0.05)
_ORDER, _POWER = (
    Scalar("terms", 1, MAX_FACTORS, advice=": 2 for pairs of factors", whole=True),
    Scalar("transform", *POWERS),
)
_TERMS: dict[str, Literal["all", "reduced"]] = {"all": "all", "full": "all", "reduced": "reduced"}
_TRANSFORMS = {"none": 1.0, "yeojohnson": None}
_HELPS = {
    "table": "A header row, then one run a row: a column for each factor, and the response last.",
    "terms": '"all" (the default); "reduced", to drop the terms that do not matter; or the highest '
    "order of interaction, where 1 is the main effects alone.",
    "transform": '"none" (the default); "Yeo-Johnson", with the likeliest λ; or a λ, −2 to 4.',
    "significance": "A reduced model keeps terms whose p is below this. The default is 0.05. With "
    "no repeated runs it keeps those with 0.1% or more of the sum of squares.",
}


def _word_or_number(value: Cells, words: dict[str, Any], scalar: Scalar, remedy: str) -> Any:
    """A blank is the first of the words."""
    text = cells.word(value, scalar.name)
    if not text or name_key(text) in words:
        return words[name_key(text) or next(iter(words))]
    if text[0].isalpha():
        raise InputError(f"{scalar.name} is {quoted(text)}. Enter {remedy}.")
    return scalar.one(value)


def _analysed(
    table: Cells, terms: Cells, transform: Cells, significance: Cells
) -> tuple[Runs, Anova]:
    runs = read_runs(table)
    wanted = _word_or_number(terms, _TERMS, _ORDER, '"all", "reduced" or a whole number')
    power = _word_or_number(transform, _TRANSFORMS, _POWER, '"none", "Yeo-Johnson" or a λ')
    level = SIGNIFICANCE.one(significance)
    order = int(wanted) if isinstance(wanted, float) else wanted
    return runs, analyse(runs.experiment, order, power, level)


def anova_grid(runs: Runs, anova: Anova) -> Grid:
    table: Grid = [["Term", "df", "SS", "MS", "F", "p"]]
    table += [
        [runs.name(s.term), float(s.df), s.squares, s.squares / s.df, s.f, s.p]
        for s in anova.sources
    ]
    df, squares = anova.model.residual_df, anova.residual_squares
    return [*table, ["Residuals", float(df), squares, squares / df if df else None, None, None]]


def effects_grid(runs: Runs, anova: Anova) -> Grid:
    runs.require_two_levels()
    shares = {source.term: source.share for source in anova.sources}
    table: Grid = [["Term", "Effect", "Share", "Coefficient", "Standard error", "t", "p"]]
    for c in anova.coefficients():
        effect = 2 * c.estimate if c.term else None
        table.append([runs.name(c.term), effect, shares.get(c.term), c.estimate, c.error, c.t, c.p])
    return table


def residuals_grid(anova: Anova) -> Grid:
    columns = anova.values, anova.values - anova.residuals, anova.residuals, anova.normal_scores()
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return [["Response", "Fitted", "Residual", "Normal score"], *map(list, rows)]


@worksheet_function(
    **HELPS,
    levels=f"{LEVELS_HELP} Up to 10 inputs. The default is the top five rows of SENS_TORNADO.",
)
def FACTORIAL_RUNS(
    inputs: Cells,
    levels: Cells = None,
    years: Cells = None,
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
) -> Result:
    """The model's answer at every combination of a low and a high mean of the chosen inputs, as a
    table for FACTORIAL_ANOVA.
    """
    study = read_study(inputs, years, monthly_temperatures, units)
    table = runs_grid(run_factorial(study, chosen_factors(study, read_levels(study, levels))))
    warn(study.warnings)
    return table


@worksheet_function(**_HELPS)
def FACTORIAL_ANOVA(
    table: Cells, terms: Cells = "all", transform: Cells = "none", significance: Cells = 0.05
) -> Result:
    """Analysis of variance of a full factorial, with interactions: rows of term, df, SS, MS, F, p.

    With no repeated runs there is no noise to test against, and F and p are blank.
    """
    runs, anova = _analysed(table, terms, transform, significance)
    warn(cautions(anova))
    return anova_grid(runs, anova)


@worksheet_function(**_HELPS)
def FACTORIAL_EFFECTS(
    table: Cells, terms: Cells = "all", transform: Cells = "none", significance: Cells = 0.05
) -> Result:
    """Each term of a two-level factorial: its effect from low to high, its share of the sum of
    squares, and its coefficient for factors coded −1 and +1, with a t test if there is noise.
    """
    runs, anova = _analysed(table, terms, transform, significance)
    warn(cautions(anova))
    return effects_grid(runs, anova)


@worksheet_function(**_HELPS)
def FACTORIAL_RESIDUALS(
    table: Cells, terms: Cells = "all", transform: Cells = "none", significance: Cells = 0.05
) -> Result:
    """For each run of a factorial: the response after any transformation, the fitted value, the
    residual, and the residual's normal score for a Q-Q plot.
    """
    return residuals_grid(_analysed(table, terms, transform, significance)[1])


@worksheet_function(**{name: text for name, text in _HELPS.items() if name != "transform"})
def FACTORIAL_LAMBDA(table: Cells, terms: Cells = "all", significance: Cells = 0.05) -> Result:
    """The likeliest λ of the Yeo-Johnson transformation for a factorial; 1 changes nothing.

    With no repeated runs, it is the λ under which the main effects fit best.
    """
    anova = _analysed(table, terms, "Yeo-Johnson", significance)[1]
    warn(caution for caution in cautions(anova) if caution.startswith("λ"))
    return anova.power
