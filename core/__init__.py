"""The solver: models and reliability methods in SI units, with no knowledge of spreadsheets."""

from spanlife.core.errors import ConvergenceError, InputError, ModelWarning

__version__ = "0.5.2"
__all__ = ["ConvergenceError", "InputError", "ModelWarning", "__version__"]
