import pytest

from seiscore.io.staad.read import parse_staad

# One bay each way, 4 m along X and 3 m along Z, and 3 m high. Members 1 to 4 are the columns,
# 5 and 7 run along X, 6 and 8 along Z, and 9 is the slab. `more` starts on line 17.
BAY = """\
STAAD SPACE
UNIT METER KN
JOINT COORDINATES
1 0 0 0; 2 4 0 0; 3 4 0 3; 4 0 0 3; 5 0 3 0; 6 4 3 0; 7 4 3 3; 8 0 3 3
MEMBER INCIDENCES
1 1 5; 2 2 6; 3 3 7; 4 8 4; 5 5 6; 6 6 7; 7 7 8; 8 8 5
ELEMENT INCIDENCES SHELL
9 5 6 7 8
ELEMENT PROPERTY
9 THICKNESS 0.12
MEMBER PROPERTY
1 TO 8 PRIS YD 0.5 ZD 0.3
CONSTANTS
MATERIAL CONCRETE ALL
SUPPORTS
1 TO 3 FIXED
{more}
FINISH
"""


@pytest.fixture(scope="session")
def bay_text():
    return lambda more="": BAY.format(more=more.replace(" / ", "\n"))


@pytest.fixture(scope="session")
def bay(bay_text):
    """The bay with more lines, which are parted by ' / '."""
    return lambda more="": parse_staad(bay_text(more))


@pytest.fixture(scope="session")
def remark():
    def only(model, words):
        (found,) = (remark for remark in model.remarks if words in remark.text)
        return found

    return only
