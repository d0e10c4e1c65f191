"""Formats that are not read, known by their first bytes, so that a refusal can name them."""

import re
from pathlib import Path

from seiscore.errors import InputError

_EXPORT = "Export the numbers as CSV or plain text."
_RECORD = "Export the corrected acceleration as two columns, headed 'time (s), acceleration (g)'."
_MODEL = "Give it as building.file, or export its table as xlsx."
_UNPACK = "Unpack it, and name the file inside."

_BINARY = (
    (rb"%PDF", "a PDF document", _EXPORT),
    (rb"\{\\rtf", "an RTF document", "Save it as plain text (UTF-8)."),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|.{257}ustar", "a compressed archive", _UNPACK),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", "Type the numbers into a CSV file."),
    (rb"MATLAB \d\.\d MAT", "a MATLAB file", _EXPORT),
    (rb"\x89HDF", "an HDF5 or ASDF file", _EXPORT),
    (rb"\x93NUMPY", "a NumPy array", _EXPORT),
    (rb"PAR1\x15", "a Parquet file", _EXPORT),
    (rb"SQLite format|.{4}Standard (Jet|ACE) DB", "a database", _EXPORT),
    (rb"[\d ]{6}[DRQM][ \x00][ -~]{12}[\x07\x08]|MS\x03", "miniSEED", _RECORD),
    (rb".{304}(\x06\0\0\0|\0\0\0\x06).*-12345", "a binary SAC file", _RECORD),
)
_TEXT = (
    (r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{]|\[[-+.,\deE\s]+(\]\s*)?\Z)', "JSON", _EXPORT),
    (r"\s*<(!doctype html|html|table)\b", "a web page (HTML)", _EXPORT),
    (r"\s*<(\?xml|\w+[^<>\n]*>\s*<)", "XML", _EXPORT),
    (r"\s*raw[^\n]*\(format v\d", "a COSMOS V0 file of raw counts", _RECORD),
    (r"\s*[^\n]*\(format v\d[\d.]* with", "a COSMOS file", _RECORD),
    (r"origin time.*\ndir\. .*\nscale factor +\d+\(gal\)/", "K-NET or KiK-net counts", _RECORD),
    (r"[^\n]*accelerogram[^\n]*\b(gns|geonet)\b", "a GeoNet V1A or V2A file", _RECORD),
    (r"timeseries [^\n]*\btspair\b", "a TSPAIR listing", _RECORD),
    (r"[-+.\de\s]+-12345 +-12345 +-12345\s", "an alphanumeric SAC file", _RECORD),
    (r"\s*staad +(space|plane|floor|truss)", "a STAAD model", _MODEL),
    (r"\s*\$.*\n *program +\"etabs", "an ETABS model", _MODEL),
)
_HEAD = 4000


def refuse_foreign_bytes(data: bytes, path: Path) -> None:
    for form, name, advice in _BINARY:
        if re.match(form, data[:_HEAD], re.DOTALL):
            raise foreign(path, name, advice)


def refuse_foreign_text(text: str, path: Path) -> None:
    """Refuse text of a known format that is neither a table nor a record."""
    for form, name, advice in _TEXT:
        if re.match(form, text[:_HEAD], re.DOTALL | re.IGNORECASE):
            raise foreign(path, name, advice)


def foreign(path: Path, name: str, advice: str) -> InputError:
    return InputError(f"{path}: this is {name}, which is not read. {advice}")
