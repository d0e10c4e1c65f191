import numpy as np
import pytest


@pytest.fixture(scope="session")
def ops():
    try:
        import openseespy.opensees as opensees
    except (ImportError, RuntimeError) as fault:  # the second when it finds no BLAS
        pytest.skip(f"OpenSeesPy cannot be imported: {fault}")
    return opensees


@pytest.fixture
def exported(ops):
    """The names that an analysis's script defines."""
    from pipeline.render.export import opensees_script

    def load(analysis):
        names = {"__name__": "exported"}
        exec(opensees_script(analysis), names)
        return names

    return load


@pytest.fixture
def element_forces():
    """An OpenSees element's end forces in the order and with the signs of `FORCES`."""

    def read(ops, tag):
        f = ops.eleResponse(tag, "localForce")
        return [f[6], f[7], f[8], f[9], -f[5], f[11], f[4], -f[10]]

    return read


@pytest.fixture
def assert_agree():
    """To 1e-6 of each value, or for values near zero to 1e-8 of the largest of their sort."""

    def check(ours, theirs):
        scale = np.abs(theirs).max(initial=0.0)
        np.testing.assert_allclose(ours, theirs, rtol=1e-6, atol=1e-8 * scale)

    return check
