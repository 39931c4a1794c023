from spanlife.addin.validation.cases.freeze_thaw import F2_TABLE

MIXES = [
    ["Mix", "Spacing factor (mm)", "Air (%)", "Strength (MPa)", "w/c"],
    ["F1", 0.2, 6.5, 24.13165, 0.5],
]
_MIX = (6.5, 24.1, [[0.45], [0.5]], 30.0, None, 5.0, "SI", 1.0, 0.05, 0.75, 1.7)
EXAMPLES = {
    "FREEZE_BETA": (0.2, *_MIX),
    "FREEZE_FIT_PF": (0.3, 2.0, "SI"),
    "FREEZE_MAP": (F2_TABLE, [[0.2], [0.3]], [[5.0, 6.0]], "SI"),
    "FREEZE_MIXES": (MIXES, F2_TABLE, 0.01, "CSA F1"),
    "FREEZE_PF": (0.2, *_MIX),
    "FREEZE_PROVISIONS": (F2_TABLE,),
    "FREEZE_SENSITIVITY": (F2_TABLE,),
    "FREEZE_SPACING": (0.01, *_MIX),
    "FREEZE_SUMMARY": (F2_TABLE, 0.01, 2.0),
    "FREEZE_VERDICT": (F2_TABLE, 0.01, "CSA F2", MIXES),
    "POWERS_PERM": (0.45, 0.75),
    "POWERS_POROSITY": (0.45, 0.75),
    "POWERS_SPACING": (0.15, 6.0, 30.0, "4", "SI"),
}
