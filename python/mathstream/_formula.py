"""One record."""

import json
from collections.abc import Callable
from typing import Any, Generic, TypeVar, overload

from mathstream import _native

Value = TypeVar("Value")


class _Field(Generic[Value]):
    """Read from the record when it is asked for, since most uses want few of the fields."""

    def __init__(self, default: Callable[[], Any] = lambda: None) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, formula: None, owner: type) -> "_Field[Value]": ...
    @overload
    def __get__(self, formula: "Formula", owner: type) -> Value: ...
    def __get__(self, formula: "Formula | None", owner: type) -> Any:
        if formula is None:
            return self
        value = _native.field(formula._record, self._name)
        return self._default() if value is None else value


class Formula:
    """The fields of a record of `--emit jsonl`. One that it lacks is None, empty, 0 or False."""

    __slots__ = ("_record",)

    source = _Field[str]()
    offset = _Field[int]()
    index = _Field[int]()
    status = _Field[str]()
    output = _Field[str | None]()
    warnings = _Field[list[str]](list)
    message = _Field[str | None]()
    line = _Field[int | None]()
    column = _Field[int | None]()
    input = _Field[str | None]()
    input_base64 = _Field[str | None]()
    id = _Field[str | None]()
    tex = _Field[str | None]()
    inferred = _Field[bool](bool)
    guesses = _Field[list[str]](list)
    unresolved = _Field[int](int)
    label = _Field[str | None]()
    continues = _Field[bool](bool)

    def __init__(self, record: bytes) -> None:
        self._record = record

    def to_dict(self) -> dict[str, Any]:
        """The record as the command writes it."""
        fields: dict[str, Any] = json.loads(self._record)
        return fields

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Formula) and self._record == other._record

    def __hash__(self) -> int:
        return hash(self._record)

    def __repr__(self) -> str:
        return f"Formula({', '.join(f'{key}={value!r}' for key, value in self.to_dict().items())})"
