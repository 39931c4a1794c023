"""Plain formulas in LibreOffice with no add-in: speed against a RAND() sheet, and then accuracy.

An argument gives the number of seeded designs for each model. With 0, only speed is measured.
"""

import itertools
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

import openpyxl
import xlsxwriter

sys.path.insert(0, str(Path(__file__).parents[1]))

from spanlife.core.chloride.preset_tables import VDOT
from spanlife.udfs import FIB_PRESET
from support.libreoffice import Calc
from support.plain import ROWS, errors_in_beta, filled, shown, with_add_in
from support.workbooks import NO_CHOICES, TEMPLATE, edit, every_option, named_cell

TRIALS = 5000


def write_peer(path):
    """VDOT's case, a trial a row. Each has its age at failure, which the curve counts."""
    book = xlsxwriter.Workbook(path)
    top, trials = book.add_worksheet("Top"), book.add_worksheet("Trials")
    top.write("D1", 2.1)
    top.write("E1", "=SQRT(LN(1+(0.3/D1)^2))")
    for row in range(1, 31):
        share = f'COUNTIF(Trials!I1:I{TRIALS},"<"&LN(A{row}))/{TRIALS}'
        top.write_row(row - 1, 0, [5 * row, f"=-NORMSINV({share})"])
    for r in range(1, TRIALS + 1):
        depth = f"((D{r}-0.5)/NORMSINV((A{r}-B{r})/(C{r}-B{r})/2))^2/2"
        rate = f"EXP(H{r}*(1/293-1/F{r}))*G{r}*31557600*0.0767^E{r}"
        cells = [
            "=BETAINV(RAND(),6.5,19.5,0.2,2)",
            "=MAX(NORMINV(RAND(),0.034,0.021),0)",
            "=LOGINV(RAND(),-0.0965,0.4157)",
            "=LOGINV(RAND(),LN(Top!$D$1)-Top!$E$1^2/2,Top!$E$1)",
            "=BETAINV(RAND(),5.8,3.867)",
            "=NORMINV(RAND(),287.26,8.17)",
            "=NORMINV(RAND(),27.9E-9,4.2E-9)",
            "=NORMINV(RAND(),4800,700)",
            f"=IF(C{r}<=A{r},99,LN({depth}/({rate}))/(1-E{r}))",
        ]
        trials.write_row(r - 1, 0, cells)
    book.close()


def speed(folder):
    ours, peer = shutil.copy(TEMPLATE, folder / "ours.xlsx"), folder / "peer.xlsx"
    write_peer(peer)
    cover = named_cell(openpyxl.load_workbook(ours), "cover_mean").coordinate
    calc, covers, seconds = Calc(folder / "profile", add_in=False), (2, 2.2, 2.4, 2.6, 2.1), []
    for path, title, cell in ((ours, "Chloride", cover), (peer, "Top", "D1")):
        calc.recalculated((path, [[title, cell, ["time", each]] for each in covers]))
        seconds.append(statistics.median(map(float, calc.printed.split())))
    print(f"File: {TEMPLATE.stat().st_size / 1e6:.2f} MB (target under 1)")
    print(f"An edit: {seconds[0]:.2f} s, or {seconds[0] / seconds[1]:.1f} RAND() sheets (target 1)")


def accuracy(label, paths, folder):
    errors, greener, refused = [], 0, 0
    for path, plain in zip(paths, shown(paths, folder), strict=True):
        exact = with_add_in(path)
        greener += plain["verdict"].startswith("Meets") > exact["verdict"].startswith("Meets")
        if exact["result_beta"] == "–":
            assert plain["result_beta"] == "–"
            refused += 1
        else:
            errors += errors_in_beta(plain, exact)
    near = max((error for error, beta in errors if abs(beta) <= 2), default=0)
    far = max((error for error, beta in errors if abs(beta) > 2), default=0)
    print(f"{label}: worst {near:.4f} to β 2, and {far:.4f} to 3; {greener} wrongly green")
    print(f"  {refused} refused by both", flush=True)


def other_presets(folder):
    """Every option at least once. What a source leaves to the project is filled in."""
    usual = {
        "Cover": 2.5,
        "Initial chloride": 0.05,
        "Binder content": 650,
        "Concrete density": 3900,
    }
    for number, (agency, chosen, _) in enumerate(every_option()):
        if agency != VDOT.name:
            rows = FIB_PRESET(agency, *chosen.values())
            own = {r[0]: {"mean": usual[r[0]]} for r in rows if r[3] is None and r[0] in usual}
            yield edit(folder / f"other{number}.xlsx", own, agency=agency, **NO_CHOICES | chosen)


def main(count):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        speed(folder)
        if not count:
            return
        options = [[o.name for o in VDOT.options[c]] for c in ("Region", "Mix", "Steel")]
        presets = [
            edit(folder / f"{number}.xlsx", region=region, mix=mix, steel=steel)
            for number, (region, mix, steel) in enumerate(itertools.product(*options))
        ]
        accuracy(f"{len(presets)} VDOT presets", presets, folder)
        others = [*other_presets(folder)]
        accuracy(f"{len(others)} designs from the other presets", others, folder)
        for model in ("chloride", "carbonation", "lnec"):
            paths = [
                filled(model, folder / f"{model}{s}.xlsx", ROWS[model](s)) for s in range(count)
            ]
            accuracy(f"{count} seeded {model} designs", paths, folder)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20)
