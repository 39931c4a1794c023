from spanlife.addin.validation.cases.cracks_and_mix import WALL
from spanlife.addin.validation.cases.field_data import ASTM_CHLORIDES, ASTM_DEPTHS
from support.tables import SHRP2

CORES = [
    ["Core", "Depth (mm)", "Chloride (% binder)"],
    ["A", "0-10", 1.5],
    ["A", "10-20", 1.02],
    ["A", "20-30", 0.55],
    ["A", "30-40", 0.27],
    ["A", "40-50", 0.16],
]
COVERS = [[2.1], [1.8], [2.3], [2.0]]
PRICES = [
    ["Parameter", "Unit", "Mean"],
    ["Deck area", "ft²", 4800.0],
    ["Replacement price", "$/ft²", 90.0],
]
_PROFILE = ([ASTM_DEPTHS], [ASTM_CHLORIDES], 1.0, 0.085, 1.0, "SI")

EXAMPLES = {
    "AGING_FIT": ([[28.0, 91.0, 365.0]], [[9.0, 5.2, 2.4]], 28.0),
    "CHLORIDE_CORES": (CORES, 30.0, 0.1, 1.0, "SI"),
    "CHLORIDE_FIT": _PROFILE,
    "CHLORIDE_RESIDUALS": _PROFILE,
    "CRACK_FACTOR": (5e-13, 0.2, 2.0, 1.0, "SI"),
    "CRACK_SENSITIVITY": (WALL,),
    "DECK_CONDITION": (SHRP2, 30.0, CORES, COVERS),
    "DECK_OPTIONS": (SHRP2, 30.0, PRICES, CORES, COVERS, None, 40.0),
    "FIB_CORES": (SHRP2, 30.0, CORES, 1.0, "A"),
    "FORMATION_FACTOR": (12.0, 15.0),
    "HALF_CELL": ([[-120.0, -260.0], [-410.0, -180.0]],),
    "MIGRATION_NT492": (30.0, 22.0, 50.0, 24.0, 20.0, "SI"),
    "MIX_PROPERTIES": (0.45, 26.5, 0.9),
    "PORE_SOLUTION": (1.18, 0.41, 0.5),
    "REMAINING_LIFE": (SHRP2, 30.0, CORES, COVERS, 25.0, 1.3, WALL, 1.0),
    "SAMPLE_FIT": (COVERS, "Best", 0.95),
    "SAMPLE_GAIN": (3.0, 5.0, 0.95),
    "SAMPLE_PLAN": (120.0, 40.0, 12.0, 1.0),
    "SAMPLE_ROW": (COVERS, "Cover", "in", "Normal", 0.95),
    "UPDATED_BETA": (SHRP2, 30.0, CORES, COVERS, 25.0, 100.0, WALL, 1.0),
    "UPDATED_INPUTS": (SHRP2, 30.0, CORES, COVERS, WALL, 1.0, 1.0),
    "UPDATED_VERDICT": (SHRP2, 30.0, CORES, COVERS, 25.0, 75.0, 1.3, WALL, 1.0),
    "Y_QUANTILE": (0.99, 4.0, 30.0, 2.0),
}
