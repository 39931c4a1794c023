"""What the delamination template asks for."""

from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.chloride.presets import preset
from spanlife.core.delamination import ThresholdLine, attwood
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.templates.delamination import layout
from spanlife.templates.forms import DataTable, InputTable, Setting, Settings
from spanlife.templates.forms.inputs import Block
from spanlife.udfs.chloride.table import preset_grid

_FENTON = "Fenton (1994)"
_EXAMPLE = "Example: enter this deck's"
_NONE = None, None
FENTONS_LINE = {"line_intercept": ThresholdLine.intercept, "line_slope": ThresholdLine.slope}
SURVEY_ROWS = ((9, 0.004), (12, 0.022), (15, 0.055), (18, 0.16))


def _number(name: str, label: str, value: float, limits: tuple[float, float], hint: str) -> Setting:
    return Setting(name, label, value, hint, limits=limits)


# fmt: off
_QUESTION = Settings("The question", (
    _number("design_life", "Age assessed (years)", 12, (1, MAX_YEARS),
            "The age at which the damage is given."),
    _number("damage_limit", "Damage limit (%)", 3, (1, 99),
            f"Of the deck's area; type 3, with no % sign. {_FENTON} uses 3."),
    _number("reliability", "Reliability wanted (%)", 90, (50, 99.9),
            f"Inspect when the chance of being within the limit falls to this. {_FENTON} uses 90."),
    Setting("threshold_source", "Damage grows as given by", layout.LINE,
            "Fill in the section of that name; the other two are not used.",
            (layout.LINE, layout.SURVEYS, layout.DESIGN)),
))
_LINE = Settings(layout.LINE, (
    _number("line_intercept", "Intercept", ThresholdLine.intercept, (-5, 20),
            f"The threshold b when new. The mean share delaminated is 1 − Φ(b). {_FENTON}, Eq. 7."),
    _number("line_slope", "Slope, a year", ThresholdLine.slope, (-5, -0.0001),
            "Eq. 7 is for one bay of one salted garage. Your own surveys are a better guide."),
))
_SURVEYS = DataTable(
    "surveys", layout.SURVEYS, ("Age (years)", "Share delaminated"),
    SURVEY_ROWS, 8,
    "Give the share as a fraction, 0.03, or with its sign, 3%.",
)
_PROPAGATION = Settings(layout.DESIGN, (
    _number("propagation", "Propagation period (years)", 6, (0, 200),
            "From depassivation to delamination. 6 is the Life-365 method's, for black steel."),
), sheet=layout.DESIGN)
_COMPARE = Settings("Comparison", (
    Setting("compare_attwood", "Compare with Attwood", "Yes",
            "Damage that grows at a steady rate once it starts. It is only drawn on the chart.",
            ("Yes", "No")),
), sheet="Attwood")
_ATTWOOD = InputTable("attwood_table", "Limit state of Attwood", attwood.ATTWOOD_PARAMETERS, [
    (attwood.RATE.label, "%/yr", "Lognormal", 0.3, 0.12, *_NONE, _EXAMPLE),
    (attwood.CORRECTION.label, None, "Deterministic", 1, None, *_NONE,
     "For temperature and crack widths; 1 is no correction"),
    (attwood.START.label, "yr", "Deterministic", 4.7, None, *_NONE,
     "Attwood et al. (1991), as Fenton quotes it"),
], sheet="Attwood")
_GRID = DataTable(
    "survey_grid", "Chain-drag survey, to estimate the scale",
    [f"c{column}" for column in range(1, layout.GRID_COLUMNS + 1)], [], 50,
    "Optional. One cell for each square of the survey: 1 for hollow, 0 for sound, and blank for "
    "not surveyed.", sheet=layout.GRID_SHEET, narrow=True,
)


def blocks(system: str) -> list[Block]:
    unit, side, scale, cell = ("m", 5, 0.5, 0.15) if system == "SI" else ("ft", 16.4, 1.64, 0.5)
    deck = Settings("The deck", (
        Setting("length_unit", "Unit of length", unit, "For every size on this sheet. Changing it "
                "does not convert them.", ("ft", "m")),
        _number("deck_length", "Length", side, (0.25, 2000), "A bay, a span or the whole deck."),
        _number("deck_width", "Width", side, (0.25, 2000), ""),
        _number("deck_scale", "Scale of fluctuation", scale, (0.02, 165),
                f"The distance over which the concrete is alike. {_FENTON} found 0.5 m (1.64 ft)."),
        _number("deck_share", "Deck-wide share of the scatter", 0, (0, 0.9),
                "0 to 0.9: the share of the variance that is common to the whole deck. With 0, as "
                "in the paper, a large deck gets a band that is too narrow to rely on. A chloride "
                "design has its own share, and the larger counts."),
    ))
    chain = Settings("The chain drag, if you fill in the survey grid", (
        _number("survey_cell", "Side of a survey square", cell, (0.005, 16), ""),
        _number("smallest_patch", "Smallest patch heard", 0, (0, 50),
                "An area, in ft² or m². 0 means that every hollow square is heard."),
    ))
    design = InputTable("input_table", "Concrete and site", FIB_PARAMETERS,
                        preset_grid(preset("SHRP2"), system)[1:], sheet=layout.DESIGN)
    growth: list[Block] = [_LINE, _SURVEYS, _PROPAGATION, design]
    return [_QUESTION, deck, *growth, _COMPARE, _ATTWOOD, chain, _GRID]
# fmt: on
