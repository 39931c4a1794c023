"""How long work reports its progress, and is stopped."""

from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = Callable[[float, str], None]
"""Called with the share done and what comes next. It may raise, to cancel the work."""


def silent(share: float, step: str) -> None:
    """Progress that nobody watches."""
