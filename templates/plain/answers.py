"""The status, the verdict, β, the curve, the life and the cover needed, in plain formulas."""

from functools import partial

from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.design import SHORTEST_LIFE, DesignValue
from spanlife.core.verdict import FAILS, MEETS
from spanlife.templates.forms import goal
from spanlife.templates.forms.declaration import WithoutAddIn
from spanlife.templates.forms.live import first_of
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.plain.model import Inputs, LimitState
from spanlife.templates.plain.sampling import Sampler
from spanlife.templates.plain.search import LIMIT, add_search
from spanlife.templates.plain.status import add_inputs
from spanlife.templates.plain.work import Line, text
from spanlife.udfs.goal import life_cell

REACH = 3  # the largest β that is shown
_MARGIN, _FAR_MARGIN = 0.01, 0.03  # in β, up to 2 and beyond it: more than the error measured
_ROWS_BELOW = 90  # room for the curve, the searches and the answers
_RESULTS = "beta", "pf", "life", "cover_needed"


def without_add_in(inputs: Inputs, state: LimitState, subject: str = '""') -> WithoutAddIn:
    """For a model that gives β against age. `subject` is a formula for words to end the finding."""
    return WithoutAddIn(
        partial(_write, inputs, state, subject),
        {key: f"plain_{key}" for key in _RESULTS},
        [f"plain_beta_{point}" for point in range(1, len(goal.LIVE_AGES) + 1)],
    )


def _write(inputs: Inputs, state: LimitState, subject: str, first: Sheet, system: str) -> None:
    sheet, known = add_inputs(first, inputs, ("design_life", "target_beta"))
    last = sheet.row + _ROWS_BELOW
    sampler = Sampler(sheet, state, known, last + 1)

    def beta(line: Line, age: str, cover: str | None = None) -> str:
        pf = line.add("pf", sampler.probability(line, age, cover), rows=1)
        return f"MEDIAN(-{LIMIT},-NORMSINV(MEDIAN(1E-9,{pf},1-1E-9)),{LIMIT})"

    def shown(label: str, name: str, age: str) -> Line:
        line = Line(sheet, label)
        line.add("exact", beta(line, line.add("age", f"MAX({age},1E-9)")))
        line.named(name, _within_reach("{exact}", f"over {REACH}", f"under −{REACH}"))
        return line

    for point, age in enumerate(goal.LIVE_AGES, 1):
        shown(f"Curve: point {point}", f"plain_beta_{point}", age)
    design = shown("At the design life", "plain_beta", "design_life")
    design.named("plain_pf", _within_reach("{pf}", "under 0.14%", "over 99.86%"))
    lives = DesignValue(0, "never met"), DesignValue(MAX_YEARS, "always met")
    never, always = (text(str(life_cell(each))) for each in lives)
    life = add_search(sheet, "Life", beta, (repr(SHORTEST_LIFE), repr(MAX_YEARS)), (never, always))
    scale, unit = known["cover_scale"], known["cover_unit"]
    cover = add_search(
        sheet,
        "Cover",
        lambda line, mean: beta(line, design["age"], mean),
        (repr(COVER.highest), repr(COVER.lowest)),
        (
            f'"None: even "&{COVER.highest!r}/{scale}&" "&{unit}&" does not meet the target"',
            f'"Any: even "&{COVER.lowest!r}/{scale}&" "&{unit}&" meets the target"',
        ),
        scale,
    )
    line = Line(sheet, "Answers", known=design.cells)
    for name, formula in (("plain_life", life), ("plain_cover_needed", cover)):
        line.named(name, f'IF(ABS(target_beta)>{REACH},"Needs the add-in",{formula})')
    _add_verdict(Line(sheet, "Verdict", known=design.cells), subject)
    assert sheet.row <= last, "the working rows run into the points"


def _within_reach(value: str, above: str, below: str) -> str:
    return f'IF({{exact}}>{REACH},"{above}",IF({{exact}}<-{REACH},"{below}",{value}))'


def _add_verdict(line: Line, subject: str) -> None:
    """The finding, and `plain_fault` for whatever leaves it open either way."""
    aim = '" β ≥ "&target_beta&" at "&design_life&IF(design_life*1=1," year"," years")'
    aim += f"&{subject}" if subject != '""' else ""
    line.named("plain_finding", f'IF({{exact}}>=target_beta*1,"{MEETS}","{FAILS} meet")&{aim}')
    margin = f"IF(ABS({{exact}})>2,{_FAR_MARGIN},{_MARGIN})"
    use_it = "Give the design a clear margin, or use the add-in."
    faults = (
        (
            f"AND(ABS({{exact}})>{REACH - 0.2},ABS(target_beta)>{REACH},{{exact}}*target_beta>0)",
            f"Plain formulas cannot judge a target beyond {REACH}. Use the add-in.",
        ),
        (
            f"ABS({{exact}}-target_beta)<{margin}",
            f"β is so near the target that the error of plain formulas could decide. {use_it}",
        ),
    )
    line.named("plain_fault", first_of(((test, text(words)) for test, words in faults), '"OK"'))
