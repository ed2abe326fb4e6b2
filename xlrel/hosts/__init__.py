"""The programs that call our functions. Each translates its own blank, error and range."""

__all__ = ["excel", "headless", "libreoffice"]
