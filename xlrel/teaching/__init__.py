"""Tasks, rosters, handouts, marking, and what goes back to students."""

__all__ = ["ciphers", "handouts", "key", "marking", "redundancy", "results", "rosters", "students", "tasks", "topics"]
