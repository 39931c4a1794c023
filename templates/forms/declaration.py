"""What a template declares. Its layout, its reading and its report all follow from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from spanlife.core.progress import Progress
from spanlife.templates.documents.document import Document
from spanlife.templates.forms import first_screen
from spanlife.templates.forms.entries import Entries
from spanlife.templates.forms.examples import Example
from spanlife.templates.forms.inputs import Block
from spanlife.templates.forms.live import Shared
from spanlife.templates.forms.outputs import Display, Findings
from spanlife.templates.forms.sheet import Sheet
from spanlife.udfs.reading.cells import Grid


@dataclass(frozen=True)
class WithoutAddIn:
    """Plain formulas for a form. `results` has the name of each result's cell, by its key, and
    `curve` those of the curve's second column.

    `write` lays them out, and also names plain_check, plain_finding, plain_doubt and plain_fault.
    """

    write: Callable[[Sheet, str], None]
    results: Mapping[str, str]
    curve: Sequence[str]


@dataclass(frozen=True)
class Declaration:
    """`inputs` and `live` take "US" or "SI". Formulas refer to the inputs by their names.

    `checks` are formulas that give "OK", "Warning: …" or "Error: …"; live cells wait for them.
    `read_case` checks the entries quickly, and returns anything that has `warnings`.
    `plain` names the table that a CSV file stands for, the settings keeping their first values.
    The live verdict counts the checks' warnings itself, unless `doubt_checks` asks for that.
    `own_cells` writes the cells that a form lays out itself, and gives a check of whether they
    were typed over. `inspect` looks at those cells in a filled workbook, and gives warnings.
    `inputs` hold the worked example. `starts_with` has the settings that a clean template changes.
    """

    name: str
    title: str  # in the menu, and on the first sheet's tab
    heading: str
    subtitle: str
    inputs: Callable[[str], Sequence[Block]]
    checks: Sequence[str]
    live: Callable[[str], Display]
    read_case: Callable[[Entries], Any]
    assess_case: Callable[[Any, Progress], Findings]
    footnote: str
    plain: str | None = None
    format: int = 2
    recognise: Callable[[Grid], int] | None = None  # for a plain file with labels of its own
    examples: Sequence[Example] = ()
    doubt_checks: bool = False
    menu_place: int = 99
    tab: str = ""  # the first sheet's, if it is not the title
    own_cells: Callable[[Sheet, str], str] | None = None
    inspect: Callable[[Document], Sequence[str]] = lambda document: ()
    without_add_in: WithoutAddIn | None = None
    starts_with: Mapping[str, Any] = field(default_factory=dict)
    widths: Sequence[float] = first_screen.WIDTHS
    shared: Sequence[Shared] = ()
