"""Iterates over the records of files, folders and archives."""

import json
import os
import warnings
from collections.abc import Iterator
from typing import Any

from mathstream import _native
from mathstream._errors import ConversionWarning, InputError, UsageError, message_of
from mathstream._formula import Formula
from mathstream._options import FilePath, Option, words_of

ERRORS_BY_STATUS = {2: UsageError, 3: InputError}


class Formulas:
    """The records of a run, which keeps a little ahead of the reader and ends when this does."""

    def __init__(self, words: list[bytes]) -> None:
        self._run: _native.Run | None = _native.Run(words)
        self._ready: Iterator[Formula] = iter(())
        self._has_ended = False
        self.report: dict[str, Any] | None = None
        """What `--report` writes, once the last record has been read."""

    def __iter__(self) -> "Formulas":
        return self

    def __next__(self) -> Formula:
        while (formula := next(self._ready, None)) is None:
            if self._run is None:
                raise StopIteration
            if self._has_ended:
                self._finish(self._run)
                continue
            records, lost_members, self._has_ended = self._run.take()
            self._ready = map(Formula, records)
            for message in lost_members:
                warnings.warn(message_of(message), ConversionWarning, stacklevel=2)
        return formula

    def _finish(self, run: _native.Run) -> None:
        self.close()
        self.report = json.loads(run.report())
        if error := ERRORS_BY_STATUS.get(run.status()):
            raise error("; ".join(map(message_of, run.complaints())))

    def close(self) -> None:
        """Ends the run early."""
        if self._run is not None:
            self._run.stop()
        self._run = None
        self._ready = iter(())

    def __enter__(self) -> "Formulas":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def formulas(*inputs: FilePath, **options: Option) -> Formulas:
    """A Formula for each result in the files, folders and archives, in their order.

    A member that cannot be read draws a ConversionWarning. An input that cannot raises InputError,
    after all the records that could be had.
    """
    if not inputs:
        raise UsageError("formulas() needs a file, a folder or an archive")
    names = [os.fsencode(name) for name in inputs]
    for name, given in zip(names, inputs, strict=True):
        if name != b"-":
            os.stat(given)
    return Formulas([*words_of(options, {"emit"}), b"--emit=jsonl", b"--", *names])
