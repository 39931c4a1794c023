"""What a user is told when the fault is Spanlife's."""

import os

from spanlife.core import __version__


def fault_message(error: Exception) -> str:
    """With SPANLIFE_DEBUG set, the error is raised instead, for its traceback."""
    if os.environ.get("SPANLIFE_DEBUG"):
        raise error
    return (
        f"Spanlife {__version__} failed through a fault of its own ({type(error).__name__}). "
        "Your files are unchanged. Please report this, with the file that caused it."
    )
