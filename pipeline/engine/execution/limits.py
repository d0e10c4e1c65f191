"""The limits that are set on this process's memory."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import psutil

_OWN_GROUPS = Path("/proc/self/cgroup")
_GROUPS = Path("/sys/fs/cgroup")
# Arrow, BLAS and LLVM reserve so much address space without filling it.
_RESERVED_BYTES = 1.5 * 2**30


@dataclass(frozen=True)
class MemoryLimit:
    size: float  # bytes
    name: str  # as it reads before "2.0 GB"
    shared: bool = True  # by all the processes of a run, or else on each
    reserved: float = 0  # what a process takes of it, beyond the memory that it fills


def memory_limits() -> list[MemoryLimit]:
    """Return every limit. None depends on other programs, so a plan and its run find the same."""
    return [MemoryLimit(_machine_bytes(), "this machine has"), *_cgroup(), *_slurm(), *_ulimit()]


def _machine_bytes() -> int:
    size: int = psutil.virtual_memory().total
    with suppress(OSError, RuntimeError):  # Windows may have its counters switched off
        size += psutil.swap_memory().total
    return size


def _cgroup() -> Iterator[MemoryLimit]:
    """Yield the limits of our control group and its parents. dask reads only the root group."""
    try:
        lines = _OWN_GROUPS.read_text(encoding="utf-8", errors="replace").splitlines()
    except OSError:
        return
    for line in lines:
        controllers, _, own = line.partition(":")[2].partition(":")
        if not controllers:
            root, file = _GROUPS, "memory.max"
        elif "memory" in controllers.split(","):
            root, file = _GROUPS / "memory", "memory.limit_in_bytes"
        else:
            continue
        group = PurePosixPath(own.lstrip("/"))
        for each in (group, *group.parents):
            with suppress(OSError, ValueError):  # no limit reads "max"
                size = int((root / each / file).read_text(encoding="ascii"))
                yield MemoryLimit(size, "this container or job is limited to")


def _slurm() -> Iterator[MemoryLimit]:
    """Yield the job's allocation, which some sites enforce without cgroups. Zero means no limit."""

    def number(name: str) -> int:
        text = os.environ.get(f"SLURM_{name}", "")
        return int(text) if text.isdecimal() else 0

    if megabytes := number("MEM_PER_NODE") or number("MEM_PER_CPU") * number("CPUS_ON_NODE"):
        yield MemoryLimit(megabytes * 2**20, "this Slurm job is limited to")


def _ulimit() -> Iterator[MemoryLimit]:
    if sys.platform == "linux":
        import resource

        for flag, kind in (("v", resource.RLIMIT_AS), ("d", resource.RLIMIT_DATA)):
            if (size := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield MemoryLimit(
                    size, f"ulimit -{flag} allows", shared=False, reserved=_RESERVED_BYTES
                )
