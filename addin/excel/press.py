"""What Excel says when a button is pressed, and the steps that it is sent back."""

from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from spanlife.core import InputError
from spanlife.templates.documents.document import Document, open_document
from spanlife.templates.writing.output import free_name

_LONGEST_MESSAGE = 1000  # a message box cuts off what is longer


class Step(NamedTuple):
    verb: str
    sheet: str = ""
    address: str = ""
    value: str | float = ""

    @classmethod
    def message(cls, verb: str, text: str) -> "Step":
        if len(text) > _LONGEST_MESSAGE:
            text = text[: _LONGEST_MESSAGE - 40].rpartition(" ")[0] + "… and more."
        # A message box can show only the computer's code page.
        for symbol, words in (("β", "beta"), ("≥", ">="), ("−", "-"), ("α", "alpha"), ("Δ", "d")):
            text = text.replace(symbol, words)
        return cls(verb, value=text)


@dataclass(frozen=True)
class Press:
    """What Excel says of the moment. `answers` holds one line per question answered so far."""

    button: str
    snapshot: str
    workbook_folder: str
    default_folder: str
    sheet: str
    cell: str
    answers: str
    open_files: str = ""  # one a line

    @property
    def workbook(self) -> Path:
        if not self.snapshot:
            raise InputError("Open a workbook first. If it is in Protected View, enable editing.")
        return Path(self.snapshot)

    def answered(self) -> list[str]:
        """The answers to this button's questions so far."""
        return [line.strip() for line in self.answers.split("\n") if line]

    def document(self) -> Document:
        """The sheet in front if it holds inputs, and otherwise the workbook's own."""
        document = open_document(self.workbook, self.sheet or None, fresh=True)
        return document if document.table() else replace(document, sheet=None)

    def open_names(self) -> set[str]:
        """The names of the open workbooks, in lower case. Excel will not open a second of one."""
        return {PureWindowsPath(file).name.casefold() for file in self.open_files.splitlines()}

    def new_file(self, name: str) -> Path:
        """Beside the workbook, unless that is unsaved, online or in a read-only folder."""
        for folder in map(Path, (self.workbook_folder, self.default_folder)):
            if folder.is_absolute() and _is_writable(folder):
                return free_name(folder / name, self.open_names())
        return free_name(Path.home() / name, self.open_names())


def _is_writable(folder: Path) -> bool:
    probe = free_name(folder / ".spanlife-probe")
    try:
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError:
        return False
    return True
