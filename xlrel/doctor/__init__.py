"""Finding out what works on this machine."""

from .diagnosis import examine

__all__ = ["examine", "selfcheck"]
