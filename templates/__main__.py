"""For maintainers: `python -m spanlife.templates FOLDER` regenerates the committed templates, and
adds their formulas to the list of those that have been released.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from spanlife.templates.catalog import TEMPLATES, template_of
from spanlife.templates.documents.document import INPUTS_NAME, open_document
from spanlife.templates.documents.own_formulas import digest, released
from spanlife.templates.documents.typed_over import among_formulas, calculated
from spanlife.udfs.reading.workbook import Formula


def digests_in(path: Path) -> Iterator[str]:
    document = open_document(path)
    form = template_of(document)
    cells = [*calculated(document, form.computed_columns(document))]
    if table := document.area(INPUTS_NAME):
        cells += [(INPUTS_NAME, place) for place in among_formulas(table)]
    for part, (sheet, row, column) in cells:
        if isinstance(cell := sheet.cells.get((row, column)), Formula):
            yield digest(form.name, part, cell.text)


def regenerate(folder: Path) -> None:
    digests = set(released())
    for name, template in TEMPLATES.items():
        for place, example in ((folder, False), (folder / "examples", True)):
            (place / f"{name}.xlsx").write_bytes(template.build(example=example))
            digests.update(digests_in(place / f"{name}.xlsx"))
    listed = "".join(f"{each}\n" for each in sorted(digests))
    (folder / "documents" / "own_formulas.txt").write_text(listed, "ascii")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    regenerate(Path(sys.argv[1]))
