"""Hydra's composition: the files that a config's `defaults:` list stands for, weakest first.

This is the first half of `hydra.compose`. The second half would merge the files into one tree and
lose their order and folders, on which pins and paths depend. It would also read them as YAML 1.1,
with every resolver on. The half is not public in Hydra, so pyproject.toml holds Hydra to 1.3.
"""

import re
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any

from hydra._internal.config_repository import ConfigRepository
from hydra._internal.defaults_list import OverrideMetadata, Overrides, _create_defaults_list
from hydra.errors import HydraException, MissingConfigException
from hydra.plugins.config_source import ConfigResult
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from pipeline.errors import InputError
from pipeline.study.readers.study_file import read_config
from pipeline.study.settings import GROUPS
from pipeline.study.settings.parsers import named
from pipeline.study.sweep.conf import SearchPath

MAX_ENTRIES = 5_000
Choices = Mapping[str, str | None]


class _Repository(ConfigRepository):
    """Gives Hydra the defaults list and the package of each file, read as a study file is."""

    def __init__(self, search: SearchPath, config: str, path: Path) -> None:
        self.sources, self.search, self.primary = [], search, path
        self._paths: dict[str, Path | None] = {config: path}
        self._loaded: dict[str, ConfigResult] = {}
        self._loads = 0

    def path(self, config_path: str) -> Path | None:
        if config_path not in self._paths:
            self._paths[config_path] = self.search.get(config_path)
        return self._paths[config_path]

    def config_exists(self, config_path: str) -> bool:
        return self.path(config_path) is not None

    def get_group_options(self, group_name: str, results_filter: Any = None) -> list[str]:
        return sorted(self.search.options(group_name))

    def load_config(self, config_path: str) -> ConfigResult | None:
        if (path := self.path(config_path)) is None:
            return None
        self._loads += 1
        if self._loads > MAX_ENTRIES:
            raise InputError(
                f"{self.primary}: defaults: its lists come to over {MAX_ENTRIES:,} files, since "
                "each file counts as often as it is named. Name a shared file in one list only."
            )
        if config_path not in self._loaded:
            self._loaded[config_path] = self._read(config_path, path)
        loaded = self._loaded[config_path]
        # Hydra writes each entry's place in the tree into it.
        return replace(loaded, defaults_list=deepcopy(loaded.defaults_list))

    def _read(self, config_path: str, path: Path) -> ConfigResult:
        document, package = read_config(path)
        entries = document.get("defaults") or []
        if not isinstance(entries, list) or re.search(r"\$\{(?![\w/@.]+\})", str(entries)):
            raise InputError(f"{path}: defaults: give a list of names, as [{{building: office}}].")
        if package is None and config_path.rpartition("/")[0] not in GROUPS:
            package = "_global_"  # a sweep or an experiment has the form of a study file
        listed = self._create_defaults_list(config_path, OmegaConf.create(entries))
        return ConfigResult("", str(path), OmegaConf.create(), {"package": package}, listed)


def expand(
    search: SearchPath, config: str, path: Path, choices: Choices
) -> tuple[list[tuple[Path, str, str]], Choices, Choices]:
    """Return each file with its group and package, the groups listed, and unused `override`s.

    `config` is the name of the file at `path`. `choices` replace the options that the lists give.
    """
    repository = _Repository(search, config, path)
    overrides = Overrides(repository, [])
    overrides.override_choices |= choices
    overrides.override_metadata |= {group: OverrideMetadata(True) for group in choices}
    try:
        listed, _ = _create_defaults_list(repository, config, overrides, False, False)
    except InputError:
        raise
    except (HydraException, OmegaConfBaseException, ValueError, AssertionError) as error:
        if isinstance(error, MissingConfigException) and error.options:
            group, _, name = str(error.missing_cfg_file).rpartition("/")
            named(f"{path}: defaults", search.find, group, name)
        reason = " ".join(str(error).partition("Config search path")[0].split())
        raise InputError(f"{path}: defaults: {reason or 'an entry cannot be read.'}") from None
    files = [
        (file, name.rpartition("/")[0], each.package or "")
        for each in listed
        if (file := repository.path(name := each.config_path or ""))
    ]
    unused = {
        group: str(overrides.override_choices[group])
        for group, use in overrides.override_metadata.items()
        if not use.used and not use.external_override and overrides.override_choices[group]
    }
    return files, overrides.known_choices, unused
