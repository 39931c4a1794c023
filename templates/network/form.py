"""The condition template: its inputs and its live cells."""

from spanlife.core.network.regression import BREAKS, OLDEST
from spanlife.templates import forms
from spanlife.templates.forms import Formula, Setting, examples
from spanlife.templates.forms.inputs import Block
from spanlife.templates.network import example, findings, layout, pairs
from spanlife.udfs.network.markov import CORNER, POOR
from spanlife.udfs.network.regression import MODELS

_AGE, _BEFORE, _AFTER, _STEP = (
    f'INDEX(inspections,0,MATCH("{column.label}",INDEX(inspections,1,0),0))'
    for column in pairs.COLUMNS
)
_PAIRS = f"{_BEFORE},{_AFTER},{_STEP}"
_RATINGS = 10
_CHAIN = forms.Shared("chain", f"MARKOV_FIT({_PAIRS})")
_CURVES = {
    model: forms.Shared(model, f'RATING_FIT({_AGE},{_BEFORE},"{model}",first_break,second_break)')
    for model in MODELS
}


def _inputs(system: str) -> list[Block]:
    ages, stukhart = (1, OLDEST), "Stukhart et al. (1990)"
    question = (
        Setting(
            "rating_now",
            "Rating now",
            7,
            "NBI scale: 9 is new.",
            limits=(0, 9),
        ),
        Setting("design_life", "Years ahead", 20, "How far to forecast.", limits=ages),
        Setting(
            "target_rating", "Target rating", POOR, "FHWA classes 4 or less as poor.", limits=(0, 9)
        ),
    )
    breaks = (
        Setting("first_break", "First break (age in years)", BREAKS[0], stukhart, limits=ages),
        Setting("second_break", "Second break (age in years)", BREAKS[1], stukhart, limits=ages),
    )
    note = (
        "Paste your inspections here. Each row is two inspections of "
        "one structure, paired by inspection date; the age, at the first, is optional. A pair "
        "with a blank, an N or a rise is left out and counted."
    )
    return [
        forms.Settings("The question", question),
        forms.Settings("The three-line regression", breaks),
        forms.DataTable(
            "inspections",
            "Pairs of inspections",
            pairs.COLUMNS,
            example.PAIRS,
            5000,
            note,
            example.SHEET,
            required=True,
        ),
    ]


def _matrix() -> list[list[str]]:
    """Only the cells that can be other than zero ask for the fit."""
    places = range(2, _RATINGS + 2)
    rows = [
        [entry if column == 1 or column >= row else "" for column, entry in enumerate(entries, 1)]
        for row, entries in enumerate(
            forms.spilled(_CHAIN, range(2, _RATINGS + 2), (1, *places)), 2
        )
    ]
    return [[CORNER, *forms.spilled(_CHAIN, range(1, 2), places)[0]], *rows]


def _live(system: str) -> forms.Display:
    def later(function: str, years: str, *more: str) -> Formula:
        return Formula(f"{function}({','.join(('table_matrix,rating_now', years, *more))})")

    fits = [
        [
            Formula(f'IFERROR({forms.entry(_CURVES[model], row, 2)},"{layout.NO_CURVE}")')
            for row in range(1, len(layout.TERMS) + (-1 if model == "cubic" else 1))
        ]
        for model in MODELS
    ]
    shares = [point / layout.POINTS for point in range(layout.POINTS + 1)]
    forecast = [
        (
            Formula(f"design_life*{share}"),
            later("MARKOV_FORECAST", "A{row}"),
            Formula("target_rating"),
            later("MARKOV_PF", "A{row}", "target_rating"),
        )
        for share in shares
    ]
    oldest = f"MAX({_AGE})"
    curves = [
        (
            Formula(f"{oldest}*{share}"),
            *(Formula(f"RATING_FORECAST(table_{m},A{{row}})") for m in MODELS),
        )
        for share in shares
    ]
    waits = (
        later("MARKOV_YEARS", "target_rating", *([str(p)] if p else [])) for p in findings.CHANCES
    )
    return forms.Display(
        Formula(
            '"A rating of "&rating_now&" is expected to be "&ROUND(result_rating,1)&" in "'
            '&design_life&" years"'
        ),
        layout.results(
            later("MARKOV_FORECAST", "design_life"),
            later("MARKOV_PF", "design_life", "target_rating"),
            *waits,
        ),
        layout.tables(_matrix(), fits, forecast, curves),
        layout.CHARTS,
    )


_FIT_CHECK = forms.check_of("MARKOV_FIT", _PAIRS)
_USE_CHECK = forms.check_of("MARKOV_PF", _CHAIN.call, "rating_now", "1", "target_rating")

FORM = forms.Form(
    name="condition",
    menu_place=10,
    title="Condition forecast",
    heading="Condition rating forecast",
    subtitle="A Markov chain and regressions on age, fitted to your own inspections",
    inputs=_inputs,
    checks=[_FIT_CHECK, _USE_CHECK],
    examples=[examples.whole_table(example.SHEET, "inspections", example.PAIRS, decisive=True)],
    starts_with={"rating_now": None},
    live=_live,
    shared=[_CHAIN, *_CURVES.values()],
    read_case=findings.read_case,
    assess_case=findings.assess,
    footnote=layout.LIMITS,
    plain="inspections",
    recognise=pairs.recognise,
)
