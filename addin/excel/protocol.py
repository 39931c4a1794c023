"""What the VBA and the Python agree on. The build writes these into the add-in."""

BRIDGE_MODULE = "spanlife.addin.excel.bridge"
# -I: no PYTHON… variable, user package or current folder can add code. The DLL fills in the id.
SERVER_ARGUMENTS = "-I -m spanlife.addin.excel.server $(CLSID)"
ERROR_MARK = "#SPANLIFE!"  # then Excel's four-digit error number, a space and the message
TABLE_LOST = "#SPANLIFE-TABLE!"  # the table of that number was given to an earlier Python
SPARE_ROWS = 2  # end a list of rows, because CallUDF would flatten a single row
NO_PYTHON, ESC_PRESSED = 1000, 18  # VBA's error numbers: ours, and Excel's

LOG_NAME = "add-in.log"  # each line has the time, one of these kinds and the words, between tabs
LOG_LOADED, LOG_ANSWERED, LOG_BOUND = "loaded", "answered", "bound"
LOG_RESTARTED, LOG_FAILED = "restarted", "failed"


def launch_command(interpreter: str) -> str:
    """As Loader.bas puts it together."""
    return f'"{interpreter}" {SERVER_ARGUMENTS}'
