"""Worksheet functions that turn measurements into inputs, and plan where to take more."""

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.field_data import SampleFit, fit_sample, sampling_plan
from spanlife.core.field_data.samples import FEWEST_TO_TELL, widening
from spanlife.core.units import parse_unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar, Spill, choice
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.reading.headings import require_unit
from spanlife.udfs.reading.measurements import measurements
from spanlife.udfs.registry import warn, worksheet_function

LENGTH, BREADTH = Scalar("length", 0.01, 1e7), Scalar("breadth", 0.01, 1e7)
PLANNED, SEED = Scalar("count", 1, 1_000, whole=True), Scalar("seed", 0, 1e9, 1, whole=True)
PLAN_HEADER = ("Sample", "Along", "Across", "Along from", "Along to", "Across from", "Across to")
_PROBABILITY = Scalar("probability", 1e-6, 1 - 1e-6, 0.95, advice=", as a fraction short of 1")
_FAMILIES = {"Best": None, "Normal": False, "Lognormal": True}
_COUNT, _MORE = Scalar("count", 2, 1e6, whole=True), Scalar("more", 0, 1e6, whole=True)
_HELP = {
    "values": "The measurements, in a range of any shape. Blanks and one heading are passed over.",
    "distribution": '"Normal", "Lognormal" or "Best" (the default), which lets the data choose.',
    "probability": "The quantile that matters, as a fraction. The default is 0.95.",
}


def family(fit: SampleFit) -> str:
    return "Lognormal" if fit.lognormal else "Normal"


def sample_doubts(fit: SampleFit) -> list[str]:
    p = fit.lognormal_p if fit.lognormal else fit.normal_p
    if p is not None and p < 0.05:
        return [
            f"The values do not look {family(fit).lower()} (Shapiro-Wilk p is {p:.2g}), so the "
            "tails are in doubt. Look for an outlier, or for two groups to be taken apart."
        ]
    if fit.count < FEWEST_TO_TELL:
        return [f"{fit.count} values are too few to test whether they are {family(fit).lower()}."]
    return []


def _fit(values: Cells, distribution: Cells, unit: str = "") -> tuple[Array, SampleFit]:
    """A heading may not name another unit than the one that the values are said to be in."""
    sample, stated = measurements(values, "values"), parse_unit(unit[:80])
    if unit and stated:
        require_unit(sample.heading, "values", stated)
    numbers = sample.values
    warn(sample.warnings)
    chosen = choice(distribution, "distribution", tuple(_FAMILIES), "Best")
    fit = fit_sample(numbers, _FAMILIES[chosen])
    warn(sample_doubts(fit))
    return numbers, fit


@worksheet_function(**_HELP)
def SAMPLE_FIT(values: Cells, distribution: Cells = "Best", probability: Cells = 0.95) -> Result:
    """Fits a normal or lognormal distribution, with Shapiro-Wilk tests of both, and gives a
    quantile and an input table's Mean and Std dev, widened for a small sample (Snyder 2003).
    """
    (numbers, fit), level = _fit(values, distribution), _PROBABILITY.one(probability)
    widened = fit.widened(level)
    return [
        ["Distribution", family(fit)],
        ["Count", float(fit.count)],
        ["Sample mean", float(numbers.mean())],
        ["Sample std dev", float(numbers.std(ddof=1))],
        ["Normality p", fit.normal_p],
        ["Lognormality p", fit.lognormal_p],
        ["Quantile", fit.quantile(level)],
        ["Widening", widening(fit.count, level)],
        ["Widened mean", widened.mean],
        ["Widened std dev", widened.sd],
    ]


@worksheet_function(
    **_HELP, parameter='The row\'s name: "Cover".', unit='The unit of the values: "in".'
)
def SAMPLE_ROW(
    values: Cells,
    parameter: Cells,
    unit: Cells = None,
    distribution: Cells = "Best",
    probability: Cells = 0.95,
) -> Result:
    """A row of an input table from measurements, widened so that its quantile is that of Snyder's
    (2003) Equation 26: the fewer the values, the wider the row.
    """
    label = cells.word(parameter, "parameter")
    if not label:
        raise InputError('parameter is blank. Enter the row\'s name, such as "Cover".')
    _, fit = _fit(values, distribution, cells.word(unit, "unit"))
    row = fit.widened(_PROBABILITY.one(probability))
    return [[label, cells.word(unit, "unit") or None, family(fit), row.mean, row.sd, None, None]]


def narrowing(count: int, more: int, probability: float = 0.95) -> float:
    return 1 - widening(count + more, probability) / widening(count, probability)


@worksheet_function(
    count="The number of specimens so far.",
    more="The number to be added; give a range to compare several.",
    probability=_HELP["probability"],
)
def SAMPLE_GAIN(count: Cells, more: Cells, probability: Cells = 0.95) -> Result:
    """The fraction by which more specimens would narrow a widened Std dev, if their scatter
    stays the same. For a lognormal quantity it is that of the logarithm.
    """
    spill = Spill([(_COUNT, count), (_MORE, more), (_PROBABILITY, probability)], limit=1_000)
    return spill.each(lambda now, added, level: narrowing(int(now), int(added), level))


def plan_grid(*given: Cells) -> Grid:
    """From the length, the breadth, the count and the seed."""
    sides = LENGTH.one(given[0]), BREADTH.one(given[1])
    plan = sampling_plan(*sides, int(PLANNED.one(given[2])), int(SEED.one(given[3])))
    rows: Grid = [
        [float(number), s.x, s.y, s.left, s.right, s.bottom, s.top]
        for number, s in enumerate(plan, 1)
    ]
    return [list(PLAN_HEADER), *rows]


@worksheet_function(
    length="Of the area to be sampled, in any unit.",
    breadth="In the same unit.",
    count="The number of samples, up to 1,000.",
    seed="Any whole number. The same seed gives the same plan. The default is 1.",
)
def SAMPLE_PLAN(length: Cells, breadth: Cells, count: Cells, seed: Cells = 1) -> Result:
    """A stratified random sampling plan (Snyder 2003): one place in each of equal rectangles,
    measured from a corner, and that rectangle's edges.
    """
    return plan_grid(length, breadth, count, seed)
