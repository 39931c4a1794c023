"""The chloride calculation at mean inputs, step by step."""

from spanlife.core.chloride.preset_tables import CITATION
from spanlife.core.units import SECONDS_PER_YEAR
from spanlife.templates.plain.model import HandCheck, Step

BINDER, YEARLY = "% binder", "mm²/yr"
# fmt: off
SHARED_INPUTS = (
    Step("t", "Design life", "t", "design_life", "yr"),
    Step("x", "Cover", "x", "{cover}*1000", "mm"),
    Step("Ccrit", "Critical chloride", "Ccrit", "{critical_chloride}", BINDER),
    Step("C0", "Initial chloride", "C0", "{initial_chloride}", BINDER),
    Step("Cs", "Surface chloride", "Cs", "{surface_chloride}", BINDER),
    Step("D", "Migration coefficient", "D (1e-12 m²/s is 31.558; 1e-9 in²/s, 20.360)",
         f"{{migration_coefficient}}*{SECONDS_PER_YEAR}*1E6", YEARLY),
    Step("a", "Aging exponent", "α", "{aging_exponent}"),
)
MARGIN = Step("margin", "Margin; at or below 0 it corrodes", "Ccrit − C", "{Ccrit}-{C}", BINDER)
HAND_CHECK = HandCheck(
    CITATION,
    (
        *SHARED_INPUTS,
        Step("dx", "Transfer function", "Δx", "{transfer_function}*1000", "mm"),
        Step("T", "Temperature", "T (°C + 273.15)", "{temperature}", "K"),
        Step("Tref", "Reference temperature", "T_ref", "{reference_temperature}", "K"),
        Step("be", "Temperature coefficient", "b_e", "{temperature_coefficient}", "K"),
        Step("t0", "Reference age", "t0", "{reference_age}", "yr"),
        Step("kt", "Transfer parameter", "k_t", "{transfer_parameter}"),
    ),
    (
        Step("ke", "Temperature factor", "k_e = exp[b_e (1/T_ref − 1/T)]",
             "EXP({be}*(1/{Tref}-1/{T}))", "", "21"),
        Step("A", "Aging factor", "A = (t0 / t)^α", "({t0}/{t})^{a}", "", "22", "0.000000"),
        Step("Dapp", "Apparent coefficient", "D_app = k_e D k_t A", "{ke}*{D}*{kt}*{A}", YEARLY,
             "20"),
        Step("L", "Diffusion length", "L = 2 √(D_app t)", "2*SQRT({Dapp}*{t})", "mm", "19"),
        Step("z", "Depth in those lengths", "z = (x − Δx) / L, and at least 0",
             "MAX({x}-{dx},0)/{L}", "", "19"),
        Step("share", "Share that reaches the bar", "erfc z = 1 − erf z", "ERFC({z})", "", "19"),
        Step("C", "Chloride at the bar", "C = C0 + (Cs − C0) erfc z",
             "{C0}+({Cs}-{C0})*{share}", BINDER, "19"),
        MARGIN,
    ),
)
# fmt: on
