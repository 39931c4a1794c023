"""What Excel's settings and IT's policies, in the registry, stand in the way of."""

import sys
from collections.abc import Callable, Iterator
from typing import Any

from spanlife.addin.installed_files import Finding

Registry = Callable[[str, str], dict[str, Any]]
"""A key's values, by their names in lower case. Raises PermissionError if it is not for users."""

ASK_IT = "Ask IT to allow Spanlife. Until then, drop a saved workbook on Report.cmd."
_EXCEL = r"Microsoft\Office\16.0\Excel"
_DEFENDER = r"Microsoft\Windows Defender"
_RULES = rf"{_DEFENDER}\Windows Defender Exploit Guard\ASR\Rules"
# Microsoft, "Attack surface reduction rules reference".
_STOPS = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Office from starting other programs, and so Python",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "macros from calling Windows, as the add-in must",
}
_BLOCK, _WARN = "1", "6"


def excel_program(read: Registry) -> str:
    key = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    return str({**read("HKCU", key), **read("HKLM", key)}.get("", "")).strip('"')


def settings(read: Registry) -> Iterator[Finding]:
    unread = []

    def read_if_allowed(hive: str, key: str) -> dict[str, Any]:
        try:
            return read(hive, key)
        except PermissionError:
            unread.append(rf"{hive}\{key}")
            return {}

    problems = [*_office(read_if_allowed), *_defender(read_if_allowed)]
    yield from problems
    if unread:
        yield Finding(f"Some settings, which only IT may read: {unread[0]}.", tried=False)
    elif not problems:
        yield Finding("No setting that is known to block the add-in was found.")


def _defender(read: Registry) -> Iterator[Finding]:
    listed = read("HKLM", rf"Software\Policies\{_DEFENDER}\Policy Manager").get("asrrules", "")
    pairs = (entry.partition("=") for entry in str(listed).lower().split("|"))
    sources = {  # the first that names a rule overrides those after it
        "Group Policy": read("HKLM", rf"Software\Policies\{_RULES}"),
        "Intune": {rule.strip("{} "): mode.strip() for rule, _, mode in pairs},
        "this computer's own settings": read("HKLM", rf"Software\{_RULES}"),
    }
    for rule, what in _STOPS.items():
        modes = ((name, str(rules[rule])) for name, rules in sources.items() if rule in rules)
        source, mode = next(modes, ("", ""))
        if mode in (_BLOCK, _WARN):
            words = f"Microsoft Defender stops {what}, unless IT has excluded Spanlife."
            yield Finding(f"{words} That is rule {rule}, from {source}.", ASK_IT)


def _office(read: Registry) -> Iterator[Finding]:
    def setting(hive: str, key: str) -> dict[str, Any]:
        return {**read(hive, rf"Software\{key}"), **read(hive, rf"Software\Policies\{key}")}

    excel = excel_program(read)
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
        (security.get("disablealladdins") == 1, "Excel is set to disable all add-ins.", ASK_IT),
        (security.get("requireaddinsig") == 1, "Excel loads only signed add-ins.", ASK_IT),
        (
            setting("HKCU", rf"{_EXCEL}\Security\Trusted Locations").get("alllocationsdisabled")
            == 1,
            "Trusted locations are off, so Excel does not trust its start-up folder.",
            ASK_IT,
        ),
        (
            any(
                setting(h, r"Microsoft\Office\16.0\Common").get("vbaoff") == 1
                for h in ("HKCU", "HKLM")
            ),
            "VBA is turned off for Office.",
            ASK_IT,
        ),
    )
    yield from (Finding(text, remedy) for present, text, remedy in problems if present)


def _as_text(item: Any) -> str:
    return item.decode("utf-16-le", "ignore") if isinstance(item, bytes) else str(item)


def read_key(hive: str, key: str) -> dict[str, Any]:
    if sys.platform != "win32":
        return {}
    import winreg

    root = winreg.HKEY_CURRENT_USER if hive == "HKCU" else winreg.HKEY_LOCAL_MACHINE
    try:
        with winreg.OpenKey(root, key) as opened:
            values = [winreg.EnumValue(opened, i) for i in range(winreg.QueryInfoKey(opened)[1])]
    except FileNotFoundError:
        return {}
    return {name.lower(): value for name, value, _ in values}
