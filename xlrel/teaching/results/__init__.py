"""What comes out of grading."""

__all__ = ["gradebook"]
