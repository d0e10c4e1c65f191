"""What many commands have in common: data that follow, a list, a block, a remark or a refusal."""

from seiscore.io.staad.draft import Draft, Reader
from seiscore.io.staad.lists import listed
from seiscore.io.staad.records import Record, spellings

_PASSED = "Commands for analysis, combinations, design, printing and drawing are passed over."


def skip(draft: Draft, record: Record) -> None:
    """For the data of a command that has had its remark."""


def data(reader: Reader) -> Reader:
    """A command whose data follow it."""

    def command(draft: Draft, record: Record) -> None:
        draft.reader = reader
        if record.next[:1].isdigit() or record.next.startswith("_"):
            reader(draft, record)

    return command


def passed(draft: Draft, record: Record) -> None:
    draft.remark("left out", _PASSED, record.line)


def passed_with_data(draft: Draft, record: Record) -> None:
    passed(draft, record)
    draft.reader = skip


def remarked(text: str) -> Reader:
    def command(draft: Draft, record: Record) -> None:
        draft.remark("left out", text, record.line)
        draft.reader = skip

    return command


def refused(what: str, advice: str) -> Reader:
    def command(draft: Draft, record: Record) -> None:
        raise record.refused(what, advice)

    return command


def marking(kind: str, *marks: str) -> Reader:
    """A command with a list, on its own line or those below."""

    def mark(draft: Draft, record: Record) -> None:
        numbers = listed(draft, record, kind)
        if record.take(spellings("TENSION")):  # an initial one, which no mode depends on
            record.numbers()
        record.end()
        for name in marks:
            draft.marked[name].update(dict.fromkeys(numbers, record.line))

    def command(draft: Draft, record: Record) -> None:
        draft.reader = mark
        record.take(spellings("STRESS"))
        if record.next and record.next != "0":
            mark(draft, record)

    return command


def block(reader: Reader) -> Reader:
    def command(draft: Draft, record: Record) -> None:
        draft.block, draft.reader = reader, None

    return command
