from spanlife.addin.validation.cases.lnec import paper_case
from spanlife.udfs import LNEC_TABLE

WHOLE = LNEC_TABLE(paper_case(), "XS1", "CEM I")
MIXES = [
    ["Mix", "Cement", "Test age (days)", "D0 (1e-12 m²/s)"],
    ["Fly ash", "50% fly ash", 28.0, 17.1],
]
EXAMPLES = {
    "LNEC_BETA": (WHOLE, [[25.0], [50.0]]),
    "LNEC_COVER": (WHOLE, 50.0, 1.5),
    "LNEC_LIFE": (WHOLE, 1.5),
    "LNEC_MIXES": (MIXES, paper_case(), "XS1", "Normal", 50.0, 1.5),
    "LNEC_PF": (WHOLE, 50.0),
    "LNEC_PROVISIONS": (paper_case(), "XS3", "CEM I", 100.0),
    "LNEC_RESISTIVITY": (30.0, 60.0, 100.0, 50.0, "SI"),
    "LNEC_TABLE": (paper_case(), "XS2", "CEM III", "In water"),
    "LNEC_VERDICT": (paper_case(), "XS1", "CEM I", "Normal", 10.0, 1.5, MIXES),
}
