"""Drawings of one analysed building: elevations, plan and mode shapes."""
