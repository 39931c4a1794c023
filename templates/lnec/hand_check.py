"""The LNEC E465 calculation at mean inputs, step by step."""

from spanlife.core.lnec.specification import CITATION
from spanlife.templates.chloride.hand_check import BINDER, MARGIN, SHARED_INPUTS, YEARLY
from spanlife.templates.plain.model import HandCheck, Step

# fmt: off
HAND_CHECK = HandCheck(
    CITATION,
    (
        *SHARED_INPUTS,
        Step("t0", "Test age", "t0", "{test_age}", "yr", "", "0.000000"),
        Step("kc", "Curing factor", "k_c", "{curing_factor}"),
        Step("kRH", "Humidity factor", "k_RH", "{humidity_factor}"),
        Step("kT", "Temperature factor", "k_T", "{temperature_factor}"),
        Step("doubt", "Model uncertainty", "λ", "{model_uncertainty}"),
    ),
    (
        Step("ti", "Age to be reached", "t_i = t / λ", "{t}/{doubt}", "yr", "6"),
        Step("A", "Aging factor", "A = (t0 / t_i)^α", "({t0}/{ti})^{a}", "", "4", "0.000000"),
        Step("Dapp", "Apparent coefficient", "D_app = k_c k_RH k_T D A",
             "{kc}*{kRH}*{kT}*{D}*{A}", YEARLY, "4"),
        Step("L", "Diffusion length", "L = 2 √(D_app t_i)", "2*SQRT({Dapp}*{ti})", "mm", "2"),
        Step("z", "Depth in those lengths", "z = x / L", "{x}/{L}", "", "2"),
        Step("share", "Share that reaches the bar", "erfc z = 1 − erf z", "ERFC({z})", "", "2"),
        Step("C", "Chloride at the bar", "C = C0 + (Cs − C0) erfc z",
             "{C0}+({Cs}-{C0})*{share}", BINDER, "2"),
        MARGIN,
    ),
)
# fmt: on
