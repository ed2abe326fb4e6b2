"""Tasks, rosters, handouts, marking, and what goes back to students."""

__all__ = ["handouts", "key", "marking", "redundancy", "results", "rosters", "students"]
