"""Draws the manual's pictures from the worked examples: `python tests/pictures.py`.

It needs LibreOffice for the sheets, and poppler.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image, ImageChops

sys.path.insert(0, str(Path(__file__).parent))

from spanlife.addin.cli import main as spanlife
from support.inventories import write_lines
from support.workbooks import ROOT, template, through_libreoffice

DPI, FOOTER = 100, 70  # the footer is in pixels
FIRST_SHEETS = (
    "alternatives", "assessment", "bridge", "carbonation", "chloride", "climate", "condition",
    "delamination", "design-tables", "factorial", "freeze-thaw", "lnec", "sensitivity", "transport",
)  # fmt: skip


def page_with(pdf, words):
    text = subprocess.check_output(["pdftotext", pdf, "-"], text=True)
    return next(number for number, page in enumerate(text.split("\f"), 1) if words in page)


def draw(name, pdf, words="", share=1.0):
    """The top `share` of the first page that has these words, without footer and margins."""
    number, stem = str(page_with(pdf, words)), pdf.with_suffix("")
    options = ["-r", str(DPI), "-f", number, "-l", number, "-png", "-singlefile"]
    subprocess.run(["pdftoppm", *options, pdf, stem], check=True)
    page = Image.open(stem.with_suffix(".png")).convert("RGB")
    page = page.crop((0, 0, page.width, round(share * (page.height - FOOTER))))
    page = page.crop(ImageChops.invert(page).getbbox())
    page.quantize(64).save(ROOT / "docs" / f"{name}.png", optimize=True)


def pdf_of(command, path, folder):
    pdf, workbook = (folder / f"{path.stem}-report.{kind}" for kind in ("pdf", "xlsx"))
    assert spanlife([command, str(path), "-o", str(workbook), "--pdf", str(pdf)]) == 0
    return pdf


def made_up_inventory(path, count=900):
    random = np.random.default_rng(1)
    lines = ["Structure,Year built,Deck rating,Owner,District,Latitude,Longitude,Deck area (ft²)"]
    for number in range(1, count + 1):
        age, north, east = random.integers(2, 85), random.uniform(38, 40), random.uniform(-82, -79)
        rating = int(np.clip(round(8.4 - age / 30 + random.normal(0, 0.8)), 3, 9))
        owner = random.choice(["State", "County", "City"], p=[0.6, 0.3, 0.1])
        place = f"{int(east + 83)},{north:.3f},{east:.3f}"
        area = round(random.lognormal(8.3, 0.7))
        lines.append(f"Made-up {number},{2026 - age},{rating},{owner},{place},{area}")
    return write_lines(path, *lines)


def main(folder):
    pdfs = through_libreoffice([*map(template, FIRST_SHEETS)], folder, "pdf")
    for name, pdf in zip(FIRST_SHEETS, pdfs, strict=True):
        draw(f"{name}-sheet", pdf)
    draw("cracks-sheet", folder / "assessment.pdf", "Intact permeability")
    report = pdf_of("run", template("assessment"), folder)
    draw("options-report", report, "Years until", 0.76)
    draw("cores-report", report, "Measured less fitted")
    draw("report", pdf_of("run", template("chloride"), folder))
    draw("inventory-report", pdf_of("batch", made_up_inventory(folder / "decks.csv"), folder))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
