"""Each worksheet function is declared once, here, for xlwings, the command line and the manual."""

import contextlib
import functools
import importlib
import inspect
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar, cast

import xlwings as xw

from spanlife.core import InputError, ModelWarning
from spanlife.core.names import look_up
from spanlife.udfs.cache import Answer, AnswerCache
from spanlife.udfs.function_list import MODULE_OF, SOURCES, category_of
from spanlife.udfs.reading.cells import Result

_F = TypeVar("_F", bound=Callable[..., Result])


class _HasWarnings(Protocol):
    @property
    def warnings(self) -> Iterable[str]: ...


_Warned = TypeVar("_Warned", bound=_HasWarnings)
_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)
_cache = AnswerCache()


@dataclass(frozen=True)
class Argument:
    name: str
    help: str
    optional: bool
    default: Any
    repeats: bool


@dataclass(frozen=True)
class Function:
    name: str
    summary: str
    arguments: tuple[Argument, ...]
    body: Callable[..., Result]

    @property
    def signature(self) -> str:
        """As the manual prints it: FIB_BETA(inputs, [years=100])."""

        def show(argument: Argument) -> str:
            default = "" if argument.default is None else f"={argument.default}"
            name = argument.name + ("…" if argument.repeats else default)
            return f"[{name}]" if argument.optional else name

        return f"{self.name}({', '.join(map(show, self.arguments))})"

    def evaluate(self, values: Sequence[Any]) -> Answer:
        """The result, and the warnings that come with it."""
        too_many = len(values) > len(self.arguments) and not self.arguments[-1].repeats
        if too_many or len(values) < sum(not argument.optional for argument in self.arguments):
            raise InputError(
                f"{self.name} was given {len(values)} argument(s). Write it as {self.signature}."
            )
        return _cache.answer(self.name, values, lambda: self._compute(values))

    def _compute(self, values: Sequence[Any]) -> Answer:
        with collecting() as messages:
            return self.body(*values), messages


_loaded: dict[str, Function] = {}


class _Functions(Mapping[str, Function]):
    """Every function by name. Its module is imported when it is first asked for."""

    def __getitem__(self, name: str) -> Function:
        if name not in _loaded:
            importlib.import_module(MODULE_OF[name])
        return _loaded[name]

    def __contains__(self, name: object) -> bool:
        return name in MODULE_OF

    def __iter__(self) -> Iterator[str]:
        return iter(MODULE_OF)

    def __len__(self) -> int:
        return len(MODULE_OF)


FUNCTIONS = _Functions()


def find_function(name: str) -> Function:
    """A function by its name, in any case and with or without underscores, so Y95 is Y_95."""
    return FUNCTIONS[name] if name in MODULE_OF else look_up(name, FUNCTIONS, "function")


@contextlib.contextmanager
def collecting() -> Iterator[list[str]]:
    """Gathers the warnings that are given meanwhile, instead of issuing them."""
    messages: list[str] = []
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)


def warn(messages: Iterable[str]) -> None:
    """Pass warnings to whoever is collecting them, or else issue them as ModelWarning."""
    collected = _collected.get()
    for message in messages:
        if collected is None:
            warnings.warn(message, ModelWarning, stacklevel=3)
        elif message not in collected:
            collected.append(message)


def warned(checked: _Warned) -> _Warned:
    """Passes on the warnings of something that has been read."""
    warn(checked.warnings)
    return checked


def worksheet_function(**helps: str) -> Callable[[_F], _F]:
    """Register a function. Its docstring, and the help given per argument, go to Excel's wizard."""

    def register(body: _F) -> _F:
        signature = inspect.signature(body)
        arguments = tuple(
            Argument(
                name=p.name,
                help=helps[p.name],
                optional=p.default is not p.empty or p.kind is p.VAR_POSITIONAL,
                default=None if p.default is p.empty else p.default,
                repeats=p.kind is p.VAR_POSITIONAL,
            )
            for p in signature.parameters.values()
        )
        summary = " ".join((body.__doc__ or "").split())
        function = _loaded[body.__name__] = Function(body.__name__, summary, arguments, body)

        @functools.wraps(body)
        def udf(*args: Any, **kwargs: Any) -> Result:
            if kwargs:
                bound = signature.bind(*args, **kwargs)
                bound.apply_defaults()
                args = bound.args
            result, messages = function.evaluate(args)
            warn(messages)
            return result

        udf.__annotations__ = {}  # xlwings would take them for converters
        udf.__doc__ = summary
        decorated = xw.func(udf, category=category_of(function.name))
        for argument in arguments:
            # ndim keeps a column a column; err_to_str stops an error cell passing for a blank.
            decorate = xw.arg(argument.name, doc=argument.help, ndim=2, err_to_str=True)
            decorated = decorate(decorated)
        # Only now, since xlwings gives the docstring to Excel, which takes 255 characters.
        lines = [f"    {argument.name}: {argument.help}" for argument in arguments]
        source = SOURCES[body.__module__.split(".")[2]]
        decorated.__doc__ = "\n".join((summary, "", "Args:", *lines, "", f"Source: {source}"))
        return cast(_F, decorated)

    return register
