"""What to test once the bridge is in service."""

from spanlife.core.chloride.preset_tables import CITATION
from spanlife.templates import forms


def monitoring(sheet: str = "") -> forms.Table:
    return forms.Table(
        "monitoring",
        "Monitoring schedule",
        ("Measure", "By", "As Life-365 advises", "As SHRP2 advises"),
        (
            (
                "Surface chloride",
                "ASTM C1152, AASHTO T 260, NT Build 208 or FM 5-516",
                "Years 0 and 2, then every 5 years",
                "Every 10 to 20 years",
            ),
            (
                "Diffusion coefficient",
                "ASTM C1556 or NT Build 492",
                "Years 0 and 1, then every 5 years",
                "Every 10 to 20 years",
            ),
        ),
        ("@",),
        f"{CITATION}, Table 3-7. Give the results to the assessment template.",
        sheet,
        spans=(1, 3, 3, 1),
    )
