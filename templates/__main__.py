"""For maintainers: `python -m spanlife.templates FOLDER` regenerates the committed templates, and
adds their formulas to the list of those that have been released.
"""

import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

from spanlife.templates.catalog import TEMPLATES, template_of
from spanlife.templates.documents.document import INPUTS_NAME, Document
from spanlife.templates.documents.own_formulas import OwnFormulas, among_formulas, released
from spanlife.templates.documents.typed_over import calculated
from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs.reading.workbook import read_workbook


def digests_in(document: Document) -> Iterator[str]:
    own = OwnFormulas(document, is_new=True)
    cells = [*calculated(own, template_of(document).computed_columns(document))]
    if table := document.area(INPUTS_NAME):
        cells += [(INPUTS_NAME, place) for place in among_formulas(table)]
    yield from filter(None, (own.digest(section, place) for section, place in cells))
    yield from map(own.section_digest, own.sections)
    yield from map(own.name_digest, (*own.singles, *own.sections))


def regenerate(folder: Path) -> None:
    digests = set(released())
    for name, template in TEMPLATES.items():
        for place, example in ((folder, False), (folder / "examples", True)):
            us, si = (template.build(system, example) for system in ("US", "SI"))
            (place / f"{name}.xlsx").write_bytes(us)
            for data in (us, si):
                digests.update(digests_in(Document(Calculator(read_workbook(data, name)))))
    listed = textwrap.fill(" ".join(sorted(digests)), 100)
    (folder / "documents" / "own_formulas.txt").write_text(f"{listed}\n", "ascii")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    regenerate(Path(sys.argv[1]))
