"""Which results are alike, so that a finding on one can cite a figure of another."""

_ALIKE = (
    ("max_drift_ratio", "drift_ratio", "max_edge_drift_ratio", "edge_drift_ratio"),
    ("base_shear_kn", "base_shear_share", "shear_kn", "base_moment_knm"),
    ("roof_displacement_mm", "displacement_mm"),
    ("cp_margin", "ls_margin"),
    ("margin_ratio", "probability_mce"),
    ("steel_kg_m2", "steel_kg"),
)


def alike(name: str) -> tuple[str, ...]:
    """Return a result, and then those that can stand for it."""
    others = next((names for names in _ALIKE if name in names), ())
    return tuple(dict.fromkeys([name, *others]))
