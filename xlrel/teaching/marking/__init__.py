"""From whatever students hand in to their marks."""

__all__ = ["grades", "submission"]
