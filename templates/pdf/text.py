"""Type for the PDF. A user's text is only ever drawn, and never read as markup."""

import unicodedata
from functools import lru_cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from spanlife.templates.writing.styles import GREY, NAVY

PLAIN, BOLD = "DejaVuSansCondensed", "DejaVuSansCondensed-Bold"
BODY, SMALL = 10, 9  # points: prose; and tables, charts and the footer
WIDTH = 504  # points between the margins
_FOLDER = Path(__file__).with_name("fonts")

for _name in (PLAIN, BOLD):
    pdfmetrics.registerFont(TTFont(_name, str(_FOLDER / f"{_name}.ttf")))
_DRAWABLE = pdfmetrics.getFont(PLAIN).face.charToGlyph

_BODY = ParagraphStyle("body", fontName=PLAIN, fontSize=BODY, leading=13.5, spaceAfter=5)
_HEADING = ParagraphStyle("heading", _BODY, fontName=BOLD, textColor=NAVY)
STYLES = {
    "body": _BODY,
    "note": ParagraphStyle("note", _BODY, textColor=GREY),
    "item": ParagraphStyle("item", _BODY, leftIndent=16, firstLineIndent=-16),
    "title": ParagraphStyle("title", _HEADING, fontSize=18, leading=22),
    "section": ParagraphStyle("section", _HEADING, fontSize=13, leading=17, spaceBefore=14),
    "heading": ParagraphStyle("small heading", _HEADING, spaceBefore=9, spaceAfter=3),
}


def drawable(text: str) -> str:
    """A letter that the font lacks is given by its number, so that it is not lost unseen."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


def _letter(letter: str) -> str:
    if letter == "\n" or (letter.isprintable() and ord(letter) in _DRAWABLE):
        return letter
    if letter.isspace():
        return " "
    return f"[U+{ord(letter):04X}]" if letter.isprintable() else ""


def paragraph(text: str, style: str = "body", label: str = "") -> Any:
    """`label` opens it, in bold."""
    opening = f'<font name="{BOLD}">{escape(drawable(label))}.</font> ' if label else ""
    return Paragraph(opening + escape(drawable(text)).replace("\n", "<br/>"), STYLES[style])


@lru_cache(maxsize=20_000)
def width_of(text: str, font: str = PLAIN, size: float = SMALL) -> float:
    return float(pdfmetrics.stringWidth(text, font, size))


def wrapped(text: str, width: float, font: str = PLAIN, size: float = SMALL) -> list[str]:
    """Lines no wider than `width`. A word that is too long for one is cut."""
    lines = []
    for given in text.split("\n"):
        line = ""
        for word in given.split():
            if line and width_of(f"{line} {word}", font, size) <= width:
                line += f" {word}"
                continue
            lines += [line] if line else []
            *whole, line = _pieces(word, width, font, size)
            lines += whole
        lines.append(line)
    return lines


def _pieces(word: str, width: float, font: str, size: float) -> list[str]:
    if width_of(word, font, size) <= width:
        return [word]
    pieces, used = [""], 0.0
    for letter in word:
        own = width_of(letter, font, size)
        if pieces[-1] and used + own > width:
            pieces, used = [*pieces, ""], 0.0
        pieces[-1] += letter
        used += own
    return pieces
