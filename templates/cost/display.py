"""The results, tables and charts that the live sheet and the report share."""

from collections.abc import Callable, Sequence
from typing import Any

from spanlife.templates import forms
from spanlife.udfs.cost import views

MONEY = "$#,##0"
_DOLLARS = {"num_format": MONEY, "min": 0}
_PRESENT = "Present value ($)"

Source = Callable[[str], Sequence[Sequence[Any]]]
"""Gives a view by its name, as a header and rows: values in a report, and formulas in a sheet."""


def results(view: Source) -> list[forms.Result]:
    name, cost, chance, second, saving, reliable = (row[1] for row in view("answer")[2:])
    return [
        forms.Result("cheapest", "Least life-cycle cost", name, format="@"),
        forms.Result("cost", "Its mean cost", cost, format=MONEY),
        forms.Result("chance_cheapest", "Chance that it is the cheapest", chance, format="0%"),
        forms.Result("next_best", "Next best", second, format="@"),
        forms.Result("saving", "Mean saving over that", saving, format=MONEY),
        forms.Result("reliable", "Cheapest shown to meet the target β", reliable, format="@"),
    ]


def table(view: Source, name: str, title: str, *formats: str, **more: Any) -> forms.Table:
    header, *rows = view(name)
    return forms.Table(name.replace(" ", "_"), title, header, rows, formats, **more)


def tables(view: Source, target: Any, sheet: str = "") -> list[forms.Table]:
    """The tables behind the charts go on `sheet`, or else among the working cells."""
    apart = {"sheet": sheet, "working": not sheet}
    header, *curve = view("beta")
    with_target = [(*header, "Target"), *((*row, target) for row in curve)]
    return [
        table(
            view, "summary", "Side by side", "@", MONEY, MONEY, "0%", "0.0", "0.0", "0.00", "@",
            note="Costs are means of the simulations, in present dollars. Years are with every "
            "input at its mean, or under Williamson's model for the first 2% of the deck. β is "
            "against the start of corrosion.",
            leading=True,
        ),
        table(
            view, "fib", "The same structures by fib Bulletin 34",
            "@", "0.00", "0.00", "0.0", "0.0", "@",
            note="β is at the design life. Years are to the start of corrosion, with every input "
            "at its mean. fib is given the same inputs, unless its own rows are filled in.",
        ),
        table(
            view, "costs", "Mean present cost, by kind", "@", MONEY, **apart,
            note="The kinds add up to the life-cycle cost. The last column is not their sum: it "
            "is one run with every input at its mean.",
        ),
        table(view, "timeline", "Stages of life, in years", "@", "0.0", **apart),
        table(lambda _: with_target, "beta", "β against age", "General", "0.00", **apart),
        table(view, "cash flow", "Mean present cost, by span of years", "@", MONEY, **apart),
    ]  # fmt: skip


def across(name: str, count: int) -> list[forms.Series]:
    """A series for each column after the first."""
    return [forms.Series(name, column) for column in range(1, count + 1)]


def charts(count: int) -> list[forms.Chart]:
    """For `count` alternatives."""
    return [
        forms.Chart(
            "Life-cycle cost",
            "",
            "mean present value",
            "Each alternative's mean present cost: construction, barrier, repairs and patching.",
            across("costs", len(views.COSTS) - 2),
            "stacked bar",
            y_axis=_DOLLARS,
        ),
        forms.Chart(
            "Stages of life",
            "",
            "years",
            "Each alternative's years to the start of corrosion, to cracking and to the limit.",
            across("timeline", len(views.TIMELINE) - 1),
            "stacked bar",
        ),
        forms.Chart(
            "Reliability against the start of corrosion",
            "Age (years)",
            "Reliability index β",
            "Each alternative's reliability index against age, with the target as a dashed line.",
            [*across("beta", count), forms.Series("beta", count + 1, look="target")],
            x_axis={"min": 0},
            y_axis={"num_format": "0.0"},
        ),
        forms.Chart(
            "Cash flow",
            "Years from construction",
            _PRESENT,
            "The mean present value that each alternative pays in each span of years.",
            across("cash_flow", count),
            "column",
            x_axis={"rotation": -45},
            y_axis=_DOLLARS,
        ),
    ]
