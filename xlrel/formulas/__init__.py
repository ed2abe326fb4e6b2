"""Formula text: addresses, constants, the tree, and the stored spellings of our functions."""

__all__ = ["addresses", "literals", "spelling", "syntax"]
