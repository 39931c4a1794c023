"""The one list that is kept by hand: where each worksheet function lives, its task and its source.

With it, a cell's first call loads only its own model.
"""

_BY_MODULE = {
    "bridge.functions": "BRIDGE_DESIGN RAPID_TEST",
    "carbonation.functions": (
        "CARB_BETA CARB_COVER CARB_DEPTH CARB_LIFE CARB_PF CARB_REMAINING CARB_RESISTANCE "
        "CARB_VERDICT"
    ),
    "packing": "SPANLIFE_PACK SPANLIFE_UNPACK",
    "check": "SPANLIFE_CELLS SPANLIFE_CHECK SPANLIFE_ROWS SPANLIFE_VERDICT",
    "chloride.functions": (
        "FIB_BETA FIB_CHECK FIB_COVER FIB_DMAX FIB_LIFE FIB_PF FIB_PRESET FIB_VERDICT"
    ),
    "climate.functions": "CLIMATE_MONTHLY CLIMATE_SUMMARY",
    "network.markov": "MARKOV_FIT MARKOV_FORECAST MARKOV_INTERVALS MARKOV_PF MARKOV_YEARS",
    "network.regression": "RATING_FIT RATING_FORECAST RATING_YEARS",
    "cracks.functions": "BULK_PERM CRACK_FACTOR CRACK_SENSITIVITY",
    "decision.functions": "DECK_CONDITION DECK_OPTIONS",
    "field_data.half_cell": "HALF_CELL",
    "delamination.ages": "DELAM_ATTWOOD DELAM_THRESHOLD DELAM_YEAR FIB_DAMAGE FIB_DAMAGE_YEAR",
    "delamination.excursions": "DELAM_FRACTION DELAM_PF DELAM_STATS DELAM_TABLE",
    "delamination.surveys": "DELAM_FIT DELAM_SCALE",
    "field_data.small_sample": "PREDICTION_95 Y_95 Y_QUANTILE",
    "freeze_thaw.by_arguments": (
        "FREEZE_BETA FREEZE_FIT_PF FREEZE_PF FREEZE_SPACING POWERS_PERM POWERS_POROSITY "
        "POWERS_SPACING"
    ),
    "freeze_thaw.by_table": (
        "FREEZE_MAP FREEZE_MIXES FREEZE_PROVISIONS FREEZE_SENSITIVITY FREEZE_SUMMARY FREEZE_VERDICT"
    ),
    "cost.functions": "LCC_COMPARE",
    "diffusion.initiation": "INITIATION_BETA INITIATION_PF INITIATION_PROFILE INITIATION_YEARS",
    "propagation": "PROP_CRACKING PROP_DAMAGE PROP_TIMELINE PROP_WIDENING PROP_WIDTH",
    "diffusion.repairs": "REPAIR_LATEST REPAIR_LIFE REPAIR_SCHEDULE",
    "lnec.functions": (
        "LNEC_BETA LNEC_COVER LNEC_LIFE LNEC_MIXES LNEC_PF LNEC_PROVISIONS LNEC_RESISTIVITY "
        "LNEC_TABLE LNEC_VERDICT"
    ),
    "mix": "FORMATION_FACTOR MIX_PROPERTIES PORE_SOLUTION",
    "chloride.design_tables": "FIB_COVER_TABLE FIB_DMAX_TABLE",
    "factorial.functions": (
        "FACTORIAL_ANOVA FACTORIAL_EFFECTS FACTORIAL_LAMBDA FACTORIAL_RESIDUALS FACTORIAL_RUNS"
    ),
    "sensitivity.functions": "SENS_IMPORTANCE SENS_SOBOL SENS_SWEEP SENS_TORNADO",
    "field_data.lab_tests": "AGING_FIT MIGRATION_NT492",
    "field_data.profiles": "CHLORIDE_CORES CHLORIDE_FIT CHLORIDE_RESIDUALS",
    "field_data.remaining_life": (
        "FIB_CORES REMAINING_LIFE UPDATED_BETA UPDATED_INPUTS UPDATED_VERDICT"
    ),
    "field_data.samples": "SAMPLE_FIT SAMPLE_GAIN SAMPLE_PLAN SAMPLE_ROW",
    "transport.functions": "TRANSPORT_CONDUCTIVITY TRANSPORT_SCREEN",
}
SOURCES = {
    "bridge": "Khan and Alhasan (2023), §3.3; Smith, Kurtis and Tien (2018); Snyder (2003), §2.6.",
    "carbonation": "fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 23 to 26.",
    "check": "that of the function or the verdict that it is given.",
    "chloride": "fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 19 to 22.",
    "climate": "fib Bulletin 34's wet day, of 2.5 mm or more.",
    "cost": "the Life-365 method, as in Khan and Alhasan (2023), §3.1.",
    "cracks": "Snyder (2003), §3.",
    "decision": "fib Bulletin 34 and the Life-365 method, as in Khan and Alhasan (2023), §3.",
    "delamination": "Fenton (1994).",
    "diffusion": "the Life-365 method, as in Khan and Alhasan (2023), §3.1.",
    "factorial": "Khan and Alhasan (2023), §4.2.",
    "field_data": "ASTM C1556 and NT Build 492, as in Khan and Alhasan (2023); Snyder (2003), §4.",
    "freeze_thaw": "Smith, Kurtis and Tien (2018).",
    "lnec": "LNEC E465 and E464, as in Faustino et al. (2016).",
    "mix": "Snyder (2003), §5.",
    "network": "Khan and Alhasan (2023), §2.1 and §2.2.",
    "packing": "that of the table that it is given.",
    "propagation": "Khan and Alhasan (2023), §2.3.",
    "sensitivity": "that of the model whose table it is given.",
    "transport": "Snyder (2003), §5.",
}
MODULE_OF = {
    name: f"spanlife.udfs.{module}"
    for module, names in _BY_MODULE.items()
    for name in names.split()
}
_TASKS = {
    "Design for salt": "chloride bridge lnec climate",
    "Carbonation": "carbonation",
    "Freezing": "freeze_thaw",
    "Assess a deck": "decision field_data.remaining_life field_data.half_cell",
    "Cores and tests": "field_data cracks mix",
    "Damage": "delamination propagation",
    "Costs and repairs": "cost diffusion",
    "Ratings": "network",
    "What matters most": "sensitivity factorial",
    "Walls in water": "transport",
    "Checks": "check packing",
}
TASKS = tuple(_TASKS)
_TASK_OF_MODULE = {each: task for task, modules in _TASKS.items() for each in modules.split()}


def task_of(name: str) -> str:
    """The group of a function, in the manual and in Excel's Function Wizard."""
    module = MODULE_OF[name].removeprefix("spanlife.udfs.")
    return _TASK_OF_MODULE.get(module) or _TASK_OF_MODULE[module.partition(".")[0]]


def category_of(name: str) -> str:
    """Excel takes up to 32 characters."""
    return f"Spanlife: {task_of(name)}"
