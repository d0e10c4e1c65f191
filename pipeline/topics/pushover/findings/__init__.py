"""Findings on how pushed buildings fail."""
