"""Why cells do not calculate in Excel."""

from collections.abc import Iterator
from pathlib import Path

from spanlife.addin.excel import probe, protocol
from spanlife.addin.excel.install import ADD_IN, Places, places
from spanlife.addin.excel.policies import ASK_IT, read_key, settings
from spanlife.addin.installed_files import Finding

EXCEL_NOT_TRIED = Finding(
    'Excel itself. To try it, double-click Check Excel.cmd, or run "spanlife doctor --excel".',
    tried=False,
)
_REINSTALL = 'Close Excel, then run Install.cmd or "spanlife install".'
_SHRP2_BETA = 1.3402


def examine() -> Iterator[Finding]:
    """All that can be seen with no Excel running."""
    at = places()
    files = list(_files(at))
    yield from files
    yield from settings(read_key)
    if any(finding.remedy for finding in files):
        yield Finding("Starting Python, since files are missing or differ.", tried=False)
    else:
        yield _trial(at)
    yield from logged(at.log.read_text("mbcs", "replace") if at.log.exists() else "")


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


def logged(log: str) -> Iterator[Finding]:
    """What the add-in last wrote in its log, from inside Excel."""
    entries = [line.split("\t", 2) for line in log.splitlines() if line.count("\t") >= 2]
    loads = [time for time, kind, _ in entries if kind == protocol.LOG_LOADED]
    outcomes = (protocol.LOG_ANSWERED, protocol.LOG_FAILED, protocol.LOG_RESTARTED)
    calls = [entry for entry in entries if entry[1] in outcomes]
    if not entries:
        yield Finding(
            "Loading in Excel: the add-in's log is empty. If Excel has been started since you "
            "installed, it did not load the add-in.",
            tried=False,
        )
        return
    if loads:
        yield Finding(f"Excel loaded the add-in on {loads[-1]}.")
    if not calls:
        yield Finding("Calculating in Excel: the log shows no call to Python yet.", tried=False)
        return
    time, kind, words = calls[-1]
    if kind == protocol.LOG_FAILED:
        remedy = f"Mend any problem above, and start Excel again. If there is none: {ASK_IT}"
        yield Finding(f"In Excel, on {time}: {words}", remedy)
    elif kind == protocol.LOG_RESTARTED:
        yield Finding(f"Python stopped on {time}, and Excel started it again. {words}")
    else:
        yield Finding(f"Python answered Excel on {time}.")


def _trial(at: Places) -> Finding:
    try:
        call = probe.connect(at)
        beta = float(call("cell", "FIB_BETA", call("cell", "FIB_PRESET", "SHRP2")))
    except Exception as error:  # COM errors share no narrower base
        reason = str(error) if isinstance(error, OSError) else "It started, but did not answer."
        return Finding(f"Python does not start as it would for Excel. {reason}", _REINSTALL)
    words = f"Python starts outside Excel, through the same DLL: the SHRP2 case gives {beta:.3f}"
    if abs(beta - _SHRP2_BETA) > 0.001:
        return Finding(f"{words}, and should give {_SHRP2_BETA:.3f}.", _REINSTALL)
    return Finding(f"{words}.")
