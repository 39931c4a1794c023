"""The delamination template's live cells."""

from functools import partial

from spanlife.core.delamination.assessment import BAND, CLOSE_CALL, PF_ERROR
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.templates import forms
from spanlife.templates.delamination import findings, inputs, layout, maps
from spanlife.templates.forms import Formula, examples, goal

_UNITS = 'IF(TRIM(length_unit)="m","SI","US")'
_SLAB = f"deck_scale,deck_length,deck_width,{_UNITS}"
_DECK = f"{_SLAB},deck_share"
_SURVEYS = "INDEX(surveys,0,1),INDEX(surveys,0,2)"
_SURVEY = f"survey_grid,survey_cell,smallest_patch,{_UNITS}"
_NO_GRID = f"COUNTA(survey_grid)<={layout.GRID_COLUMNS}"
_INTERCEPT, _SLOPE = "INDEX(table_line,2,2)", "INDEX(table_line,3,2)"
_SIMULATED = f"DELAM_TABLE(INDEX(table_levels,0,2),{_SLAB})"
_COMPARED = 'TRIM(compare_attwood)="Yes"'
_ONE_GARAGE = "{} is still Fenton's example, for one garage bay. Enter your own, or your surveys."
_NOT_USED = f'"{layout.NOT_USED}"'


def _if_from(source: str, then: str, otherwise: str) -> Formula:
    return Formula(f'IF(TRIM(threshold_source)="{source}",{then},{otherwise})')


_THRESHOLD = _if_from(
    layout.DESIGN,
    "DELAM_THRESHOLD(input_table,A{row},propagation)",
    f"MAX(-7,MIN(7,{_INTERCEPT}+{_SLOPE}*A{{row}}))",
)


def _shares(threshold: str, age: str) -> list[Formula]:
    """The mean, the band, the limit and the chance of exceeding it."""
    own = f'DELAM_THRESHOLD(input_table,{age},propagation,"deck share")'
    deck = f"{_SLAB},{_if_from(layout.DESIGN, f'MAX(deck_share*1,{own})', 'deck_share')}"
    return [
        Formula(f"DELAM_FRACTION({threshold})"),
        *(Formula(f"DELAM_FRACTION({threshold},{chance},{deck})") for chance in BAND),
        Formula("damage_limit/100"),
        Formula(f"DELAM_PF({threshold},damage_limit/100,{deck})"),
    ]


def _tables() -> list[forms.Table]:
    patches = [
        (
            Formula(f"INDEX(table_levels,{row},1)"),
            *(Formula(f"INDEX({_SIMULATED},{row},{c})") for c in range(2, 8)),
        )
        for row in range(2, len(layout.MULTIPLES) + 2)
    ]
    line = [
        _if_from(
            layout.SURVEYS,
            f"INDEX(DELAM_FIT({_SURVEYS}),{row},2)",
            _if_from(layout.LINE, typed, _NOT_USED),
        )
        for row, typed in enumerate(("line_intercept", "line_slope", _NOT_USED), 1)
    ]
    scale = [
        Formula(f"IF({_NO_GRID},{_NOT_USED},INDEX(DELAM_SCALE({_SURVEY}),{row},2))")
        for row in (1, 2, 3)
    ]
    attwood = Formula(f'IF({_COMPARED},DELAM_ATTWOOD(attwood_table,A{{row}},damage_limit/100),"")')
    levels = [
        (Formula(f"MIN(design_life*{multiple},{MAX_YEARS:g})"), _THRESHOLD, attwood)
        for multiple in layout.MULTIPLES
    ]
    curve = [(age, _THRESHOLD, *_shares("B{row}", "A{row}")) for age in goal.LIVE_AGES]
    return layout.tables(patches, line, scale, levels, curve)


def _live(system: str) -> forms.Display:
    now = layout.MULTIPLES.index(1) + 2
    mean, lower, upper, _, pf = _shares(f"INDEX(table_levels,{now},2)", "design_life")
    aim = f"damage_limit/100,reliability/100,{_DECK}"
    inspect = _if_from(
        layout.DESIGN,
        f"FIB_DAMAGE_YEAR(input_table,propagation,{aim})",
        f"DELAM_YEAR({_INTERCEPT},{_SLOPE},{aim})",
    )
    count, area = (Formula(f"INDEX({_SIMULATED},{now},{column})") for column in (4, 6))
    allowed = "(1-reliability/100)"
    finding = (
        f'IF(result_pf<={allowed},"Meets","Does not meet")&" a "&damage_limit&"% limit with "&'
        'reliability&"% reliability. At age "&design_life&", "&ROUND(100*result_fraction,1)&"% of '
        'the deck is delaminated (90% band "&ROUND(100*result_lower,1)&" to "&'
        'ROUND(100*result_upper,1)&"%)"'
    )
    close_call = f'IF(ABS(result_pf/{allowed}-1)<{PF_ERROR},"{CLOSE_CALL}","")'
    verdict = Formula(f'SPANLIFE_VERDICT({finding},"",{close_call})')
    side = f'"Each map is "&ROUND({maps.SCALES_ACROSS}*deck_scale,1)&" "&length_unit&" square."'
    captions = [
        (
            Formula(f'"Age "&INDEX(table_levels,{i + 2},1)&" years"'),
            Formula(f"INDEX(table_levels,{i + 2},2)"),
        )
        for i in layout.MAPPED
    ]
    return forms.Display(
        verdict,
        layout.results((mean, lower, upper, pf, inspect, count, area), Formula('length_unit&"²"')),
        _tables(),
        layout.CHARTS,
        partial(maps.add_maps, side=Formula(side), maps=captions),
    )


def _with_source(source: str, example: examples.Example) -> examples.Example:
    return example.only_if(
        f'TRIM(threshold_source)="{source}"',
        lambda entries: entries.word("threshold_source") == source,
    )


FORM = forms.Form(
    name="delamination",
    menu_place=9,
    title="Delamination",
    heading="Delamination of a deck",
    subtitle="How much, in how many patches, and when to inspect: Fenton's random field model",
    inputs=inputs.blocks,
    checks=[
        # A chloride design has a deck-wide share of its own, so 0 is no cause for a warning.
        forms.check_of(
            "DELAM_PF", "2", "0.03", _SLAB, _if_from(layout.DESIGN, "0.5", "deck_share")
        ),
        _if_from(layout.SURVEYS, forms.check_of("DELAM_FIT", _SURVEYS), '"OK"'),
        _if_from(layout.DESIGN, forms.check_of("FIB_BETA", "[input_table]"), '"OK"'),
        f'IF({_COMPARED},{forms.check_of("DELAM_ATTWOOD", "[attwood_table]", "1")},"OK")',
        f'IF({_NO_GRID},"OK",{forms.check_of("DELAM_SCALE", _SURVEY)})',
    ],
    doubt_checks=True,
    starts_with={"deck_length": None, "deck_width": None, "compare_attwood": "No"},
    examples=[
        _with_source(layout.LINE, examples.settings(layout.LINE, inputs.FENTONS_LINE, _ONE_GARAGE)),
        _with_source(
            layout.SURVEYS,
            examples.whole_table(layout.SURVEYS, "surveys", inputs.SURVEY_ROWS, decisive=True),
        ),
    ],
    live=_live,
    read_case=findings.read_case,
    assess_case=findings.assess,
    footnote=layout.LIMITS,
)
