"""What the VBA and the Python agree on. The build writes these into the add-in."""

BRIDGE_MODULE = "spanlife.addin.excel.bridge"
# -I: no PYTHON… variable, user package or current folder can add code. The DLL fills in the id.
SERVER_ARGUMENTS = "-I -m spanlife.addin.excel.server $(CLSID)"
ERROR_MARK = "#SPANLIFE!"  # then Excel's four-digit error number, a space and the message


def launch_command(interpreter: str) -> str:
    """As Loader.bas puts it together."""
    return f'"{interpreter}" {SERVER_ARGUMENTS}'
