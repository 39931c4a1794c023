"""The made-up deck that a fresh workbook holds."""

from spanlife.udfs.reading.cells import Grid

_LAYERS = {
    "US": ("0-0.25", "0.25-0.5", "0.5-0.75", "0.75-1.0", "1.0-1.5", "1.5-2.0", "2.0-2.5"),
    "SI": ("0-6", "6-13", "13-19", "19-25", "25-38", "38-51", "51-64"),
}
_PERCENT_OF_CONCRETE = {
    "A": (0.291, 0.305, 0.224, 0.171, 0.094, 0.043, 0.024),
    "B": (0.255, 0.246, 0.192, 0.128, 0.071, 0.027, "<0.02"),
    "C": (0.332, 0.371, 0.296, 0.216, 0.141, 0.064, 0.031),
    "D": (0.248, 0.279, 0.197, 0.146, 0.068, 0.029, "<0.02"),
    "E": (0.270, 0.262, 0.216, 0.159, 0.103, 0.049, 0.027),
}
COVERS_ACROSS = 6
_COVERS_MM = (
    56, 51, 60, 47, 54, 58, 49, 63, 53, 55, 44, 57, 52, 61, 50, 54, 66, 48, 56, 53, 59, 46, 55, 52,
    58, 50, 62, 45, 54, 57,
)  # fmt: skip
MIGRATION_TESTS = (
    ("M1", 28, 30, 22, 50, 24, 21.5, None),
    ("M2", 28, 30, 22, 50, 24, 19.8, None),
    ("M3", 91, 35, 21, 50, 24, 14.1, None),
    ("M4", 365, None, None, None, None, None, 2.6),
)
MEASUREMENTS = tuple(("Concrete resistivity", "kΩ·cm", value) for value in (14.2, 17.9, 12.6, 15.8))
MIX = {"mix_w_cm": 0.45, "mix_paste": 26.5, "mix_k2o": 1.18, "mix_na2o": 0.41}
PLAN = {"plan_length": 120.0, "plan_breadth": 40.0, "plan_count": 12.0, "plan_seed": 1.0}


def cores(system: str) -> Grid:
    return [
        [f"Example {core}", layer, value, None, None, None, None]
        for core, values in _PERCENT_OF_CONCRETE.items()
        for layer, value in zip(_LAYERS[system], values, strict=True)
    ]


def covers(system: str) -> Grid:
    read = [mm if system == "SI" else round(mm / 25.4, 2) for mm in _COVERS_MM]
    return [read[start : start + COVERS_ACROSS] for start in range(0, len(read), COVERS_ACROSS)]


def cracks(system: str) -> Grid:
    small, large = ("mm", "m") if system == "SI" else ("in", "ft")
    width, spacing, depth, thickness = (
        ((0.15, 0.05), (4, 1), (75, 20), 200)
        if system == "SI"
        else ((0.006, 0.002), (13, 3), (3, 0.8), 8)
    )
    rows = (
        ("Crack width", small, "Normal", *width, "Example: at the surface"),
        ("Crack spacing", large, "Normal", *spacing, "Example: length surveyed over cracks met"),
        ("Crack depth", small, "Normal", *depth, "Example: from cores through cracks"),
        ("Thickness", small, "Deterministic", thickness, None, "Example: of the slab or wall"),
        (
            "Intact permeability", "1e-18 m²", "Lognormal", 1, 0.5,
            "Example. Typically 1 to 10 (Snyder 2003). Needed only for the bulk permeability",
        ),
    )  # fmt: skip
    return [[*row[:5], None, None, row[5]] for row in rows]
