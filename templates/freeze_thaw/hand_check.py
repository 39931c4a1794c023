"""The freeze-thaw calculation at mean inputs, step by step."""

from spanlife.templates.plain.model import HandCheck, Step

_SMALL = "0.0000E+00"
# fmt: off
HAND_CHECK = HandCheck(
    "Smith, Kurtis and Tien (2018)",
    (
        Step("L", "Spacing factor", "L", "{spacing_factor}", "m", "", _SMALL),
        Step("A", "Air content", "A", "{air}", "%"),
        Step("p", "Paste content", "p", "{paste}", "%"),
        Step("fc", "Compressive strength", "f_c", "{strength}/1E6", "MPa"),
        Step("w", "w/cm", "w", "{w_cm}"),
        Step("h", "Degree of hydration", "α_H", "{hydration}"),
        Step("R", "Freezing rate", "R (°C/h ÷ 3,600)", "{freezing_rate}", "K/s", "", _SMALL),
        Step("S", "Saturation", "S", "{saturation}"),
    ),
    (
        Step("v", "Water in the fresh paste", "v = w / (w + 1/3.15)", "{w}/({w}+1/3.15)", "", "5"),
        Step("pores", "Capillary porosity", "φ = v − 1.32 (1 − v) α_H",
             "{v}-1.32*(1-{v})*{h}", "", "5"),
        Step("K", "Permeability", "K = 3.55e-18 φ^3.6", "3.55E-18*{pores}^3.6", "m²", "6", _SMALL),
        Step("u", "Share of water expelled", "u = (1.09 − 1/S) / 3, and at least 0",
             "MAX(1.09-1/{S},0)/3", "", "2"),
        Step("g", "Shape of the paste", "g = 1.4 (p/A + 1)^(1/3) + 0.5",
             "1.4*({p}/{A}+1)^(1/3)+0.5", "", "7"),
        Step("P", "Hydraulic pressure", "P = 0.0019 × 0.234 u R L² g / (1e6 K)",
             "{u}*0.0019*0.234*{R}*{L}^2*{g}/{K}/1E6", "MPa", "7"),
        Step("ft", "Tensile strength", "f_t = 0.68948 + 0.057 f_c", "0.68948+0.057*{fc}", "MPa",
             "7"),
        Step("margin", "Margin; at or below 0 it cracks", "f_t − P", "{ft}-{P}", "MPa", "7"),
    ),
)
# fmt: on
