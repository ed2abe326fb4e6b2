"""The local page: a front on the same code as the commands, for a teacher with no terminal."""

__all__ = ["launcher", "server"]
