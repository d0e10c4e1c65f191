"""Findings and figures as a page, LaTeX, spreadsheets and console text."""
