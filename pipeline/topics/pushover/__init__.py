"""The pushover: a nonlinear static analysis, and the assessment of its curve."""
