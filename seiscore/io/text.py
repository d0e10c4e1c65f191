"""A file's bytes and text, whatever program saved it. Every reader starts here."""

import codecs
import logging
import re
import unicodedata
from pathlib import Path

from seiscore.errors import InputError
from seiscore.io.foreign import refuse_foreign_bytes

log = logging.getLogger(__name__)

MEGABYTE = 1_000_000
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LINE_END = re.compile(r"\r{0,2}\n|[\r\x85\u2028\u2029]")
_ODD_SPACE = re.compile(r"[\xa0\u2002-\u200a\u202f\u3000\f]")
_INVISIBLE = re.compile(r"[\ufeff\u200b\u200e\u200f\u2060]")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0e-\x1f]")


def read_bytes(path: Path, limit: int) -> bytes:
    """Return the contents of a regular file of at most `limit` bytes."""
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder. Name a file.")
        if not path.is_file():
            raise InputError(f"{path}: no such file. Check the name and its folder.")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}). Close it in any other program."
        ) from None
    if len(data) > limit:
        raise InputError(
            f"{path}: larger than {limit / MEGABYTE:g} MB, the limit for this kind of file."
        )
    return data


def read_text(path: Path, limit: int) -> str:
    """Return the text of a file of at most `limit` bytes, with plain spaces and line ends."""
    return decode(read_bytes(path, limit), path)


def decode(data: bytes, path: Path, warn: bool = True) -> str:
    """Return text from UTF-8, UTF-16, UTF-32 or the Windows code page."""
    advice = "Save it as plain text (UTF-8)."
    refuse_foreign_bytes(data, path)
    if data.startswith(WORKBOOK_MARKS):
        raise InputError(f"{path}: this is a document or an archive, not text. {advice}")
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{path}: starts as {encoding} but is damaged. {advice}") from None
        # Numbers and keywords are ASCII in every code page, so only free text can suffer.
        text = data.decode("cp1252", errors="replace")
        if warn and any(letter.isalpha() and not letter.isascii() for letter in set(text)):
            log.warning("%s is not UTF-8, so its letters are read as Western European.", path)
    text = plain(text).rstrip("\x00\x1a\n \t")  # the padding and end-of-file mark of old DOS files
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"{path}:{line}: holds binary data, not text. {advice}")
    return text + "\n"


def plain(text: str) -> str:
    """Return the text with one kind of line end and of space, and nothing invisible."""
    return _INVISIBLE.sub("", _ODD_SPACE.sub(" ", _LINE_END.sub("\n", text)))


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:200:2], data[1:200:2]
    if 2 * odd.count(0) > len(odd) and not even.count(0):
        return "utf-16-le"
    if 2 * even.count(0) > len(even) and not odd.count(0):
        return "utf-16-be"
    return None


def folded(name: object) -> str:
    """Return a name to compare by, whatever its letter case and however its accents are stored."""
    return unicodedata.normalize("NFKC", str(name)).casefold()


def same_spelling(names: list[str]) -> list[str]:
    """Return each name as it was first spelt, and a blank as the name above it."""
    first: dict[str, str] = {}
    spelt: list[str] = []
    for name in names:
        spelt.append(first.setdefault(folded(name), name) if name or not spelt else spelt[-1])
    return spelt


def ascii_line(text: str) -> str:
    """Return the text on one line, without accents, and with ? for what else ASCII lacks."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[^ -~]", "?", " ".join(bare.split()))


def quoted(text: object) -> str:
    """Return the user's text for a message: in quotes, on one line, and short."""
    line = " ".join(str(text).split())
    return f"'{line}'" if len(line) <= 60 else f"'{line[:57]}...'"
