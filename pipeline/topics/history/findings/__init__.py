"""Findings on what records do to the buildings."""
