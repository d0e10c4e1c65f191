"""Sections of reinforced concrete: their shapes, their bars, and their strengths."""
