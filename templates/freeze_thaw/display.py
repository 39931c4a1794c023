"""What the freeze-thaw sheet shows, from formulas in the template and values in the report."""

from collections.abc import Sequence
from typing import Any

from spanlife.templates import forms
from spanlife.templates.forms import PROBABILITY, Result, Series, Table

Rows = Sequence[Sequence[Any]]

SPACINGS = {
    "SI": [round(0.1 + 0.05 * step, 2) for step in range(11)],
    "US": [round(0.004 + 0.002 * step, 3) for step in range(11)],
}
AIRS = (2, 3, 4, 5, 6, 7)
SAFETY_FACTORS = (1, 2, 5)
LIMITS = (
    "Portland cement paste with no deicers; blended cements are not covered. In this model a less "
    "permeable paste fails sooner, which is no argument for a higher w/cm."
)
_CUSTOMARY, _SUPPORTED = 0.008, 0.014  # in (Smith, Kurtis and Tien 2018, §3.2)
_FLOOR = 1e-8


def results(summary: Rows, provision: Any, system: str) -> list[Result]:
    """`summary` is FREEZE_SUMMARY's."""
    (_, pf, _), (_, beta, _), (_, spacing, unit), (_, fit, _), (_, fit_spacing, _) = summary[:5]
    per_inch, look = (25.4, ("mm", "0.00")) if system == "SI" else (1.0, ("in", "0.000"))
    return [
        Result("pf", "Probability of damage", pf, format=PROBABILITY),
        Result("beta", "Reliability index β", beta),
        Result("largest_spacing", "Largest mean spacing factor", spacing, unit, "0.0000", "down"),
        Result(
            "supported_spacing",
            "Largest spacing that did well in tests",
            _SUPPORTED * per_inch,
            *look,
        ),
        Result(
            "customary_spacing",
            "Customary spacing limit (ACI 201.2R)",
            _CUSTOMARY * per_inch,
            *look,
        ),
        Result("fitted_pf", "Probability by the quick formula", fit, "", PROBABILITY),
        Result(
            "fitted_spacing", "Largest spacing by that formula", fit_spacing, unit, "0.0000", "down"
        ),
        Result("provision", "The chosen provision", provision, format="@"),
    ]


def tables(
    system: str, summary: Rows, provisions: Rows, drivers: Rows, chances: Rows, curve: Rows
) -> list[Table]:
    """`chances` and `curve` have a row per spacing: by air; and the mix, Eq. 8 and the target."""
    spacing = f"Spacing factor ({'mm' if system == 'SI' else 'in'})"

    def by_spacing(rows: Rows) -> Rows:
        return [(value, *row) for value, row in zip(SPACINGS[system], rows, strict=True)]

    fits = [f"Quick formula × {factor}" for factor in SAFETY_FACTORS]
    return [
        Table(
            "provisions",
            "Code provisions",
            ("Provision", "Result", "Requires"),
            provisions,
            ("@",),
            "Smith, Kurtis and Tien (2018), Table 1: 19 mm (¾ in) aggregate and no deicers. The "
            "means are checked. Confirm the limits in the edition of the code that governs.",
            spans=(1, 3, 4),
        ),
        Table(
            "map",
            "Probability of damage over spacing factor and air",
            (spacing, *(f"{air}% air" for air in AIRS)),
            by_spacing(chances),
            ("0.000" if system == "US" else "0.00", PROBABILITY),
            "The rest of the mix, and the standard deviations, are held. At the smallest spacings "
            "that sd gives a long tail, so the probability rises again.",
            shaded=True,
        ),
        Table(
            "drivers",
            "What drives β",
            (
                "Input",
                "Importance α",
                "Effect of its mean, δ",
                "Effect of its scatter, η",
                "Change in β for 1% more",
            ),
            drivers,
            ("@", "0.000"),
            "α² is an input's share of the variance; α is positive where more is worse. δ and η "
            "are the change in β per sd added to the mean, or to the sd.",
            spans=(1, 1, 1, 1, 2),
        ),
        Table(
            "paste",
            "The paste",
            ("Quantity", "Value", "Unit"),
            summary[5:],
            ("@", forms.POSITIVE, "@"),
        ),
        Table(
            "curve",
            "Against spacing factor",
            (spacing, "This mix", *fits, "Target"),
            by_spacing(curve),
            ("General", PROBABILITY),
            working=True,
        ),
    ]


def charts(system: str) -> list[forms.Chart]:
    return [
        forms.Chart(
            "Probability of damage against spacing factor",
            f"Mean spacing factor ({'mm' if system == 'SI' else 'in'})",
            "Probability",
            "Probability of damage against spacing factor on a log scale: this mix, the quick "
            "formula with safety factors 1, 2 and 5, and the target.",
            [
                *(Series("curve", column) for column in range(1, 5)),
                Series("curve", 5, look="target"),
            ],
            x_axis={"min": SPACINGS[system][0], "max": SPACINGS[system][-1]},
            y_axis={"log_base": 10, "min": _FLOOR, "max": 1, "num_format": "0E+00"},
        )
    ]
