"""The carbonation calculation at mean inputs, step by step."""

from spanlife.core.carbonation.parameters import PER_YEAR
from spanlife.core.chloride.preset_tables import CITATION
from spanlife.templates.plain.model import HandCheck, Step

# fmt: off
HAND_CHECK = HandCheck(
    CITATION,
    (
        Step("t", "Design life", "t", "design_life", "yr"),
        Step("x", "Cover", "x", "{cover}*1000", "mm"),
        Step("RH", "Relative humidity", "RH", "{humidity}", "%"),
        Step("tc", "Curing time", "t_c", "{curing}*365.25", "days"),
        Step("R", "Inverse resistance", "R⁻¹; from a test, 178.78 (depth in mm)²",
             "{inverse_resistance}*1E6", PER_YEAR),
        Step("kt", "Regression parameter", "k_t", "{regression}"),
        Step("e", "Error term", "ε_t", "{error_term}*1E6", PER_YEAR),
        Step("Cs", "CO2 concentration", "Cs", "{co2}", "kg/m³", "", "0.000000"),
        Step("ToW", "Time of wetness", "ToW", "{time_of_wetness}"),
        Step("p", "Probability of driving rain", "p_SR", "{driving_rain}"),
        Step("bc", "Curing exponent", "b_c", "{curing_exponent}"),
        Step("bw", "Weather exponent", "b_w", "{weather_exponent}"),
        Step("m", "Model uncertainty", "θ", "{model_factor}"),
    ),
    (
        Step("ke", "Humidity factor", "k_e = [(1 − (RH/100)⁵) / (1 − 0.65⁵)]^2.5",
             "((1-({RH}/100)^5)/(1-0.65^5))^2.5", "", "24"),
        Step("kc", "Curing factor", "k_c = (t_c / 7)^b_c", "({tc}/7)^{bc}", "", "25"),
        Step("w", "Weather's exponent of time", "w = (p_SR ToW)^b_w / 2",
             "({p}*{ToW})^{bw}/2", "", "26"),
        Step("W", "Weather factor", "W = (0.0767 / t)^w", "(0.0767/{t})^{w}", "", "26"),
        Step("Rn", "Inverse resistance in service", "R = k_t R⁻¹ + ε_t", "{kt}*{R}+{e}", PER_YEAR,
             "23"),
        Step("xc", "Carbonated depth", "x_c = θ √(2 k_e k_c R Cs t) W",
             "{m}*SQRT(2*{ke}*{kc}*{Rn}*{Cs}*{t})*{W}", "mm", "23"),
        Step("margin", "Margin; at or below 0 it corrodes", "x − x_c", "{x}-{xc}", "mm"),
    ),
)
# fmt: on
