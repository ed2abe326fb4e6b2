"""Recalculation with no office suite: read the file, put each formula to the engine, patch the values back."""
