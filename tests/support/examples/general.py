from support.tables import SHRP2

EXAMPLES = {
    "BULK_PERM": (1e-18, 0.1, 10.0, 0.4, "SI"),
    "FIB_BETA": (SHRP2, [[50.0], [100.0]]),
    "FIB_CHECK": (SHRP2, 1.0),
    "FIB_COVER": (SHRP2, 100.0, 1.5),
    "FIB_DMAX": (SHRP2, 100.0, 1.5),
    "FIB_LIFE": (SHRP2, 1.3),
    "FIB_PF": (SHRP2, [[50.0, 100.0]]),
    "FIB_PRESET": ("VDOT", "Northern", "fly ash", "carbon steel"),
    "FIB_VERDICT": (SHRP2, 100.0, 1.3),
    "PREDICTION_95": (4.0, 30.0, 2.0),
    "SPANLIFE_CHECK": ("Y95", 0.0),
    "SPANLIFE_CELLS": ("Error: Cover (row 19): Mean is blank.",),
    "SPANLIFE_PACK": ([["Cover", 2.5], ["Life", 100.0]],),
    "SPANLIFE_ROWS": (SHRP2, 3.0),
    "SPANLIFE_UNPACK": ("Packed: [[1.5,2],[3,4]]",),
    "SPANLIFE_VERDICT": ("Meets β ≥ 1.3 at 100 years", [["OK"], ["Check the cover."]], "OK"),
    "Y_95": (4.0, 30.0, 2.0),
}
