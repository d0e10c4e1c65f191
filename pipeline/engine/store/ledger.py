"""The record of what we wrote in a folder: a JSON line for each finished shard and other file."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

LEDGER = "ledger.jsonl"


@dataclass(frozen=True)
class FileStamp:
    """One table's file of one shard, as it was written."""

    rows: int
    size: int
    checksum: int
    modified_ns: int


@dataclass(frozen=True)
class Receipt:
    """What a worker hands back for a finished shard."""

    shard: int
    tables: dict[str, FileStamp]


@dataclass
class Ledger:
    """The newest receipt of each shard, and the other files that are ours."""

    receipts: dict[int, Receipt] = field(default_factory=dict)
    claims: set[str] = field(default_factory=set)


def stays_inside(relative: str) -> bool:
    """Return whether a path is below the folder that it is joined to, on any system."""
    path = PureWindowsPath(relative)
    return bool(path.parts) and not path.anchor and ".." not in path.parts


def read_ledger(folder: Path, only_claims: bool = False) -> Ledger:
    """Return what the ledger's readable lines say. A line cut short costs only its own shard."""
    ledger = Ledger()
    path = folder / LEDGER
    for line in path.read_bytes().splitlines() if path.is_file() else ():
        if only_claims and line.startswith(b'{"part"'):
            continue
        try:
            entry = json.loads(line)
            if "file" not in entry:
                stamps = {name: FileStamp(**stamp) for name, stamp in entry["tables"].items()}
                ledger.receipts[entry["part"]] = Receipt(entry["part"], stamps)
            elif stays_inside(entry["file"]):
                ledger.claims.add(entry["file"])
        except (ValueError, KeyError, TypeError, AttributeError):
            continue
    return ledger


def record_receipt(folder: Path, receipt: Receipt) -> None:
    """Note that a shard is finished."""
    _append(folder, {"part": receipt.shard, "tables": asdict(receipt)["tables"]})


def record_claim(folder: Path, relative: str) -> None:
    """Note that a file is ours."""
    _append(folder, {"file": relative})


def _append(folder: Path, entry: dict[str, Any]) -> None:
    with (folder / LEDGER).open("a+b") as file:
        cut_short = False
        if file.tell():
            file.seek(-1, 2)
            cut_short = file.read(1) != b"\n"
        file.write(b"\n" * cut_short + json.dumps(entry).encode("ascii") + b"\n")
