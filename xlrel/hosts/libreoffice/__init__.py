"""The LibreOffice Calc extension: building it, installing it, and the Python that it forwards to."""

__all__ = ["extension", "office"]
