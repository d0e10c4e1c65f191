"""A solved building as a stand-alone OpenSeesPy script."""
