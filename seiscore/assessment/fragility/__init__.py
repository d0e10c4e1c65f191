"""Incremental dynamic analysis, and fragility curves from it. Intensities are in g."""
