"""What runs inside LibreOffice: the standard library only, back to Python 3.8, and relative imports only."""

__all__ = ["JOB", "LOADED", "SAVED"]

JOB = "org.xlrel.OnLoad"
SAVED = ("OnSaveDone", "OnSaveAsDone")
LOADED = ("OnLoadFinished", "OnLoad")  # at OnLoad the document has its window
