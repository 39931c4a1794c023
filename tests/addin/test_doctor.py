"""The doctor's logic. A made-up registry and the VBA interpreter stand in for Windows and Excel."""

import contextlib
from pathlib import Path

import pytest

from spanlife.addin.excel import checklist, doctor, policies
from spanlife.addin.tools import self_test
from spanlife.templates.documents.document import open_document
from support.vba import Excel

CHILDREN, WIN32 = "d4f940ab-401b-4efc-aadc-ad5f3c50688a", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
RULES = r"Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
POLICY, OWN, INTUNE = rf"Policies\{RULES}", rf"Software\{RULES}", "Policy Manager"
FINE = "No setting that is known"


def findings(keys):
    def read(hive, path):
        for key, values in keys.items():
            if path.endswith(key):
                if values is None:
                    raise PermissionError
                return values
        return {"": r"C:\Office\EXCEL.EXE"} if path.endswith("excel.exe") else {}

    return [*policies.settings(read)]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, FINE),
        ({"excel.exe": {"": r"C:\Program Files\WindowsApps\EXCEL.EXE"}}, "Microsoft Store"),
        ({"DisabledItems": {"1": r"c:\spanlife.xlam".encode("utf-16-le")}}, "has disabled"),
        ({r"Excel\Security": {"requireaddinsig": 1}}, "only signed"),
        ({"Trusted Locations": {"alllocationsdisabled": 1}}, "Trusted locations are off"),
        ({POLICY: {CHILDREN: "1"}}, f"{CHILDREN}, from Group Policy"),
        ({POLICY: {WIN32: "6"}}, f"{WIN32}, from Group Policy"),
        ({OWN: {WIN32: 1}}, "this computer's own settings"),
        ({INTUNE: {"asrrules": f"{CHILDREN}=2|{WIN32.upper()}=1"}}, f"{WIN32}, from Intune"),
        ({INTUNE: {"asrrules": f"{CHILDREN}=1"}}, f"{CHILDREN}, from Intune"),
        ({POLICY: {CHILDREN: "2"}, OWN: {CHILDREN: 1}}, FINE),  # only audited
    ],
)
def test_each_blocking_setting_is_named(keys, words):
    (finding,) = findings(keys)
    assert words in finding.text
    assert bool(finding.remedy) is (words != FINE)


def test_a_setting_that_cannot_be_read_is_not_called_ok():
    (finding,) = findings({INTUNE: None})
    assert str(finding).startswith("NOT TRIED")


def test_the_log_that_the_vba_writes_is_understood():
    def openings():
        return [str(finding).split()[0] for finding in doctor.logged(app.windows.log)]

    assert [finding.tried for finding in doctor.logged("")] == [False]
    app = Excel()
    assert openings() == ["OK", "NOT"]
    app.evaluate("Y_95(1)")
    assert openings() == ["OK", "OK"]
    app.windows.refusal = "Access is denied."
    app.evaluate("Y_95(2)")
    assert openings() == ["OK", "PROBLEM"]
    assert "Access is denied." in [*doctor.logged(app.windows.log)][-1].text


def test_only_windows_has_an_excel_to_try(spanlife):
    assert "on Windows" in spanlife("doctor", "--excel").refusal


class StandIn:
    """Buttons run in the VBA interpreter, and Spanlife's own calculator gives the cells."""

    def __init__(self, first):
        self.app = Excel(first)
        self.app.add_module(
            "Sub Enter(place, entry)\nRange(place).Formula = entry\nRange(place).Select\nEnd Sub\n"
            "Sub Shut(save)\nActiveWorkbook.Close save\nEnd Sub\n",
            name="Driver",
        )
        self._document = None

    def version(self):
        return "a stand-in"

    def run(self, macro, *arguments):
        self._document = None
        return self.app.run(macro, *arguments)

    def open(self, path):
        self._document = None
        self.app.open_file(path)

    def close(self, save=False):
        self.run("Shut", save)

    def workbook_name(self):
        return self.app.evaluate("ActiveWorkbook.Name")

    def enter(self, place, entry):
        self.run("Enter", place, entry)

    def recalculate(self):
        self._document = None

    def value(self, place):
        if self._document is None:
            self.app.workbook.vba_get("SaveCopyAs", [str(copy := Path("seen.xlsx").absolute())])
            self._document = open_document(copy)
        calculator = self._document.calculator
        sheet = calculator.book.sheets[self.app.evaluate("ActiveSheet.Name").lower()]
        area = calculator.named(place, sheet) or calculator._area(place, sheet)
        return calculator.value(area.sheet, area.top, area.left)


def followed(make):
    return [*checklist.follow(lambda first: contextlib.nullcontext(make(first)))]


@pytest.mark.usefixtures("scratch")
@pytest.mark.slow
def test_the_checklist_passes_on_the_stand_in(monkeypatch):
    monkeypatch.setattr(checklist, "TEMPLATES", ["anova"])
    no_constants = [check for check in self_test.CHECKS if "{" not in check[1]]
    monkeypatch.setattr(self_test, "CHECKS", no_constants)  # the calculator reads no {1,2}
    *tried, by_hand = followed(StandIn)
    assert [str(finding) for finding in tried if not str(finding).startswith("OK")] == []
    assert (len(tried), by_hand.tried) == (9, False)


class Unbound:
    """An Excel in which no formula calculates and no button does anything."""

    def __init__(self, first):
        pass

    def __getattr__(self, name):
        return lambda *arguments, **options: "#NAME?"


@pytest.mark.usefixtures("scratch")
def test_each_step_fails_by_itself_and_says_what_it_saw(monkeypatch):
    monkeypatch.setattr(checklist, "TEMPLATES", ["anova"])
    steps = followed(Unbound)[2:-1]
    assert len(steps) == 7
    assert all(finding.remedy and "#NAME?" in finding.text for finding in steps)


def test_with_no_add_in_or_no_excel_nothing_is_called_ok():
    class Bare(Unbound):
        def run(self, macro):
            raise RuntimeError("Cannot run the macro")

    def missing(first):
        raise OSError("Excel for Windows was not found.")

    for results in (followed(Bare), [*checklist.follow(missing)]):
        assert results[0].remedy
        assert not any(str(finding).startswith("OK") for finding in results)
