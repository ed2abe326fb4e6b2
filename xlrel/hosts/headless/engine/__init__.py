"""The embedded engine, and the Python that it calls back."""

from .adapter import CIRCULAR, ERROR_CODES, Engine
from .callbacks import DOUBT, Callbacks

__all__ = ["CIRCULAR", "DOUBT", "ERROR_CODES", "Callbacks", "Engine"]
