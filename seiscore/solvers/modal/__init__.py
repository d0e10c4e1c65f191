"""Modes and methods of analysis. Nothing here knows a model or an edition of the code."""
