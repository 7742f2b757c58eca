"""What the package raises and warns of."""

import importlib.util

from mathstream._native import UsageError

__all__ = ["ConversionWarning", "InputError", "UsageError", "message_of", "require_extra"]


class InputError(OSError):
    """An input could not be read to its end."""


class ConversionWarning(UserWarning):
    """A formula or a member of an archive failed, and no record says so."""


def message_of(text: bytes) -> str:
    return text.decode(errors="replace")


def require_extra(module: str, extra: str) -> None:
    if importlib.util.find_spec(module) is None:
        raise ImportError(f"this needs {module}; install it, or mathstream's extra [{extra}]")
