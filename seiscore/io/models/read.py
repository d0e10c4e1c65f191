"""A STAAD.Pro or ETABS file, from its bytes to a cleaned frame."""

import re
from dataclasses import replace
from pathlib import Path

from seiscore.errors import InputError
from seiscore.faults import Invalid
from seiscore.io.models.comments import as_solved, carried_settings
from seiscore.io.models.file_model import FileModel
from seiscore.io.models.frame import Frame
from seiscore.io.models.limits import MOST_BYTES
from seiscore.io.text import decode, read_bytes

_TO_E2K = "In ETABS, choose File > Export > ETABS .e2k Text File, and name that file."
_TO_STD = "Name the model's own .std file, which STAAD.Pro keeps in the same folder."
# What a user may take for the model, by suffix.
_NOT_MODELS = {
    ".edb": f"this is ETABS' binary file, which is not read. {_TO_E2K}",
    ".ebk": f"this is a binary backup of ETABS, which is not read. {_TO_E2K}",
    ".anl": f"this is STAAD.Pro's output. {_TO_STD}",
    ".sdb": "this is a SAP2000 model, which is not read. Use a .std, .e2k or .$et file.",
    ".s2k": "this is a SAP2000 model, which is not read. Use a .std, .e2k or .$et file.",
}
_ETABS = re.compile(r'^[ \t]*(PROGRAM *"ETABS|STORY *"[^"\n]*" *(HEIGHT|ELEV))', re.I | re.M)
_STAAD = re.compile(r"^[ \t]*STAAD[ \t]+(SPA|PLA|FLO|TRU)", re.I | re.M)


def read_model(path: Path) -> Frame:
    """Return the file's frame. Its text tells the program, since files get renamed for mail."""
    from seiscore.io.models.clean_model import clean_model
    from seiscore.io.models.generate.prepared import require_frame

    if refusal := _NOT_MODELS.get(path.suffix.lower()):
        raise InputError(f"{path}: {refusal}")
    data = read_bytes(path, MOST_BYTES)
    try:
        # Only names can suffer from the wrong code page, and the echo shows them.
        text = decode(data, path, warn=False)
    except InputError as error:
        raise InputError(f"{error} If it is an ETABS .EDB file: {_TO_E2K}") from None
    try:
        model = as_solved(_parse(text, path.suffix.lower()), text)
        frame = replace(clean_model(model), settings=carried_settings(text))
        require_frame(frame)
    except (InputError, Invalid) as error:
        raise InputError(f"{path}: {error}") from None
    return frame


def _parse(text: str, suffix: str) -> FileModel:
    from seiscore.io.etabs.read import parse_etabs
    from seiscore.io.staad.read import parse_staad

    if _STAAD.search(text):
        return parse_staad(text)
    if _ETABS.search(text) or suffix in (".e2k", ".$et"):
        return parse_etabs(text)
    if suffix == ".std":
        return parse_staad(text)
    raise InputError(
        "this is no STAAD.Pro or ETABS model: it has neither STAAD SPACE nor ETABS' storeys. "
        "Name a .std, .e2k or .$et file. A table of storeys goes in building.table."
    )
