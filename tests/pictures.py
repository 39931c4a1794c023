"""Draws the manual's pictures, through LibreOffice: `python tests/pictures.py`."""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageChops

sys.path.insert(0, str(Path(__file__).parent))

from support.workbooks import ROOT, template, through_libreoffice

DPI, FOOTER = 100, 70  # the footer is in pixels


def picture(pdf, path):
    """The first page, without its footer and margins."""
    command = ["pdftoppm", "-r", str(DPI), "-png", "-singlefile", pdf, pdf.with_suffix("")]
    subprocess.run(command, check=True)
    page = Image.open(pdf.with_suffix(".png")).convert("RGB")
    page = page.crop((0, 0, page.width, page.height - FOOTER))
    page.crop(ImageChops.invert(page).getbbox()).quantize(64).save(path, optimize=True)


def main(names):
    with tempfile.TemporaryDirectory() as folder:
        pdfs = through_libreoffice([*map(template, names)], Path(folder), "pdf")
        for name, pdf in zip(names, pdfs, strict=True):
            picture(pdf, ROOT / "docs" / f"{name}-sheet.png")


if __name__ == "__main__":
    main(
        sys.argv[1:] or [path.stem.removesuffix("-sheet") for path in ROOT.glob("docs/*-sheet.png")]
    )
