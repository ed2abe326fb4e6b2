"""Formula text: addresses, constants, the tree, and our functions as stored and as closed forms."""

__all__ = ["addresses", "closed_forms", "lambdas", "literals", "spelling", "syntax"]
