"""Reads the meaning of MathML in pages and dumps, and writes it as OpenMath.

Options are keywords named as the command's flags: `--max-held 8M` is `max_held="8M"`, `--infer` is
`infer=True`, and `--from` is `from_`.
"""

from mathstream import _native
from mathstream._arrow import arrow_schema, convert_batch, convert_batches, convert_parquet
from mathstream._errors import ConversionWarning, InputError, UsageError
from mathstream._formula import Formula
from mathstream._formulas import Formulas, formulas
from mathstream._sympy import to_sympy
from mathstream._text import convert

__version__: str = _native.version()
__all__ = [
    "ConversionWarning",
    "Formula",
    "Formulas",
    "InputError",
    "UsageError",
    "arrow_schema",
    "convert",
    "convert_batch",
    "convert_batches",
    "convert_parquet",
    "formulas",
    "to_sympy",
]
