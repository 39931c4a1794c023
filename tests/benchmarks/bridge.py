"""A bridge of 50 elements against 50 single chloride assessments, and its PDF."""

import resource
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from spanlife.addin import actions
from spanlife.core import chloride
from spanlife.core.chloride.fib_reliability import solver_for
from spanlife.core.chloride.fib_terms import RECENT
from spanlife.core.progress import silent
from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.documents.document import open_document
from spanlife.udfs.bridge import tables
from support.bridges import PAIRS, varied
from support.workbooks import clean, fill


def timed(work, *arguments):
    began = time.perf_counter()
    return work(*arguments), time.perf_counter() - began


def singles(bridge):
    """The core's own call for each, on its own: nothing is left of the bridge's or another's."""
    for row in bridge.rows:
        RECENT.clear()
        solver_for.cache_clear()
        chloride.assess(tables.chloride_table(row), row.design.years + 1)  # past the cache


def main():
    form = TEMPLATES["bridge"]
    with tempfile.TemporaryDirectory() as folder:
        for seed, (label, pairs) in enumerate((("With no paired tests", []), ("With them", PAIRS))):
            path = fill(
                clean("bridge"), Path(folder, "a.xlsx"), **varied(50, seed), paired_tests=pairs
            )
            document = open_document(path)
            RECENT.clear()
            filled, reading = timed(form.read, document)
            run, assessing = timed(form.assess, filled, silent)
            whole, peer = reading + assessing, timed(singles, filled.case)[1]
            drawing = timed(actions.as_pdf, form, run)[1]
            print(f"{label}: {whole:.1f} s, or {whole / peer:.2f} of 50 singles (target 2 at most)")
            print(
                f"  Its PDF: {drawing:.1f} s, or {drawing / whole:.2f} of that (target 5 at most)"
            )
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"Peak memory: {peak:.0f} MB (target under 400)")


if __name__ == "__main__":
    main()
