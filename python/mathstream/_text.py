"""Converts a text that is in memory."""

import warnings
from typing import Literal, overload

from mathstream import _native
from mathstream._errors import ConversionWarning, message_of
from mathstream._options import FOR_FILES, Option, words_of

# Starting threads for less takes longer than converting it.
LEAST_FOR_THREADS = 1 << 20


@overload
def convert(text: bytes, **options: Option) -> bytes: ...
@overload
def convert(text: str, *, to: Literal["om-binary"], **options: Option) -> bytes: ...  # type: ignore[overload-overlap]
@overload
def convert(text: str, **options: Option) -> str: ...
def convert(text: str | bytes, **options: Option) -> str | bytes:
    """What the command writes for this input: bytes for bytes or a binary result, and else a str.

    A formula that fails stays in the output as the command leaves it, with a ConversionWarning.
    """
    if not isinstance(text, str | bytes):
        raise TypeError(
            f"text must be str or bytes, not {type(text).__name__}; formulas() reads files"
        )
    if len(text) < LEAST_FOR_THREADS:
        options.setdefault("jobs", 1)
    if isinstance(text, str):
        # It has been decoded, whatever it declares.
        options["encoding"] = options.get("encoding") or "utf-8"
    source = text.encode(errors="surrogatepass") if isinstance(text, str) else text
    output, failures = _native.convert((source,), words_of(options, FOR_FILES))
    if failures:
        more = f" (and {len(failures) - 1} more)" if len(failures) > 1 else ""
        warnings.warn(message_of(failures[0]) + more, ConversionWarning, stacklevel=2)
    is_binary = options.get("to") == "om-binary" and options.get("emit") not in ("jsonl", "review")
    return output if isinstance(text, bytes) or is_binary else output.decode(errors="surrogatepass")
