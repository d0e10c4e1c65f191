"""Reading and writing of files: STAAD.Pro and ETABS models, OpenSeesPy scripts, and records.

A mistake in a file raises `InputError`. Each function imports its format when it is first called,
since every study imports this package and few read a model.
"""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from seiscore.errors import InputError

if TYPE_CHECKING:
    from seiscore.io.opensees.push_tables import Push
    from seiscore.io.records.record import Record
    from seiscore.model.description import Building
    from seiscore.seismic.code import Code
    from seiscore.seismic.structure import Structure

__all__ = ["read_building", "read_record", "write_etabs", "write_opensees", "write_staad"]


def read_building(path: str | Path) -> Building:
    """Return the building of a .std, .e2k or .$et file, as a batch of one.

    It has the file's own modifiers, rigid zones, loads and supports. Whatever looks wrong in the
    file, or was approximated or left out, is told as a warning.
    """
    from seiscore.io.models.generate.generate import as_in_file
    from seiscore.io.models.read import read_model

    path = Path(path).expanduser()
    frame = read_model(path)
    for remark in frame.remarks:
        warnings.warn(f"{path.name}: {remark.text}", stacklevel=2)
    return as_in_file(frame)


def read_record(
    path: str | Path,
    dt_s: float | None = None,
    units: str | None = None,
    column: int | str | None = None,
    channel: int | None = None,
) -> Record:
    """Return the ground acceleration in a PEER, ESM, SMC, CSMIP, text or Excel file.

    `dt_s` and `units` serve a file that does not state them. `column` and `channel` pick one
    component of several. Messages call them `history.dt_s` and so on, as a study does.
    """
    from seiscore.io.records import read

    return read.read_record(Path(path).expanduser(), dt_s, units, column, channel)


def write_staad(
    path: str | Path, structure: Structure, code: Code, title: str = "", steel_mpa: float = 500.0
) -> None:
    """Write one solved building, with the code's seismic loads, as a STAAD.Pro .std file."""
    from seiscore.io.models.export.model import exported_model
    from seiscore.io.staad.write import staad_text

    _require_one(structure)
    _write_model(path, staad_text(exported_model(structure, code, "STAAD.Pro", title, steel_mpa)))
    _warn_of_losses(path, structure, code)


def write_etabs(
    path: str | Path, structure: Structure, code: Code, title: str = "", steel_mpa: float = 500.0
) -> None:
    """Write one solved building, with the code's seismic loads, as an ETABS .e2k file."""
    from seiscore.io.etabs.write import etabs_text
    from seiscore.io.models.export.model import exported_model

    _require_one(structure)
    _write_model(path, etabs_text(exported_model(structure, code, "ETABS", title, steel_mpa)))
    _warn_of_losses(path, structure, code)


def write_opensees(
    path: str | Path,
    structure: Structure,
    code: Code,
    title: str = "",
    pushes: Sequence[Push] = (),
    gravity: bool = True,
) -> None:
    """Write an OpenSeesPy script that repeats one building's linear analyses and any pushes.

    With `gravity`, the pushes start from the gravity loads.
    """
    from seiscore.io.opensees.script import opensees_script

    _require_one(structure)
    script = opensees_script(structure, code, title, pushes, gravity)
    Path(path).expanduser().write_text(script, encoding="ascii")


def _require_one(structure: Structure) -> None:
    if (count := len(structure.building)) != 1:
        raise InputError(
            f"A file holds one building, and this batch has {count}. Pick one of them."
        )


def _write_model(path: str | Path, text: str) -> None:
    # Both programs run on Windows alone.
    Path(path).expanduser().write_text(text, encoding="utf-8", newline="\r\n")


def _warn_of_losses(path: str | Path, structure: Structure, code: Code) -> None:
    from seiscore.io.models.export.model import export_limitations

    for note in export_limitations(structure, code):
        warnings.warn(f"{Path(path).name}: {note}", stacklevel=3)
