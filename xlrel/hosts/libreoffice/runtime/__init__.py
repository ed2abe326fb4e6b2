"""What runs inside LibreOffice: the standard library only, back to Python 3.8, and relative imports only."""

__all__ = ["EVENTS", "JOB"]

JOB = "org.xlrel.OnLoad"
SAVED = ("OnSaveDone", "OnSaveAsDone")
EVENTS = ("OnLoadFinished", "OnLoad", *SAVED)  # at OnLoad the document has its window
