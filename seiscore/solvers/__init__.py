"""The linear, modal, pushover and history solvers."""
