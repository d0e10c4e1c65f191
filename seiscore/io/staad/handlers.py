"""What many commands have in common: data that follow, a list, a block, a remark or a refusal."""

from seiscore.io.staad.lists import listed
from seiscore.io.staad.records import StaadRecord, spellings
from seiscore.io.staad.state import ParseState, Reader

_PASSED = "Commands for analysis, combinations, design, printing and drawing are passed over."


def skip(state: ParseState, record: StaadRecord) -> None:
    """Pass over the data of a command that has had its remark."""


def with_data(reader: Reader) -> Reader:
    """Return the reader of a command whose data follow it."""

    def command(state: ParseState, record: StaadRecord) -> None:
        state.reader = reader
        if record.next[:1].isdigit() or record.next.startswith("_"):
            reader(state, record)

    return command


def passed(state: ParseState, record: StaadRecord) -> None:
    state.remark("left out", _PASSED, record.line)


def passed_with_data(state: ParseState, record: StaadRecord) -> None:
    passed(state, record)
    state.reader = skip


def remarked(text: str) -> Reader:
    def command(state: ParseState, record: StaadRecord) -> None:
        state.remark("left out", text, record.line)
        state.reader = skip

    return command


def refused(what: str, advice: str) -> Reader:
    def command(state: ParseState, record: StaadRecord) -> None:
        raise record.refused(what, advice)

    return command


def marking(kind: str, *marks: str) -> Reader:
    """Return the reader of a command that marks a list, on its own line or those below."""

    def mark(state: ParseState, record: StaadRecord) -> None:
        numbers = listed(state, record, kind)
        if record.take(spellings("TENSION")):  # an initial one, which no mode depends on
            record.numbers()
        record.end()
        for name in marks:
            state.marked[name].update(dict.fromkeys(numbers, record.line))

    def command(state: ParseState, record: StaadRecord) -> None:
        state.reader = mark
        record.take(spellings("STRESS"))
        if record.next and record.next != "0":
            mark(state, record)

    return command


def block(reader: Reader) -> Reader:
    def command(state: ParseState, record: StaadRecord) -> None:
        state.block, state.reader = reader, None

    return command
