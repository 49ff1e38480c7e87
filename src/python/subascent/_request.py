"""Keywords as the command line's arguments. Java says which flags there are, and checks their values."""

import difflib
import numbers
import os
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import numpy as np

from ._errors import InputError
from ._java import Message
from ._matrices import goes_as_matrix, is_matrix, matrix_messages
from ._tables import Columns, columns


class Request:
    def __init__(self, command: str, problem: Any, keywords: dict[str, Any]) -> None:
        self.command = command
        self.keywords = {key: value for key, value in keywords.items() if value is not None}
        self.problem = problem if _is_path(problem) else None
        self.tables: dict[str, Columns] = {}
        self.matrices: dict[str, Any] = {}
        if problem is not None and self.problem is None:
            if "items" in self.keywords:
                raise TypeError("the first argument and items both give the items; leave one out")
            self.keywords["items"] = problem
        if _are_rules(self.keywords.get("constraints")):
            rules = _several(self.keywords.pop("constraints"))
            self.keywords["constraint"] = rules + _several(self.keywords.get("constraint", []))
        if is_matrix(self.keywords.get("links")) and self.keywords.pop("matrix", True) not in (True, "yes"):
            raise InputError("links: an array is always a matrix; give a list of links as a DataFrame")
        for key in "links", "features":
            if problem is None and is_matrix(self.keywords.get(key)):
                # So that the names come back as numbers.
                self.keywords.setdefault("items", {"name": np.arange(self.keywords[key].shape[0])})

    def messages(self, kinds: dict[str, str]) -> list[Message]:
        """`kinds` has the kind of each flag."""
        arguments = [self.command] + ([] if self.problem is None else [_path("problem", self.problem)])
        for key, value in self.keywords.items():
            flag = "--" + key.rstrip("_").replace("_", "-")
            if flag not in kinds:
                near = difflib.get_close_matches(key, [known[2:].replace("-", "_") for known in kinds], 1)
                hint = f"; did you mean {near[0]!r}?" if near else ""
                raise TypeError(f"{self.command}() got an unexpected keyword argument {key!r}{hint}")
            arguments += self._arguments(key, flag, kinds[flag], value)
        parts = [message for table in self.tables.values() for message in table.messages()]
        # A distance of 0 is a link, and a problem's file may give the radius.
        keep_zeros = "radius" in self.keywords or self.problem is not None
        parts += [message for key in self.matrices for message in matrix_messages(key, self.matrices[key], keep_zeros)]
        return [*(("argument", os.fsencode(argument)) for argument in arguments), *parts]

    def _arguments(self, key: str, flag: str, kind: str, value: Any) -> list[str]:
        if kind == "switch":
            if not isinstance(value, (bool, np.bool_)):
                raise InputError(f"{key}: must be True or False, but is {value!r}")
            return [flag] if value else []
        if kind == "repeated":
            return [f"{flag}={each}" for each in _several(value)]
        if kind == "value" or (key == "periods" and (isinstance(value, numbers.Number) or _is_digits(value))):
            return [f"{flag}={_word(value)}"]
        if _is_path(value) or kind == "output":
            return [f"{flag}={_path(key, value)}"]
        if goes_as_matrix(key, value):
            self.matrices[key] = value
        else:
            self.tables[key] = columns(key, value)
        return []


def _is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _is_digits(value: object) -> bool:
    return isinstance(value, str) and value.isdigit()


def _path(key: str, value: Any) -> str:
    """Absolute, since Java stays in the folder where it started."""
    path = os.path.expanduser(os.fsdecode(value)) if _is_path(value) else value
    if not isinstance(path, str) or path in ("", "-", "/dev/stdin", "/dev/stdout"):
        raise InputError(f"{key}: must name a file, but is {value!r}")
    return path if os.path.isabs(path) else os.path.join(os.getcwd(), path)


def _are_rules(value: object) -> bool:
    if isinstance(value, str):
        return "<" in value or ">" in value
    return isinstance(value, (list, tuple)) and all(isinstance(rule, str) for rule in value)


def _several(value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{column}={_word(given)}" for column, given in value.items()]
    return [_word(each) for each in (value if isinstance(value, (list, tuple)) else [value])]


def _word(value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    if isinstance(value, timedelta):
        return str(value.total_seconds())
    if np.iterable(value) and not isinstance(value, str):
        return ",".join(map(_word, value))
    return str(value)
