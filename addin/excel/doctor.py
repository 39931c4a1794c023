"""Why cells do not calculate in Excel."""

import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from spanlife.addin.excel import probe
from spanlife.addin.excel.install import ADD_IN, Places, places
from spanlife.addin.installed_files import Finding

Registry = Callable[[str, str], dict[str, Any]]

_REINSTALL = 'Close Excel, then run Install.cmd or "spanlife install".'
_ASK_IT = "Ask IT to allow Spanlife. Until then, drop a saved workbook on Report.cmd."
_EXCEL = r"Microsoft\Office\16.0\Excel"
_DEFENDER = r"Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_CHILD_PROCESS_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"


def examine() -> Iterator[Finding]:
    at = places()
    files = list(_files(at))
    yield from files
    yield from settings(_read_key)
    if not any(finding.remedy for finding in files):
        yield _trial(at)


def _files(at: Places) -> Iterator[Finding]:
    if not at.add_in.exists():
        yield Finding("The add-in is not installed for this user.", _REINSTALL)
    elif at.add_in.read_bytes() != ADD_IN.read_bytes():
        yield Finding(
            "The installed add-in differs from this version's. That is expected if IT signed it.",
            f"Otherwise: {_REINSTALL}",
        )
    else:
        yield Finding(f"The add-in is in {at.add_in.parent}.")
    needed = [at.pointer, at.library(32), at.library(64)]
    if at.pointer.exists():
        needed.append(Path(at.pointer.read_text("mbcs").strip()))
    if missing := [str(path) for path in needed if not path.exists()]:
        cause = " Antivirus software may have removed it." if at.add_in.exists() else ""
        yield Finding(f"{missing[0]} is missing.{cause}", _REINSTALL)


def settings(read: Registry) -> Iterator[Finding]:
    """What Excel's settings and IT's policies stand in the way of. Names are in lower case."""

    def setting(hive: str, key: str) -> dict[str, Any]:
        return {**read(hive, rf"Software\{key}"), **read(hive, rf"Software\Policies\{key}")}

    program = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    excel = str({**read("HKCU", program), **read("HKLM", program)}.get("", ""))
    security = setting("HKCU", rf"{_EXCEL}\Security")
    disabled = read("HKCU", rf"Software\{_EXCEL}\Resiliency\DisabledItems").values()
    problems = (
        (not excel, "Excel for Windows was not found.", "Install it, or use Report.cmd."),
        (
            "windowsapps" in excel.lower(),
            "This Excel is from the Microsoft Store, and may not be able to start Python.",
            "Ask IT for the ordinary desktop Excel, or use Report.cmd.",
        ),
        (
            any("spanlife.xlam" in _as_text(item).lower() for item in disabled),
            "Excel has disabled the add-in, as it does after a crash.",
            "In Excel: File, Options, Add-ins, Manage Disabled Items, and enable it.",
        ),
        (security.get("disablealladdins") == 1, "Excel is set to disable all add-ins.", _ASK_IT),
        (security.get("requireaddinsig") == 1, "Excel loads only signed add-ins.", _ASK_IT),
        (
            setting("HKCU", rf"{_EXCEL}\Security\Trusted Locations").get("alllocationsdisabled")
            == 1,
            "Trusted locations are off, so Excel does not trust its start-up folder.",
            _ASK_IT,
        ),
        (
            any(
                setting(h, r"Microsoft\Office\16.0\Common").get("vbaoff") == 1
                for h in ("HKCU", "HKLM")
            ),
            "VBA is turned off for Office.",
            _ASK_IT,
        ),
        (
            str(setting("HKLM", _DEFENDER).get(_CHILD_PROCESS_RULE)) in ("1", "6"),
            "Microsoft Defender stops Office from starting other programs, and so Python.",
            _ASK_IT,
        ),
    )
    problems_seen = [Finding(text, remedy) for present, text, remedy in problems if present]
    yield from problems_seen or [Finding("No setting that is known to block the add-in was found.")]


def _as_text(item: Any) -> str:
    return item.decode("utf-16-le", "ignore") if isinstance(item, bytes) else str(item)


def _read_key(hive: str, key: str) -> dict[str, Any]:
    if sys.platform != "win32":
        return {}
    import winreg

    root = winreg.HKEY_CURRENT_USER if hive == "HKCU" else winreg.HKEY_LOCAL_MACHINE
    try:
        with winreg.OpenKey(root, key) as opened:
            values = [winreg.EnumValue(opened, i) for i in range(winreg.QueryInfoKey(opened)[1])]
    except OSError:
        return {}
    return {name.lower(): value for name, value, _ in values}


def _trial(at: Places) -> Finding:
    try:
        call = probe.connect(at)
        beta = call("cell", "FIB_BETA", call("cell", "FIB_PRESET", "SHRP2"))
        return Finding(f"Python starts as it would for Excel: the SHRP2 case gives {beta:.3f}.")
    except Exception as error:  # COM errors share no narrower base
        reason = str(error) if isinstance(error, OSError) else "It started, but did not answer."
        return Finding(f"Python does not start as it would for Excel. {reason}", _REINSTALL)
