"""The working cells that check a form's inputs and its own formulas, and its verdict's cell."""

from collections.abc import Sequence

from spanlife.templates.forms import either_way, examples, first_screen, live
from spanlife.templates.forms.examples import Example
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.writing import frame, typed_over


class Checks:
    """One check a row: its words in column B, and the status so far in column H."""

    def __init__(self, sheet: Sheet, results: Sequence[str]) -> None:
        self._sheet, self._results = sheet, results
        self._status: str | None = None
        self._has_plain_formulas = False
        sheet.section(frame.WORKING)

    def _work(self, label: str, formula: str) -> str:
        row = self._sheet.take()
        self._sheet.page.put(f"A{row}", label, "working")
        self._sheet.page.formula(f"B{row}:G{row}", f"={formula}", "working")
        return f"$B${row}"

    def add(self, label: str, formula: str) -> str:
        """`formula` gives "OK", "Warning: …" or "Error: …". Returns its cell."""
        cell = self._work(label, formula)
        status = cell.replace("B", "H")
        running = live.so_far(self._status, cell)
        self._sheet.page.formula(status.replace("$", ""), f"={running}", "working")
        self._status = status
        return cell

    def add_ready(self) -> str:
        """Results wait for the checks so far. Returns the cell of their status."""
        status = self._status
        cell = self._work("Ready", f'OR({status}="OK",LEFT({status},7)="Warning")')
        self._sheet.page.name(live.READY_NAME, cell.replace("$", ""))
        return str(status)

    def add_shared(self, shared: live.Shared) -> None:
        formula = shared.packing
        if self._has_plain_formulas:
            formula = f"IF({live.WITHOUT_NAME},FALSE,{formula})"
        cell = self._work(f"Packed: {shared.key}", formula)
        self._sheet.page.name(shared.name, cell.replace("$", ""))

    def add_examples(self, offered: Sequence[Example]) -> tuple[list[str], list[str]]:
        """Returns formulas for the doubts that stop a pass, and for those that stop a fail too."""
        doubts, faults = [], []
        for words, group in examples.by_warning(offered).items():
            left = [self._work(f"Example: {e.label}", f"IFERROR({e.formula},FALSE)") for e in group]
            pairs = list(zip(left, group, strict=True))
            labels = "&".join(f'IF({cell},", {each.label}","")' for cell, each in pairs)
            before, after = words.split("{}")
            warning = f'"Warning: {before}"&MID({labels},3,999)&"{after}"'
            doubts.append(self.add("Examples", f'IF(OR({",".join(left)}),{warning},"OK")'))
            if decisive := [cell for cell, each in pairs if each.decisive]:
                faults.append(f'IF(OR({",".join(decisive)}),{doubts[-1]},"OK")')
        return doubts, faults

    def add_probe(self, names: Sequence[str]) -> None:
        """The cell that tells whether the add-in is absent."""
        page, row = self._sheet.page, self._sheet.take()
        page.put(f"A{row}", "No add-in", "working")
        page.formula(f"B{row}", f"={either_way.is_absent(names)}", "working")
        page.name(live.WITHOUT_NAME, f"B{row}")
        self._has_plain_formulas = True

    def add_verdict(
        self, verdict: str, of_inputs: str, doubts: Sequence[str], faults: Sequence[str]
    ) -> None:
        """The banner. Each doubt and fault is a formula that gives a warning, or "OK"."""
        gathered, cells = [], []
        for label, formulas in (("Doubt", doubts), ("Fault", faults)):
            rows = [self._work(label, formula) for formula in formulas]
            cells.append(rows)
            gathered.append(f"{rows[0]}:{rows[-1]}" if rows else '""')
        judged = f"SPANLIFE_VERDICT({verdict},{','.join(gathered)})"
        engine = first_screen.NEEDS_ADD_IN
        if self._has_plain_formulas:
            engine = either_way.WHICH
            judged = f"IF({live.WITHOUT_NAME},{either_way.plain_verdict(*cells)},{judged})"
        # Apart from the other checks, since the verdict's own formula reads those. LibreOffice
        # works this one out on opening, which must not set off a formula that needs the add-in.
        guarded = first_screen.VERDICT, *self._results
        is_spoiled = f"OR({','.join(typed_over.is_replaced(c, live.READY_NAME) for c in guarded)})"
        cell = self.add("Verdict", typed_over.check({"the verdict or a result": is_spoiled}))
        first_screen.add_verdict(self._sheet.page, judged, of_inputs, engine, cell)

    def show(self, row: int) -> None:
        frame.input_check(self._sheet.page, row, str(self._status))
