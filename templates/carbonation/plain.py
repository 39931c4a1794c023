"""The carbonation model in plain formulas."""

from spanlife.core.carbonation import model
from spanlife.core.carbonation import parameters as rows
from spanlife.core.carbonation.resistance import PUBLISHED_UNIT
from spanlife.templates.carbonation.hand_check import HAND_CHECK
from spanlife.templates.plain.answers import without_add_in
from spanlife.templates.plain.model import Failing, Inputs, LimitState, defaults_of
from spanlife.templates.plain.work import text

_TESTED = "(({test_depth}/420)^2/1E-11)"
_DRY = 1 - (model.REFERENCE_HUMIDITY / 100) ** model.F_E
_CURING = f"IF({{curing}}>{model.SHORTEST_CURING!r},{{curing}},{model.SHORTEST_CURING!r})"
_RAIN = "(IF({time_of_wetness}<1,{time_of_wetness},1)*IF({driving_rain}<1,{driving_rain},1))"
_GROWN = f"({{t}}*({model.REFERENCE_AGE}/{{t}})^{{wetting}})"
# What the product of k_e, the resistance and the CO2 must come to, for the front to reach the bar.
_NEEDED = f"({{cover}}*{{cover}}/(2*{{cured}}*{_GROWN}))"
_RESISTANCE = f"({_NEEDED}/{{damp}}/{{co2}}-{{error_term}})"
_DRYNESS = f"(1-{_DRY!r}*({_NEEDED}/{{total_resistance}}/{{co2}})^0.4)"

WITHOUT_ADD_IN = without_add_in(
    Inputs(
        rows.CARBONATION_PARAMETERS,
        rows.LEAST_SCATTER,
        HAND_CHECK,
        defaults={
            "inverse_resistance": (
                f"{PUBLISHED_UNIT}*{_TESTED}",
                f"{PUBLISHED_UNIT}*0.69*{_TESTED}^0.78",
            ),
            "time_of_wetness": ("0", "0"),
            **defaults_of(model.CarbonationInputs),
        },
        errors=(
            (
                "{test_depth_given}={inverse_resistance_given}",
                '"Fill in just one of "&{test_depth_place}&" and "&{inverse_resistance_place}&"."',
            ),
            (
                "AND(NOT({time_of_wetness_given}),{driving_rain}>0)",
                "{time_of_wetness_place}&" + text(": the surface gets rain, so enter it."),
            ),
            (
                "OR(COUNT(measured_depths)>0,SUM(survey_age)>design_life)",
                text("Only the add-in uses measured depths, or an age past the design life."),
            ),
        ),
    ),
    LimitState(
        (
            *("cover", "humidity", "inverse_resistance", "regression"),
            *("co2", "weather_exponent", "error_term", "curing_exponent"),
            *("model_factor", "curing", "time_of_wetness", "driving_rain"),
        ),
        {
            "damp": f"(IF({{humidity}}<100,1-({{humidity}}/100)^5,0)/{_DRY!r})^2.5+1E-30",
            "cured": f"({_CURING}/{model.REFERENCE_CURING!r})^{{curing_exponent}}"
            "*{model_factor}*{model_factor}",
            "total_resistance": "{regression}*{inverse_resistance}+{error_term}",
            "wetting": f"({_RAIN}>1E-20)*{_RAIN}^{{weather_exponent}}",
        },
        f"SQRT(2*{{damp}}*{{cured}}*{{total_resistance}}*{{co2}}*{_GROWN})",
        {
            "humidity": Failing(f"100*((ABS({_DRYNESS})+{_DRYNESS})/2)^0.2"),
            "inverse_resistance": Failing(f"{_RESISTANCE}/{{regression}}", "FALSE"),
            "regression": Failing(f"{_RESISTANCE}/{{inverse_resistance}}", "FALSE"),
            "co2": Failing(f"{_NEEDED}/{{damp}}/{{total_resistance}}", "FALSE"),
        },
    ),
)
