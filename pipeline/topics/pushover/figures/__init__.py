"""Figures of capacity curves, hinges and performance levels."""
