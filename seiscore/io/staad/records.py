"""A STAAD file as records: its lines joined where continued, and parted at semicolons."""

import re
from collections.abc import Iterator

from seiscore.errors import InputError
from seiscore.io.models.limits import LARGEST_NUMBER, refuse_beyond
from seiscore.io.text import quoted

Spellings = dict[str, str]

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:E[-+]?[0-9]+)?")
_REPEATED = re.compile(rf"([0-9]{{1,9}})\*({_NUMBER.pattern})")
_PARTING_COMMA = re.compile(r",(?![0-9])")  # any other may be a decimal comma, and is refused
_FREE_TEXT = re.compile(r"STAAD|JOB |ENGINEER |CHECKER |APPROVED |LOAD\w* +(R?[0-9]|COMB)", re.I)
_LAST_COMMENT = re.compile(r"\s\*+ ?[A-Z].*", re.I)  # before a number, * may mean times
MOST_DIGITS = 9


def spellings(words: str, **others: str) -> Spellings:
    """Return keywords by their first three or four letters, and by the `others` given for them."""
    return {word[:size]: word for word in words.split() for size in (3, 4)} | others


def is_whole(word: str) -> bool:
    return word.isdigit() and word.isascii() and len(word) <= MOST_DIGITS


class StaadRecord:
    """Words in capitals, which are taken one after another from `at`."""

    __slots__ = ("at", "line", "text", "words")

    def __init__(self, line: int, text: str) -> None:
        self.line, self.text, self.at = line, text, 0
        self.words = text.upper().split()

    @property
    def next(self) -> str:
        """Return the word that comes next, or nothing at the end."""
        return self.words[self.at] if self.at < len(self.words) else ""

    def word(self) -> str:
        word = self.next
        self.at += bool(word)
        return word

    def take(self, keywords: Spellings) -> str:
        """Take the next word and return it in full if it is one of these. Otherwise return ''."""
        found = keywords.get(self.next[:4], "")
        self.at += bool(found)
        return found

    def has_number(self) -> bool:
        return bool(_NUMBER.fullmatch(self.next))

    def number(self, what: str) -> float:
        if not self.has_number():
            raise self.expected(f"a number for {what}")
        if abs(value := float(self.next)) > LARGEST_NUMBER:
            raise self.fault(f"{quoted(self.next)} is too large for {what}.")
        self.at += 1
        return value if abs(value) * LARGEST_NUMBER >= 1 else 0.0

    def positive(self, what: str) -> float:
        if (value := self.number(what)) <= 0:
            raise self.fault(f"{what} is {value:g}. It must be above zero.")
        return value

    def numbers(self) -> list[float]:
        """Take as many numbers as come next."""
        found = []
        while self.has_number():
            found.append(self.number("a value"))
        return found

    def whole(self, what: str) -> int:
        if not is_whole(self.next.removeprefix("-").removesuffix(".")):
            raise self.expected(f"a whole number for {what}")
        return int(self.word().removesuffix("."))

    def rest(self) -> str:
        """Return what is left, as it was typed."""
        return " ".join(self.text.split()[self.at :])

    def end(self) -> None:
        if self.next:
            raise self.expected("the end of the command")

    def fault(self, text: str) -> InputError:
        return InputError(f"line {self.line}: {text}")

    def expected(self, what: str) -> InputError:
        found = quoted(self.next) if self.next else "nothing"
        return self.fault(f"expected {what}, and found {found} in {quoted(self.text)}.")

    def refused(self, what: str, advice: str) -> InputError:
        return self.fault(f"{what} cannot be represented ({quoted(self.text)}). {advice}")


def records(text: str) -> Iterator[StaadRecord]:
    """Yield the records, each with the line on which it starts."""
    repeated = 0
    for line, joined in _joined_lines(text):
        for piece in joined.split(";"):
            if ("," in piece or "*" in piece) and not _FREE_TEXT.match(piece.lstrip()):
                record = StaadRecord(line, _PARTING_COMMA.sub(" ", piece))
                if record.next.startswith("*"):
                    break
                repeated = _write_out_repeats(record, repeated)
            else:
                record = StaadRecord(line, piece)
            if record.words:
                yield record


def _write_out_repeats(record: StaadRecord, so_far: int) -> int:
    """Write out repeats, such as 3*0. for three zeros, and return their count so far."""
    words: list[str] = []
    for word in record.words:
        if found := _REPEATED.fullmatch(word):
            so_far += int(found[1])
            refuse_beyond("items in lists", so_far, record.line)
            words += [found[2]] * int(found[1])
        else:
            words.append(word)
    record.words = words
    return so_far


def _joined_lines(text: str) -> Iterator[tuple[int, str]]:
    pieces: list[str] = []
    start = hidden_from = 0
    for line, whole in enumerate(text.split("\n"), 1):
        if not (piece := whole.strip()):
            continue
        if hidden_from or piece.startswith("<!"):  # data for STAAD's own windows
            hidden_from = 0 if "!>" in piece else hidden_from or line
        elif piece[0] != "*":
            if "*" in piece and not _FREE_TEXT.match(piece):
                piece = _LAST_COMMENT.sub("", piece).rstrip()
            start = start if pieces else line
            if piece[-1] == "-" and (pieces or not _FREE_TEXT.match(piece)):
                pieces.append(piece[:-1])
            else:
                yield start, " ".join([*pieces, piece])
                pieces = []
    if hidden_from:
        raise InputError(f"line {hidden_from}: the block that '<!' opens is never closed by '!>'.")
    if pieces:
        raise InputError(f"line {start}: the file ends in a continued line. It may be cut short.")
