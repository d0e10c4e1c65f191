"""Time histories under records, linear and nonlinear."""
