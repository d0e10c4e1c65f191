"""Histories of a building that yields."""
