"""From Python's values and names to those of the protocol."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import orjson
from numpy.typing import NDArray

from ._errors import InputError

Floats: TypeAlias = NDArray[np.float64]
#: An instance or an episode, with the keys of its format.
Record: TypeAlias = dict[str, Any]
#: For each task, its RSU's index. None or -1 stands for its own vehicle.
Choices: TypeAlias = Sequence[int | None] | NDArray[Any]


def encode(params: Mapping[str, object]) -> bytes:
    try:
        text = orjson.dumps(params, default=_plain)
    except TypeError as error:
        raise InputError(f"This input cannot be sent: {error.__cause__ or error}.") from None
    # NaN and inf are written as null, which could pass for a value that was left out.
    if b"null" in text:
        for name, value in params.items():
            _refuse_not_finite(name, value)
    return text


def _plain(value: object) -> object:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range | tuple):
        return list(value)
    raise TypeError(f"expected numbers, text, lists or dicts, found a {type(value).__name__}")


def _refuse_not_finite(place: str, value: object) -> None:
    if isinstance(value, float):
        if not math.isfinite(value):
            raise InputError(f"{place}: expected a finite number, found {value}.")
    elif isinstance(value, Mapping):
        for key, item in value.items():
            _refuse_not_finite(f"{place}.{key}", item)
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            _refuse_not_finite(f"{place}[{index}]", item)
    elif hasattr(value, "tolist"):
        _refuse_not_finite(place, value.tolist())


def camel_case(options: Mapping[str, object]) -> Record:
    """Options under the library's names: `cpu_hz` as `cpuHz`. Those that are None are left out."""
    if not isinstance(options, Mapping):
        raise InputError(f"Expected a dict of names and values, found {options!r}.")
    renamed: Record = {}
    for name, value in options.items():
        key = re.sub(r"(?<=[a-z])_([a-z])", lambda found: found[1].upper(), name)
        if key in renamed:
            raise InputError(f"{key} is given twice, in two spellings. Give it once.")
        if value is not None:
            renamed[key] = _with_inner_names(value)
    return renamed


def _with_inner_names(value: object) -> object:
    if isinstance(value, Mapping):
        return camel_case(value)
    if isinstance(value, list | tuple):
        return [_with_inner_names(item) for item in value]
    return value


def snake_case(name: str) -> str:
    return re.sub(r"[A-Z]", lambda found: f"_{found[0].lower()}", name)


def to_assignment(choices: Choices) -> object:
    """An assignment as the formats write it. The core names what else is wrong with it."""
    listed = choices.tolist() if hasattr(choices, "tolist") else choices
    if not isinstance(listed, list | tuple | range):
        return listed
    return [None if np.isscalar(choice) and choice == -1 else choice for choice in listed]


def over_time(scenario: str) -> str:
    """The name of a scenario's episodes."""
    return f"{scenario}".removesuffix("-over-time") + "-over-time"
