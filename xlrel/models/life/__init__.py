"""Laws of life fitted to failure records, with their confidence bounds."""

from __future__ import annotations

__all__ = ["Records", "estimates"]


class Records(tuple):  # type: ignore[type-arg]
    """Four columns: times, whether each failed, counts, and when a failed unit was last seen working or None.

    It is a plain tuple so that declaring the functions imports nothing, and so that fits can be cached by it.
    """

    __slots__ = ()
