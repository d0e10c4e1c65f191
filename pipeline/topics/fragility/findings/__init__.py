"""Findings on the chance of damage and of collapse."""
