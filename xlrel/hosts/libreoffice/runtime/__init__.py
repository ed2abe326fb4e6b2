"""What runs inside LibreOffice: the standard library only, back to Python 3.8, and relative imports only."""

__all__ = ["JOB"]

JOB = "org.xlrel.OnLoad"
