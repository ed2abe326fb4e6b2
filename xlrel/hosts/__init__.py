"""The programs that call the catalogue. A host translates its own blank, error and range, and nothing else."""
