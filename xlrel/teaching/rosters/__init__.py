"""Class lists, as teachers really keep them."""

from .listing import Entry, Roster
from .reading import read

__all__ = ["Entry", "Roster", "read"]
