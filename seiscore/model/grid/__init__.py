"""Frames on a rectangular grid of lines: one generator of `Building`."""
