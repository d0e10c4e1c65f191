"""Listings for the console: the sweeps, the settings, and input files as they were understood."""

from pathlib import PurePath
from textwrap import wrap

from pipeline.errors import InputError, typed
from pipeline.render.document.terminal import say
from pipeline.study.settings import GROUPS, SETTINGS
from pipeline.study.settings.manual import allowed, idle_when, meaning, plain_text
from pipeline.study.settings.parsers import choice, named
from pipeline.study.sweep import conf
from pipeline.study.sweep.study import Study

_MOST_FILES = 12


def list_sweeps(config_dir: str | None) -> int:
    """Print each sweep's name and description."""
    from pipeline.study.sweep.layers import read_layer  # --help has no need of it

    search = conf.search_path(config_dir)
    files = dict(sorted(search.options("sweep").items()))
    width = max(map(len, files))
    for name, path in files.items():
        try:
            description = read_layer(path, "sweep", "sweep", search).sweep.get("description") or ""
        except InputError as error:  # one broken file of the user's must not hide the rest
            description = f"Cannot be read: {error}"
        say(f"{name:{width}}  {description}{'' if conf.is_shipped(path) else ' (yours)'}")
    return 0


def list_settings(topic: str) -> None:
    """Print every setting's default, or explain a group or one setting."""
    topics = choice("settings", *GROUPS, "schema", what="a topic")
    group = named("--help", topics, topic.partition(".")[0])
    if group == "schema":
        print(f"# yaml-language-server: $schema={(conf.SHIPPED / 'study.schema.json').as_uri()}")
        return
    keys = [key for key in SETTINGS if group in ("settings", key.partition(".")[0])]
    typings = {
        key: f"{key}={typed(SETTINGS[key].default).replace(', ', ',')}"
        for key in ([topic] if topic in keys else keys)
    }
    width = max(map(len, typings.values()))
    for key, typing in typings.items():
        say(f"{typing:{width}}  {SETTINGS[key].label}")
        for line in wrap(_explained(key), 92) if group != "settings" else ():
            say(f"    {line}")


def _explained(key: str) -> str:
    more = {"Takes": allowed(key), "May have no effect": idle_when(key)}
    sentences = [meaning(key), *(f"{lead}: {words}." for lead, words in more.items() if words)]
    return plain_text(" ".join(sentences))


def print_inputs(study: Study) -> None:
    """Print how each input file was understood."""
    if "building.file" in study.inputs:
        from pipeline.render.report.console import model_lines

        for line in model_lines(study):
            say(line)
    for key, files in study.inputs.items():
        for path, content in list(files.items())[:_MOST_FILES]:
            if key == "building.table":
                say(f"{key}: {path} was read as")
                _say_rows(content.echo())
                for note in content.notes:
                    say(f"  {note}")
            elif key != "building.file":
                say(f"{key}: {PurePath(path).name}: {content.describe()}")
        if len(files) > _MOST_FILES:
            say(f"{key}: and {len(files) - _MOST_FILES:,} more files.")


def _say_rows(rows: list[list[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  " + "  ".join(text.rjust(width) for text, width in zip(row, widths, strict=True)))
