"""A study's `plugins`: the user's own modules, which register columns, topics and materials.

A plugin is imported only where the user names it. A folder of results keeps a record of what it
registered, under `stored_plugins`, from which the folder is read and reported without its code.
"""

from __future__ import annotations

import hashlib
import sys
import traceback
import warnings
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from importlib.util import cache_from_source, find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from pipeline.errors import InputError, shown
from pipeline.paths import absolute
from pipeline.topics import registry
from pipeline.topics.interface import Topic

KEY, STORED_KEY = "plugins", "stored_plugins"
_EXAMPLE = "plugins=[my_module] or plugins=[my_file.py]"

# By module name: the digest of the code that this process last ran, and what that registered.
_imported: dict[str, tuple[str, list[Topic]]] = {}
# What the plugin that is being imported has registered so far; empty if none is being imported.
_importing: list[list[Topic]] = []


@dataclass(frozen=True)
class Plugin:
    """A module that the user named. It holds its source, so a worker runs the very same code.

    entry: the module's name or the file's path, as a study file gives it.
    digest: the SHA-256 of its source, or of every source file of a package.
    """

    name: str
    entry: str
    path: Path
    source: bytes
    digest: str

    def topics(self) -> list[Topic]:
        """Return what it registers, importing it if this process has not run this code yet."""
        if _imported.get(self.name, ("",))[0] != self.digest:
            _imported.pop(self.name, None)
            _imported[self.name] = self.digest, _run(self)
        return _imported[self.name][1]


@dataclass(frozen=True)
class StoredPlugin:
    """A plugin that a folder of results records, and that has not been imported."""

    name: str
    entry: str
    digest: str
    stand_in: Topic

    def topics(self) -> list[Topic]:
        return [self.stand_in]


Plugins = tuple[Plugin | StoredPlugin, ...]


def register_topic(topic: Topic) -> None:
    """Add a topic to the studies that list the calling module under `plugins`."""
    if not isinstance(topic, Topic):
        raise InputError(
            f"register_topic: found {topic!r}. Give an instance of a subclass of pipeline.Topic."
        )
    if _importing:
        _importing[-1].append(topic)
    else:
        warnings.warn(
            "A column or topic that is registered outside a study has no effect. Keep the call in "
            f"a module of your own, and name that in the study: {_EXAMPLE}.",
            stacklevel=2,
        )


def activate(plugins: Plugins) -> None:
    """Make the topics of these plugins, and of no others, known beside our own."""
    if _importing:  # it might name itself, and would then be imported without end
        raise InputError(
            "a plugin must not start a study as it is imported. Put that call under "
            "`if __name__ == '__main__':`, or in another file."
        )
    registry.use([topic for plugin in plugins for topic in plugin.topics()])


def named_plugins(raw: Any, folder: Path) -> Plugins:
    """Return the plugins that `plugins` lists, without importing them. Paths start at `folder`."""
    entries = [] if raw is None else raw if isinstance(raw, list) else [raw]
    plugins = tuple(_located(entry, folder) for entry in entries)
    names = [plugin.name for plugin in plugins]
    for name in (name for name in names if names.count(name) > 1):
        raise InputError(f"{KEY}: two are called {name}. List each once, or rename one.")
    return plugins


def stored_plugins(records: Any) -> Plugins:
    """Return stand-ins for the plugins that a stored study.yaml records. No code of theirs runs."""
    if not records:
        return ()
    stand_in = import_module("pipeline.topics.stored").StandIn  # by name, as every topic is
    try:
        return tuple(
            StoredPlugin(str(each["name"]), str(each["entry"]), str(each["sha256"]), stand_in(each))
            for each in records
        )
    except (AttributeError, KeyError, TypeError):
        raise InputError(
            f"{STORED_KEY}: the record is damaged. Give the plugins themselves, as {_EXAMPLE}."
        ) from None


def not_imported(plugins: Plugins) -> str:
    """Return the argument that imports the stored plugins, or nothing if there are none."""
    entries = [plugin.entry for plugin in plugins if isinstance(plugin, StoredPlugin)]
    return f"{KEY}=[{','.join(entries)}]" if entries else ""


def require_imported(plugins: Plugins) -> None:
    """Refuse to analyse a stored study without its plugins."""
    if argument := not_imported(plugins):
        raise InputError(
            f"{KEY}: this study was run with code of its author's own, which a folder of results "
            f"never imports by itself. If you have it and trust it, add {argument}."
        )


def _located(entry: Any, folder: Path) -> Plugin:
    if isinstance(entry, str) and entry.endswith(".py"):
        path = Path(absolute(entry, folder))
        name, entry = path.stem, str(path)
        if not path.is_file():
            raise InputError(f"{KEY}: {path} was not found. Give the path of a Python file.")
        if not name.isidentifier() or _is_taken(name, path):
            raise InputError(f"{KEY}: {path.name} cannot be imported as {name!r}. Rename the file.")
    elif isinstance(entry, str) and all(part.isidentifier() for part in entry.split(".")):
        name, path = entry, _file_of(entry, folder)
    else:
        raise InputError(f"{KEY}: found {shown(entry)}. Give modules or files, as {_EXAMPLE}.")
    source = path.read_bytes()
    others = sorted(path.parent.rglob("*.py")) if _is_package(path) else []
    digest = hashlib.sha256(b"".join([source, *(file.read_bytes() for file in others)]))
    return Plugin(name, entry, path, source, digest.hexdigest())


def _is_package(path: Path) -> bool:
    return path.name == "__init__.py"


def _is_taken(name: str, path: Path) -> bool:
    """Return whether a file of this name would hide one of Python's modules, or a library."""
    if name in sys.stdlib_module_names or name.startswith("__"):
        return True
    spec = find_spec(name)
    return spec is not None and spec.origin is not None and Path(spec.origin).name != path.name


def _file_of(module: str, folder: Path) -> Path:
    """Return a module's source file: beside the study, or else wherever Python finds it."""
    if module.partition(".")[0] in {*sys.stdlib_module_names, "pipeline", "seiscore"}:
        raise InputError(f"{KEY}: {module} is part of Python or of seiscore. Name your own module.")
    if (beside := folder / f"{module}.py").is_file() and not _is_taken(module, beside):
        return beside.absolute()
    try:
        spec = find_spec(module)
    except ImportError:
        spec = None
    if (
        spec is None
        or not (spec.origin or "").endswith(".py")
        or not Path(str(spec.origin)).exists()
    ):
        raise InputError(
            f"{KEY}: there is no module {module}, in {folder} or among those installed. Check its "
            "name, or give the path of its .py file."
        )
    return Path(str(spec.origin))


def _run(plugin: Plugin) -> list[Topic]:
    """Run a plugin's source afresh, past Python's caches, and return what it registers."""
    name, path = plugin.name, plugin.path
    if _is_package(path):  # its other files are read here, which may be on another machine
        found = _located(plugin.entry, path.parent)
        if found.digest != plugin.digest:
            raise InputError(
                f"{KEY}: {name} changed during the run, or differs on a worker. Install the same "
                "version everywhere, and run the same command again."
            )
        path = found.path
        for inner in [each for each in sys.modules if each.startswith(f"{name}.")]:
            del sys.modules[inner]
        for file in path.parent.rglob("*.py"):  # bytecode misses an edit within the same second
            with suppress(OSError):
                Path(cache_from_source(str(file))).unlink()
    spec = spec_from_file_location(name, path)
    assert spec is not None
    sys.modules[name] = module = module_from_spec(spec)
    _importing.append(registered := list[Topic]())
    try:
        exec(compile(plugin.source, str(path), "exec", dont_inherit=True), vars(module))
    except Exception as error:
        del sys.modules[name]
        raise InputError(f"{KEY}: {_described(error, path)}") from error
    finally:
        _importing.pop()
    return registered


def _described(error: Exception, path: Path) -> str:
    """Return the plugin's file and line, and what went wrong there."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(path)]
    line = lines[-1] if lines else getattr(error, "lineno", None)
    kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
    return f"{path}{f':{line}' if line else ''}: {kind}{error}"
