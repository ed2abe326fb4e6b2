"""What comes out of grading: the workbook of marks, files for other systems, and feedback."""

__all__ = ["exports", "feedback", "gradebook", "moodle", "record", "wording"]
