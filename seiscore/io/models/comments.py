"""The comments by which a file that was written here is known, and is read back as it was solved.

Both programs pass over them. They carry only what the file's commands cannot hold, so that no
change which a user makes to those commands is overruled.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from seiscore.io.models.file_model import FileModel, Joint, Plate, Remark, Seismic

WRITTEN_HERE = "Written by seiscore"
SLABS_ON_BEAMS = "The slabs' weight and loads are on the beams."
_SETTING, _CRACKING, _PERIODS = (f"seiscore {word}" for word in ("setting", "cracking", "periods"))
_DECIMAL = r"([0-9]{1,3}\.?[0-9]*)"


def _comment(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"^[*$] *{pattern} *$", re.M)


_MARK = _comment(rf"{WRITTEN_HERE}\b.*")
_CARRIED = _comment(rf"{_SETTING} +((?:analysis|code|site)\.(?!spectrum|coeff)\w+)=([\w.+-]+)")
_CRACKED = _comment(rf"{_CRACKING} +(\w+)={_DECIMAL}")
_PIER = _comment(r"seiscore pier +(\S+)" + rf" +{_DECIMAL}" * 3)
_GIVEN = _comment(rf"{_PERIODS} +{_DECIMAL} +{_DECIMAL}")


def is_written_here(text: str) -> bool:
    return bool(_MARK.search(text))


def setting_comment(key: str, value: object) -> str:
    return f"{_SETTING} {key}={str(value).lower() if isinstance(value, bool) else value}"


def cracking_comment(material: str, factor: float) -> str:
    """Return the comment that gives a plate's cracking, which STAAD has only in its moduli."""
    return f"{_CRACKING} {material}={factor:.12f}".rstrip("0")


def periods_comment(site: Seismic) -> str:
    """Return the comment that gives the periods behind static forces that are written out."""
    return " ".join([_PERIODS, *(f"{period:.12f}" for period in site.period_s)])


def pier_comments(joints: Sequence[Joint], walls: Sequence[Plate]) -> Iterator[str]:
    """Yield comments with the walls' rigid ends and area factors, which a shell cannot hold."""
    for wall in walls:
        if (own := (*wall.rigid_ends, wall.area_factor)) != (0, 0, 1):
            numbers = (f"{each:.9f}" for each in own)
            yield " ".join(["seiscore pier", _middle(joints, wall), *numbers])


def _middle(joints: Sequence[Joint], plate: Plate) -> str:
    """Return a plate's name by its place, since the programs number plates anew."""
    along = zip(*(joints[corner].at for corner in plate.corners), strict=True)
    # Off the round figures, so that the last digits of a coordinate cannot tip the rounding.
    return ",".join(f"{(min(each) + max(each)) / 2 + 0.000123:z.2f}" for each in along)


def carried_settings(text: str) -> tuple[tuple[str, str], ...]:
    """Return the settings in the comments, as keys and typed values. None names a file."""
    return tuple(_CARRIED.findall(text)) if is_written_here(text) else ()


def as_solved(model: FileModel, text: str) -> FileModel:
    """Return the model of a file's commands, with what its comments add if it was written here."""
    if not is_written_here(text):
        return model
    factors = {name: float(factor) for name, factor in _CRACKED.findall(text)}

    def uncracked(plate: Plate) -> Plate:
        if not (own := plate.material) or (by := factors.get(own.name, 0.0)) < 1e-9:
            return plate
        gross = replace(own, modulus=own.modulus / by, shear_modulus=own.shear_modulus / by)
        return replace(plate, material=gross, in_plane_factor=by, bending_factor=by)

    piers = {middle: tuple(map(float, own)) for middle, *own in _PIER.findall(text)}

    def as_pier(plate: Plate) -> Plate:
        if not piers or not (own := piers.get(_middle(model.joints, plate))):
            return plate
        return replace(plate, rigid_ends=(own[0], own[1]), area_factor=own[2])

    site, remarks = model.seismic, model.remarks
    if (given := _GIVEN.search(text)) and not (site and site.period):
        site = site or Seismic(text.count("\n", 0, given.start()) + 1)
        site = replace(site, period="given", period_s=(float(given[1]), float(given[2])))
    if settings := dict(carried_settings(text)):
        said = ", ".join(f"{key}={value}" for key, value in settings.items())
        lines = (n for n, line in enumerate(text.split("\n"), 1) if _CARRIED.match(line))
        note = f"Comments give what the program has no command for: {said}."
        remarks = (*remarks, Remark("approximated", note, tuple(lines)))
    if model.plates and (at := text.find(SLABS_ON_BEAMS)) >= 0:
        note = f"{SLABS_ON_BEAMS} The design of the slabs themselves sees none of it."
        remarks = (*remarks, Remark("left out", note, (text.count("\n", 0, at) + 1,)))
    plates = tuple(as_pier(uncracked(plate)) for plate in model.plates)
    return replace(model, plates=plates, seismic=site, remarks=remarks, as_solved=True)
