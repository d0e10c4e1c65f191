"""Figures of mode shapes and the columns on the ground."""
