"""Figures of periods, mode shapes and the columns on the ground."""
