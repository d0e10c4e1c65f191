"""The `executor` group: where a study runs. It changes no number."""

import re
from typing import Any

from pipeline.errors import InputError, either, shown
from pipeline.study.settings.parsers import choice, number, optional, takes, text, whole
from pipeline.study.settings.setting import Group, Settings, V, uniform

MAX_WORKERS = 1024

# The settings that each executor uses. It needs a value for those marked True.
_USES: dict[str, dict[str, bool]] = {
    "local": {"workers": False},
    "serial": {},
    "cluster": {"address": True, "wait_s": True},
    "slurm": {
        **dict.fromkeys(("workers", "wait_s", "memory_gb", "walltime_min"), True),
        **dict.fromkeys(("queue", "account", "interface"), False),
    },
}


@takes(text)
def _address(raw: Any) -> str:
    found = re.fullmatch(r"((tcp|tls)://)?([\w.-]+|\[[\w:]+\]):(\d{1,5})", str(raw))
    if found is None or not 0 < int(found[4]) < 65536:
        raise InputError(f"found {shown(raw)}. Give a host and port, as in tcp://127.0.0.1:8786.")
    return str(raw)


@takes(text)
def _name(raw: Any) -> str:
    """Return a name for a job script, which holds nothing that a shell would act on."""
    if type(raw) not in (str, int) or not re.fullmatch(r"\w[\w.,:@-]*", str(raw)):
        raise InputError(f"found {shown(raw)}. Give a name of letters, digits, dots and dashes.")
    return str(raw)


class Executor(Group[V], name="executor", stage="run"):
    """`executor=local` (the default), `serial`, `cluster` or `slurm` chooses one, with defaults of
    its own: see [Large studies](large-studies.md#executor-settings).
    """

    name = uniform(choice(*_USES, what="an executor"), "local", "Executor")
    """Set by `executor=NAME`."""

    workers = uniform(optional(whole(1, MAX_WORKERS)), None, "Workers")
    """Worker processes, or Slurm jobs. Null suits the machine."""

    address = uniform(optional(_address), None, "Scheduler address")
    """A cluster's scheduler."""

    wait_s = uniform(optional(number(1, 1e6, "s")), None, "Wait for workers")
    """How long to wait for a cluster's workers."""

    memory_gb = uniform(optional(number(0.5, 256, "GB")), None, "Memory of a job")
    """Memory of a Slurm job."""

    walltime_min = uniform(optional(whole(1, 100_000)), None, "Time limit of a job")
    """Time limit of a Slurm job."""

    queue = uniform(optional(_name), None, "Slurm partition")
    """Slurm partition."""

    account = uniform(optional(_name), None, "Slurm account")
    """Slurm account."""

    interface = uniform(optional(_name), None, "Network interface")
    """The network on which Slurm's nodes reach the scheduler."""


def require_executor_settings(settings: Settings) -> None:
    """Refuse a setting that the chosen executor would ignore, or lacks."""
    name = settings["executor.name"]
    for key in (setting.key for setting in Executor.settings()[1:]):
        short, value = key.removeprefix("executor."), settings[key]
        if value is None and _USES[name].get(short):
            raise InputError(f"{key}: it is missing, and executor={name} needs it. Give a value.")
        if value is not None and short not in _USES[name]:
            if (name, short, value) == ("serial", "workers", 1):
                continue
            users = either(f"executor={other}" for other in _USES if short in _USES[other])
            raise InputError(
                f"{key}: found {shown(value)}, which executor={name} does not use. "
                f"Leave it out, or choose {users}."
            )
