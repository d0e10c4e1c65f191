"""What a setting is: one field of its group, with its help in the docstring below it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any, Generic, Literal, TypedDict, TypeVar, Unpack, overload

from pipeline.study.settings.conditions import Condition
from pipeline.study.settings.parsers import Parser
from seiscore.arrays import Floats

Settings = Mapping[str, Any]
Stage = Literal["structure", "loading", "run"]


class One:
    """Marks a group that is read in one case."""


class Batch:
    """Marks a group that is read over a batch of cases."""


V = TypeVar("V")  # One or Batch
T = TypeVar("T")  # a setting's type in one case
B = TypeVar("B")  # and over a batch
N = TypeVar("N", bound=float | tuple[Any, ...])
NorNull = TypeVar("NorNull", bound=float | tuple[Any, ...] | None)
NorWord = TypeVar("NorWord", bound=float | tuple[Any, ...] | str)


def column_name(key: str) -> str:
    """Return the table column of a setting: 'site_zone' for 'site.zone'."""
    return key.replace(".", "_")


def plain(value: Any) -> Any:
    """Return a value in the types that YAML has: tuples and arrays as lists, paths as text."""
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    if isinstance(value, str | PurePath):
        return str(value)
    return value.tolist() if hasattr(value, "tolist") else value


@dataclass(eq=False)
class Setting(Generic[T, B]):
    """Its parsed values are hashable. Its group gives it its key, and a stage if it has none.

    default: as it would be typed.
    vector: its values may differ within a batch.
    when: it changes a case only if all these hold. A user who sets it in vain is told why.
    stage: "structure" changes the modes, "loading" only the response, and "run" no number at all.
    sweepable: false when it must have one value in a study, as the unit of a file must.
    quiet: the default leaves something out of the building, and reports then do not list it.
    added: it came after the first release, so at its default it stays out of a study's id.
    exempt: its group's condition is not one of its own.
    known_as: symbols and other words, with spaces between, that a user may try in its place.
    expand: given a value as typed and the folder that its paths start from, the values of the axis
        that it stands for, or None when it is one value.
    write: the inverse of `parse`, for study.yaml.
    """

    parse: Parser[T]
    default: Any
    label: str
    vector: bool
    when: Sequence[Condition] = ()
    stage: Stage | None = None
    sweepable: bool = True
    quiet: bool = False
    added: bool = False
    exempt: bool = False
    known_as: str = ""
    expand: Callable[[Any, Any], list[Any] | None] | None = None
    write: Callable[[Any], Any] = plain
    key: str = ""

    @overload
    def __get__(self, group: Group[One], owner: Any) -> T: ...
    @overload
    def __get__(self, group: Group[Batch], owner: Any) -> B: ...
    def __get__(self, group: Group[Any] | None, owner: Any) -> Any:
        return self if group is None else group.read(self.key)


class Group(Generic[V]):
    """The settings under one name. A condition of the group holds for each of them."""

    def __init__(self, read: Callable[[str], Any]) -> None:
        self.read = read

    def __init_subclass__(
        cls, name: str, stage: Stage, when: Condition | None = None, added: bool = False
    ) -> None:
        super().__init_subclass__()
        for field, setting in vars(cls).items():
            if isinstance(setting, Setting):
                setting.key, setting.stage = f"{name}.{field}", setting.stage or stage
                setting.added |= added
                if when and not setting.exempt and when not in setting.when:
                    setting.when = [when, *setting.when]

    @classmethod
    def settings(cls) -> list[Setting[Any, Any]]:
        fields = (field for part in cls.__mro__ for field in vars(part).values())
        return [field for field in fields if isinstance(field, Setting)]


class _Options(TypedDict, total=False):
    when: Sequence[Condition]
    stage: Stage
    sweepable: bool
    quiet: bool
    added: bool
    exempt: bool
    known_as: str
    expand: Callable[[Any, Any], list[Any] | None]
    write: Callable[[Any], Any]


def uniform(parse: Parser[T], default: Any, label: str, **more: Unpack[_Options]) -> Setting[T, T]:
    """Return a setting that has one value in a batch."""
    return Setting(parse, default, label, False, **more)


@overload
def vector(
    parse: Parser[N], default: Any, label: str, **more: Unpack[_Options]
) -> Setting[N, Floats]: ...
@overload
def vector(
    parse: Parser[NorNull], default: Any, label: str, **more: Unpack[_Options]
) -> Setting[NorNull, Floats | None]: ...
@overload
def vector(
    parse: Parser[NorWord], default: Any, label: str, **more: Unpack[_Options]
) -> Setting[NorWord, Floats | str]: ...
def vector(parse: Parser[Any], default: Any, label: str, **more: Unpack[_Options]) -> Any:
    """Return a setting whose numbers may differ within a batch, as an array (batch, ...).

    A word or null holds for a whole batch.
    """
    return Setting(parse, default, label, True, **more)
