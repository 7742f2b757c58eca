"""Turns keywords into the words of a command line, so that one parser checks both."""

import os
from collections.abc import Collection, Iterable, Mapping

from mathstream._errors import UsageError

FilePath = str | os.PathLike[str]
Option = FilePath | int | bool | Iterable[FilePath] | None

SWITCHES = {"infer", "escaped", "fail_fast", "keep_ids", "keep_annotations", "no_simd"}
LISTS = {"notation", "include", "exclude"}
FOR_FILES = {"include", "exclude", "shard"}
FOR_THE_COMMAND = {"output", "resume", "report", "quiet", "progress", "max_failure_rate"}
FOR_THE_COMMAND |= {"hadoop", "hadoop_input", "help", "version", "input"}


def words_of(options: Mapping[str, Option], refused: Collection[str]) -> list[bytes]:
    words = []
    for keyword, value in options.items():
        name = keyword.replace("-", "_").removesuffix("_")
        if name in refused or name in FOR_THE_COMMAND:
            raise UsageError(f"the option {keyword} does not apply to this call")
        flag = "--" + name.replace("_", "-")
        if value is None or (value is False and name in SWITCHES):
            continue
        if value is True and name in SWITCHES:
            words.append(flag)
        elif isinstance(value, str | int | os.PathLike):
            words.append(f"{flag}={value if isinstance(value, int) else os.fspath(value)}")
        elif name in LISTS:
            words += [f"{flag}={os.fspath(item)}" for item in value]
        else:
            raise UsageError(f"the option {keyword} cannot be {value!r}")
    return [os.fsencode(word) for word in words]
