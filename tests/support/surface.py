"""The public names, as released and as they are today."""

import importlib
import inspect
import pkgutil

from spanlife import core
from spanlife.addin.cli import _parser
from support.workbooks import ROOT


def released(file):
    """A list in tests/released: each name with its arguments, flags or keys."""
    lines = (ROOT / "tests" / "released" / file).read_text("utf-8").splitlines()
    pairs = (line.partition(": ") for line in lines)
    return {name: rest.split(", ") if rest else [] for name, _, rest in pairs}


def _arguments(function):
    def shown(each):
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        if each.default is each.empty:
            return stars + each.name
        is_plain = isinstance(each.default, int | float | str | None)
        return f"{each.name}={each.default!r}" if is_plain else f"{each.name}=…"

    return [shown(each) for each in inspect.signature(function).parameters.values()]


def python_names():
    """Functions, classes and their public methods. What takes no call has no arguments."""
    packages = [f"core.{m.name}" for m in pkgutil.iter_modules(core.__path__) if m.ispkg]
    names = {}
    for package in ("udfs", "core", *packages):
        module = importlib.import_module(f"spanlife.{package}")
        for name in getattr(module, "__all__", ()):
            value, place = getattr(module, name), f"{package}.{name}"
            is_class = inspect.isclass(value)
            takes_call = callable(value) and not (is_class and issubclass(value, Exception))
            names[place] = _arguments(value) if takes_call else []
            for member, each in inspect.getmembers(value) if takes_call and is_class else ():
                if inspect.isfunction(each) and not member.startswith("_"):
                    names[f"{place}.{member}"] = _arguments(each)[1:]
                elif isinstance(each, property) and not member.startswith("_"):
                    names[f"{place}.{member}"] = []
    return names


def commands():
    """Each command's positional arguments, in order, and then its flags."""
    listed = {}
    for name, parser in _parser()._subparsers._group_actions[0].choices.items():
        positional = [action.dest for action in parser._actions if not action.option_strings]
        listed[name] = [*positional, *(f for a in parser._actions for f in a.option_strings)]
    return listed


def json_keys(answer, above=""):
    """Every key of an answer, with those of nested objects as "designs.beta"."""
    if isinstance(answer, list):
        return {key for each in answer for key in json_keys(each, above)}
    if not isinstance(answer, dict):
        return set()
    nested = (json_keys(value, f"{above}{key}.") for key, value in answer.items())
    return {above + key for key in answer}.union(*nested)
