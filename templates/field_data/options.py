"""The Options sheet, and the report's section on what to do."""

import math
from typing import Any

from spanlife.core.decision import Decision
from spanlife.core.decision import parameters as rows
from spanlife.core.decision.costs import SOONEST
from spanlife.core.decision.spots import DECKS, SPOTS
from spanlife.core.parameters import Parameter
from spanlife.templates import forms
from spanlife.templates.forms.inputs import Block
from spanlife.udfs.decision.views import OPTIONS_HEADER
from spanlife.udfs.reading.cells import Grid

SHEET, NAME, SWITCH = "Options", "options", "options_live"
COUNT = 9
# The value in US units and in SI; the Std dev as a share; and the hint.
EXAMPLES: dict[Parameter, tuple[float, float, float, str]] = {
    rows.AREA: (4800, 445, 0, "length times width"),
    rows.THICKNESS: (8, 200, 0, "from the drawings"),
    rows.REPLACEMENT_PRICE: (90, 970, 0, "with removal and traffic control"),
    rows.MILLED: (1.25, 32, 0, "0 for an overlay with no milling"),
    rows.PLACED: (1.75, 45, 0, "from the milled surface up"),
    rows.OVERLAY_MIGRATION: (6.2, 4, 0.2, "by NT Build 492, at 28 days"),
    rows.OVERLAY_AGING: (0.4, 0.4, 0.3, "as for a deck of that mix"),
    rows.OVERLAY_LIFE: (25, 25, 0, "until it wears out, and is paid for again"),
    rows.OVERLAY_PRICE: (14, 150, 0, "with the milling and traffic control"),
}
_OWN_SOURCES = {
    rows.REPLACEMENT_LIFE: "Assumed. Check the new deck in the chloride template",
    rows.DAMAGE: "Assumed: the patched share that ends a deck",
    rows.LATER: "When the later options are done",
    rows.STUDY_PERIOD: "Assumed. It is counted from today",
}
METHOD = (
    (
        "Options",
        f"{DECKS} decks that the survey leaves possible, with {SPOTS} spots on each, are carried "
        "on from their profiles on the day of the work, by Crank-Nicolson through the layers "
        "(Song et al. 2009, as in Khan and Alhasan 2023, Eq. 27). A life ends at the share of "
        "spots that have started to corrode at the end of the remaining life, so doing nothing "
        "gives that life. A sealer or a membrane keeps out half of its efficiency, on average, "
        "and is renewed. Corrosion that has started stops only where milling passes the bar.",
    ),
    (
        "Costs",
        "A spot is patched one propagation period after it starts to corrode. A deck is replaced "
        f"at the damage limit, but unless that is decided now, not within {SOONEST:g} years. An "
        "overlay starts the count afresh. What is left of a new deck's life at the end of the "
        "study period is credited in proportion. Costs are in today's dollars, and leave out road "
        "users' delay. The recommendation is the least mean cost.",
    ),
)


def _example(row: Parameter, system: str) -> list[Any]:
    *means, cov, hint = EXAMPLES[row]
    mean, unit = means[system == "SI"], row.units[system == "SI"]
    kind, sd = ("Normal", round(cov * mean, 6)) if cov else ("Deterministic", None)
    return [row.label, unit or None, kind, mean, sd, None, None, f"Example: {hint}"]


def _usual(row: Parameter, system: str) -> list[Any]:
    name = row.units[system == "SI"]
    unit = row.unit(name)
    assert unit
    mean = float(f"{rows.USUAL[row] / unit.scale:.4g}")
    source = _OWN_SOURCES.get(row, "The Life-365 method's default")
    return [row.label, name, "Deterministic", mean, None, None, None, source]


def blocks(system: str) -> list[Block]:
    table = [_example(row, system) for row in EXAMPLES] + [
        _usual(row, system) for row in rows.USUAL
    ]
    note = (
        "Costs need the deck's area and the replacement price. To leave the overlay out, leave all "
        "of its rows blank. Only the prices and the overlay's concrete may have a Std dev."
    )
    switch = forms.Setting(
        SWITCH, "Compare them on this sheet", "No",
        "Yes takes about a second after every edit. The report compares them either way.",
        choices=("Yes", "No"), template_only=True,
    )  # fmt: skip
    return [
        forms.InputTable(
            NAME, "Options and prices", rows.OPTION_PARAMETERS, table, note, SHEET, may_lack=True
        ),
        forms.Settings("Comparing the options", (switch,), SHEET),
    ]


def tables(options: Grid, limits: Grid, sheet: str = "") -> list[forms.Table]:
    """In a report they lead."""
    note = (
        "Years are from today. Under a later option, β may be below the target until the work is "
        "done. A deck that reaches the damage limit first is replaced instead."
    )
    formats = ("@", "0", "0", "$#,##0", "0%")
    of_limits = "To hold the target β to the design life. Other depths keep the finished level."
    return [
        forms.Table(
            "choices",
            "The options",
            OPTIONS_HEADER,
            options,
            formats,
            note,
            sheet,
            spans=(1, 2, 2, 2, 1),
            leading=not sheet,
        ),
        forms.Table(
            "limits",
            "What still works",
            ("Question", "Answer"),
            limits,
            ("@", "General"),
            of_limits,
            sheet,
            spans=(3, 4),
            leading=not sheet,
        ),
    ]


def as_json(decided: Decision) -> dict[str, Any]:
    def number(value: float | str) -> float | None:
        return value if not isinstance(value, str) and math.isfinite(value) else None

    return {
        "options": [
            {
                "name": option.name,
                "cost": option.cost,
                "life": number(option.life),
                "years_until_replaced": number(option.replaced),
                "chance_cheapest": option.chance,
            }
            for option in decided.options
        ],
        "recommendation": decided.recommendation,
        "milling_depth_needed_m": number(decided.milling_needed),
        "last_year_to_seal": number(decided.last_sealing),
        "last_year_to_overlay": number(decided.last_overlay),
    }


def chart(decided: Decision) -> list[forms.Chart]:
    if decided.options[0].cost is None:
        return []
    description = "A bar for each option's present cost."
    return [
        forms.Chart(
            "The options",
            "",
            "Present cost ($)",
            description,
            [forms.Series("choices", 3)],
            "bar",
            y_axis={"min": 0, "num_format": "#,##0"},
        )
    ]
