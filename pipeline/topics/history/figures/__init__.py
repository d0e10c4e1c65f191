"""Figures of records, and of the response in time."""
