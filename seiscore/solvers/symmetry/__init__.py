"""Half of a symmetric building, which the nonlinear solvers analyse in place of the whole."""
