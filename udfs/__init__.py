"""The worksheet functions. A range is a list of rows and a blank cell is None."""

from importlib import import_module
from typing import Any

from spanlife.udfs.function_list import MODULE_OF

_MODULE_OF = {**MODULE_OF, "Y95": MODULE_OF["Y_95"]}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    function = globals()[name] = getattr(import_module(_MODULE_OF[name]), name)
    return function


def __dir__() -> list[str]:
    return __all__
