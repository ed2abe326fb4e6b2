"""Class lists, as teachers really keep them."""

__all__ = ["reading"]
