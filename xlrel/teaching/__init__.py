"""The graded assignment: the course, its workbooks, rosters, keys and marks."""

__all__ = ["assignment", "course", "gradebook", "grading", "handouts", "key", "marking", "roster", "students"]
