"""Finding what each subject's package offers, so that no list of them is kept by hand."""

import importlib
import pkgutil
from collections.abc import Iterator
from typing import Any


def declared(package: str, ending: str, name: str) -> Iterator[Any]:
    """The value called `name` in each module, beneath a package, whose own name ends so."""
    for entry in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
        if entry.name.endswith(ending) and hasattr(importlib.import_module(entry.name), name):
            yield getattr(importlib.import_module(entry.name), name)
