"""Counting finished shards: in the folder's ledger, and on the progress bar."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from pipeline.engine.store.ledger import Receipt
from pipeline.engine.store.writer import Writer

if TYPE_CHECKING:
    from rich.progress import Progress

# A log file or a notebook shows no bar, so it gets a line this often.
_LINE_S = 15


class RunProgress:
    """The shards that a run has left, and what it tells the user on the way."""

    def __init__(self, writer: Writer, shown: bool) -> None:
        self._writer = writer
        self._shown = shown
        self._total: int = writer.manifest["cases"]
        self._bar: Progress | None = None
        self._stored = sum(map(_cases, writer.receipts.values()))
        self._said = time.monotonic()

    @property
    def pending(self) -> list[int]:
        """Return the shards that are still to do."""
        return self._writer.pending

    def record(self, receipt: Receipt) -> None:
        """Count a shard as done."""
        self._writer.record(receipt)
        self._stored += _cases(receipt)
        if self._bar is None:
            return
        self._bar.update(self._bar.task_ids[0], completed=self._stored)
        if not self._bar.console.is_interactive and time.monotonic() - self._said > _LINE_S:
            self._said = time.monotonic()
            self.say(f"Analysing: {self._stored:,} of {self._total:,} cases")

    def say(self, line: str) -> None:
        """Print a line above the bar."""
        if self._shown:
            print(line, file=sys.stderr, flush=True)

    @contextmanager
    def showing(self) -> Iterator[None]:
        """Say what is stored already, and show the bar while there is work to follow."""
        if not self.pending:
            self.say("This study is already computed. Its stored tables are used.")
        elif self._stored:
            self.say(f"Carrying on: {self._stored:,} of {self._total:,} cases are stored.")
        if not (self._shown and self.pending and self._total > 1):
            yield
            return
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

        self._bar = Progress(
            TextColumn("Analysing"),
            BarColumn(),
            TextColumn("{task.completed:,.0f} of {task.total:,.0f} cases"),
            TimeRemainingColumn(elapsed_when_finished=True),
            console=Console(stderr=True, force_jupyter=False),
            refresh_per_second=4,
            redirect_stdout=False,
        )
        self._bar.add_task("", total=self._total, completed=self._stored)
        self._bar.start()
        try:
            yield
        except BaseException:
            self._bar.live.transient = True  # The fault's one line is all that stays.
            self._bar.live.stop()
            raise
        self._bar.stop()


def _cases(receipt: Receipt) -> int:
    return receipt.tables["cases"].rows
