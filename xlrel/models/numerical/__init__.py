"""Models that need SciPy or NumPy. Import them on first use: the LibreOffice extension does not carry them."""

__all__ = ["convolution", "fitting", "interference", "limits", "transient"]
