"""Figures drawn from the tables of a study. Only `draw` and below import a plotting library."""

# What a process imports to draw, by name, so that a worker can start on it before anyone needs it:
# what every figure takes, then what saves a PDF, and what solves a case again.
RENDERER = (
    f"{__name__}.render",
    "matplotlib.backends.backend_pdf",
    "pipeline.engine.compute.case",
    "seiscore.solvers.linear.frame.model",
)
