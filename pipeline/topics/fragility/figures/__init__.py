"""Figures of IDA curves and of fragility curves."""
