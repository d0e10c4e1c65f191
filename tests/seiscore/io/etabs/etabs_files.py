"""A small ETABS model of our own: two storeys on a 5 m by 4 m bay, with a slab on each."""

HEAD = """\
$ File C:\\models\\shed.e2k saved 1/1/2020 10:00:00 AM
$ PROGRAM INFORMATION
  PROGRAM  "ETABS"  VERSION "18.1.0"
$ CONTROLS
  UNITS  "{force}"  "{length}"  "C"
  TITLE2  "Shed"
$ STORIES - IN SEQUENCE FROM TOP
  STORY "Roof"  HEIGHT {3:L} MASTERSTORY "Yes"
  STORY "First"  HEIGHT {3.5:L} SIMILARTO "Roof"
  STORY "Base"  ELEV {-1:L}
  DIAPHRAGM "D1"    TYPE RIGID
$ MATERIAL PROPERTIES
  MATERIAL  "M25"    TYPE "Concrete"    GRADE "M25"    WEIGHTPERVOLUME {25:F/L3}
  MATERIAL  "M25"    SYMTYPE "Isotropic"  E {25e6:F/L2}  U 0.2  A 1E-05
  MATERIAL  "M25"    FC {25e3:F/L2}
  MATERIAL  "Fe500"    TYPE "Rebar"    WEIGHTPERVOLUME {77:F/L3}  FY {5e5:F/L2}
  MATERIAL  "Fe250"    TYPE "Steel"  WEIGHTPERVOLUME {77:F/L3}  E {2e8:F/L2}  U 0.3
  FRAMESECTION  "Column"  MATERIAL "M25"  SHAPE "Concrete Rectangular"  D {0.5:L} B {0.3:L}
  FRAMESECTION  "Beam"  MATERIAL "M25"  SHAPE "Concrete Rectangular"  D {0.4:L} B {0.25:L}
  FRAMESECTION  "ISMB300"  MATERIAL "Fe250"  SHAPE "ISMB300"
  CONCRETESECTION  "Column"  LONGBARMATERIAL "Fe500"  TYPE "Column"
  SHELLPROP  "Slab"  PROPTYPE  "Slab"  MATERIAL "M25"  MODELINGTYPE "ShellThin"  SLABTYPE "Slab"
  SHELLPROP  "Slab"  SLABTHICKNESS {0.12:L}
  SHELLPROP  "Wall"  PROPTYPE  "Wall"  MATERIAL "M25"  WALLTHICKNESS {0.2:L}
  POINTSPRING  "Pad"  UX {1e5:F/L}  UY {2e5:F/L}  UZ {3e5:F/L}  RX {4e5:FL}
$ POINT COORDINATES
  POINT "1"  0 0
  POINT "2"  {5:L} 0
  POINT "3"  {5:L} {4:L}
  POINT "4"  0 {4:L}
  LINE  "C1"  COLUMN  "1"  "1"  1
  LINE  "C2"  COLUMN  "2"  "2"  1
  LINE  "C3"  COLUMN  "3"  "3"  1
  LINE  "C4"  COLUMN  "4"  "4"  1
  LINE  "B1"  BEAM  "1"  "2"  0
  LINE  "B2"  BEAM  "2"  "3"  0
  LINE  "B3"  BEAM  "3"  "4"  0
  LINE  "B4"  BEAM  "4"  "1"  0
  AREA "F1"  FLOOR  4  "1"  "2"  "3"  "4"  0  0  0  0
  LOADPATTERN "Dead"  TYPE  "Dead"  SELFWEIGHT  1
  LOADPATTERN "Live"  TYPE  "Live"  SELFWEIGHT  0
  LOADPATTERN "EQX"  TYPE  "Seismic"  SELFWEIGHT  0
  LINELOAD  "B1"  "First"  TYPE "UNIFF"  DIR "GRAV"  LC "Dead"  FVAL {10:F/L}
  AREALOAD  "F1"  "First"  TYPE "UNIFF"  DIR "GRAV"  LC "Live"  FVAL {3:F/L2}
  MASSSOURCE  "Ms"  INCLUDEELEMENTS "No"  INCLUDEADDEDMASS "Yes"  INCLUDELOADS "Yes"
  MASSSOURCELOAD  "Ms"  "Dead"  1
  MASSSOURCELOAD  "Ms"  "Live"  0.25
"""
ASSIGNS = "".join(
    [f'  POINTASSIGN  "{n}"  "Base"  RESTRAINT "UX UY UZ RX RY RZ"\n' for n in "1234"]
    + [
        f'  LINEASSIGN  "{letter}{n}"  "{storey}"  SECTION "{section}"\n'
        for storey in ("First", "Roof")
        for letter, section in (("C", "Column"), ("B", "Beam"))
        for n in "1234"
    ]
    + [f'  AREAASSIGN  "F1"  "{at}"  SECTION "Slab"  DIAPH "D1"\n' for at in ("First", "Roof")]
)
# In kN and m, from their definitions.
FORCES = {"KN": 1, "N": 1e-3, "KGF": 9.80665e-3, "TONF": 9.80665, "KIP": 4.4482216152605}
LENGTHS = {"M": 1, "MM": 1e-3, "CM": 1e-2, "IN": 0.0254, "FT": 0.3048}
_POWERS = {
    "L": (0, 1),
    "F": (1, 0),
    "FL": (1, 1),
    "F/L": (1, -1),
    "F/L2": (1, -2),
    "F/L3": (1, -3),
}


def shed(*more, force="KN", length="M"):
    """With more lines at its end. {2:F/L} in them is 2 kN/m, and is written in the file's units."""
    text = (HEAD + ASSIGNS + "".join(f"  {line}\n" for line in more)).replace("{force}", force)
    first, *rest = text.replace("{length}", length).split("{")
    for part in rest:
        quantity, _, after = part.partition("}")
        size, dimension = quantity.split(":")
        of_force, of_length = _POWERS[dimension]
        first += f"{float(size) / FORCES[force] ** of_force / LENGTHS[length] ** of_length:.15G}"
        first += after
    return first + "  END\n"


LAST_LINE = shed().count("\n") - 1  # before any that are added
