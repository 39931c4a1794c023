"""Editing a workbook's XML in place, so that all that is not edited survives exactly.

Loading and saving through a spreadsheet library would drop text boxes, spills and more.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from typing import Any

from defusedxml import ElementTree

from spanlife.core import InputError

WORKBOOK = "xl/workbook.xml"
_RELATIONS = "xl/_rels/workbook.xml.rels"


class Package:
    """The parts of a workbook that has already been read, and so is within the size limits."""

    def __init__(self, data: bytes, name: str) -> None:
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as source:
                self.parts = {part: source.read(part) for part in source.namelist()}
            targets = {r.get("Id"): r.get("Target", "") for r in self._children(_RELATIONS)}
            sheets = next(e for e in self._children(WORKBOOK) if e.tag.endswith("}sheets"))
            self.sheets = {
                sheet.get("name", "").lower(): posixpath.join("/xl", targets[value])[1:]
                for sheet in sheets
                for key, value in sheet.items()
                if key.endswith("}id")
            }
            plain = all(re.search("<(work|chart)sheet", self.text(p)) for p in self.sheets.values())
        except (zipfile.BadZipFile, KeyError, StopIteration, ValueError):
            plain = False
        if not plain:
            raise InputError(f"{name} is not an ordinary .xlsx workbook. Save it as one in Excel.")

    def _children(self, part: str) -> list[Any]:
        return list(ElementTree.fromstring(self.parts[part]))

    def text(self, part: str) -> str:
        return self.parts[part].decode("utf-8")

    def replace(self, part: str, pattern: str, new: str | Callable[[re.Match[str]], str]) -> None:
        self.parts[part] = re.sub(pattern, new, self.text(part), flags=re.DOTALL).encode("utf-8")

    def remove(self, stem: str) -> None:
        """Drops the workbook's parts whose names hold `stem`, and the entries that list them."""
        self.parts = {name: data for name, data in self.parts.items() if stem not in name}
        self.replace(_RELATIONS, rf"<Relationship\b[^>]*{stem}[^>]*/>", "")
        self.replace("[Content_Types].xml", rf"<Override\b[^>]*{stem}[^>]*/>", "")

    def drop_unused_links(self) -> None:
        """Links to other files are numbered, so they go only when none is referred to."""
        others = [
            name for name in self.parts if name.endswith(".xml") and "externalLink" not in name
        ]
        if not any(re.search(rb"\[\d+\][^<>\[\]]*!", self.parts[name]) for name in others):
            self.remove("externalLink")
            self.replace(WORKBOOK, r"<externalReferences>.*?</externalReferences>", "")

    def close(self) -> bytes:
        out = io.BytesIO()
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as package:
            for name, data in self.parts.items():
                package.writestr(name, data)
        return out.getvalue()
