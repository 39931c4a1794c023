from spanlife.addin.validation.cases.carbonation import CASE

EXAMPLES = {
    "CARB_BETA": (CASE, [[50.0], [100.0]]),
    "CARB_COVER": (CASE, 50.0, 1.3),
    "CARB_DEPTH": (CASE, 50.0, "sd"),
    "CARB_LIFE": (CASE, 1.3),
    "CARB_PF": (CASE, 50.0),
    "CARB_REMAINING": (CASE, 40.0, [[12.0], [15.0], [9.0], [17.0], [14.0]], 1.3),
    "CARB_RESISTANCE": ("CEM I", 0.45, "mean"),
    "CARB_VERDICT": (CASE, 50.0, 1.3),
}
