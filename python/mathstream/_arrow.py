"""Converts a column of Arrow batches or of a Parquet file, into a row for each formula."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from mathstream import _native
from mathstream._errors import UsageError, require_extra
from mathstream._options import FOR_FILES, FilePath, Option, words_of

if TYPE_CHECKING:
    import pyarrow as pa

# A row may be a whole page, so few are read at once.
ROWS_IN_A_BATCH = 256
BYTES_IN_A_ROW_GROUP = 32 << 20


def _record_schema() -> pa.Schema:
    import pyarrow as pa

    text, number, flag, names = pa.string(), pa.int64(), pa.bool_(), pa.list_(pa.string())
    return pa.schema(
        {
            "source": text,
            "offset": number,
            "index": number,
            "id": text,
            "status": text,
            "output": text,
            "tex": text,
            "inferred": flag,
            "guesses": names,
            "unresolved": number,
            "label": text,
            "continues": flag,
            "warnings": names,
            "message": text,
            "line": number,
            "column": number,
            "input": text,
            "input_base64": text,
        }
    )


def _names(keep: str | Sequence[str]) -> list[str]:
    return [keep] if isinstance(keep, str) else list(keep)


def _field(schema: pa.Schema, name: str) -> pa.Field:
    if name not in schema.names:
        raise UsageError(f"there is no column {name!r}, only {', '.join(schema.names)}")
    return schema.field(name)


def arrow_schema(source: pa.Schema | None = None, keep: str | Sequence[str] = ()) -> pa.Schema:
    """That of the result: `row`, the columns of `source` to keep, and the fields of a record.

    Where a kept column has the name of one of the others, that other gets `formula_` before it.
    """
    require_extra("pyarrow", "arrow")
    import pyarrow as pa

    names = _names(keep)
    kept = [_field(source or pa.schema([]), name) for name in names]
    row, *fields = (
        field.with_name(f"formula_{field.name}") if field.name in names else field
        for field in _record_schema().set(0, pa.field("row", pa.int64()))
    )
    return pa.schema([row, *kept, *fields])


def _records_of(texts: pa.Array, name: str, options: dict[str, Option]) -> pa.Table:
    import pyarrow as pa
    import pyarrow.json

    kind = texts.type.value_type if pa.types.is_dictionary(texts.type) else texts.type
    if "string" in str(kind) and not pa.types.is_nested(kind):
        # It has been decoded, whatever it declares.
        options = options | {"encoding": "utf-8"}
    elif pa.types.is_nested(kind) or not ("binary" in str(kind) or pa.types.is_null(kind)):
        raise UsageError(f"the column {name!r} holds {kind}, not strings or bytes")
    sources = texts.cast(kind).cast(pa.large_binary()).fill_null(b"").to_pylist()
    words = [*words_of(options, {"emit", "fail_fast", *FOR_FILES}), b"--emit=jsonl"]
    lines, _ = _native.convert(tuple(sources), words)
    if not lines:
        return _record_schema().empty_table()
    return pyarrow.json.read_json(
        pa.BufferReader(lines),
        pyarrow.json.ReadOptions(block_size=min(len(lines) + 1, 1 << 30)),
        pyarrow.json.ParseOptions(_record_schema(), unexpected_field_behavior="error"),
    )


def convert_batch(
    batch: pa.RecordBatch | pa.Table,
    column: str,
    *,
    keep: str | Sequence[str] = (),
    first_row: int = 0,
    **options: Option,
) -> pa.Table:
    """A row for each result in `column`, as `arrow_schema` describes it."""
    schema = arrow_schema(batch.schema, keep)
    import pyarrow as pa
    import pyarrow.compute

    records = _records_of(batch.column(_field(batch.schema, column).name), column, options)
    # A lone source has no name.
    rows = pyarrow.compute.utf8_lpad(records["source"], 1, "0").cast(pa.int64())
    defaults = {
        "inferred": False,
        "continues": False,
        "unresolved": 0,
        "guesses": [],
        "warnings": [],
    }
    columns = [pyarrow.compute.add(rows, first_row)]
    columns += [pyarrow.compute.take(batch.column(name), rows) for name in _names(keep)]
    for field in records.schema.remove(0):
        default = pa.scalar(defaults.get(field.name), field.type)
        columns.append(records[field.name].fill_null(default))
    return pa.table(columns, schema=schema)


def convert_batches(
    batches: Iterable[pa.RecordBatch],
    column: str,
    *,
    keep: str | Sequence[str] = (),
    **options: Option,
) -> Iterator[pa.RecordBatch]:
    """`convert_batch` for one batch after another, with `row` counted through them all."""
    first_row = 0
    for batch in batches:
        yield from convert_batch(
            batch, column, keep=keep, first_row=first_row, **options
        ).to_batches()
        first_row += batch.num_rows


def convert_parquet(
    source: FilePath,
    destination: FilePath,
    column: str,
    *,
    keep: str | Sequence[str] = (),
    **options: Option,
) -> int:
    """Writes a row for each result in `column` of a Parquet file, and gives their number.

    The destination has `.partial` added to its name until it is whole.
    """
    require_extra("pyarrow", "arrow")
    import pyarrow as pa
    import pyarrow.parquet

    if os.path.exists(destination) and os.path.samefile(source, destination):
        raise UsageError(f"{os.fspath(destination)} is also the source")
    partial = os.fspath(destination) + ".partial"
    count = 0
    with pyarrow.parquet.ParquetFile(source, buffer_size=1 << 20, pre_buffer=False) as reader:
        # Wrong usage shows on no rows as well, before anything is written.
        nothing = reader.schema_arrow.empty_table()
        schema = convert_batch(nothing, column, keep=keep, first_row=0, **options).schema
        batches = reader.iter_batches(ROWS_IN_A_BATCH, columns=sorted({column, *_names(keep)}))
        with pyarrow.parquet.ParquetWriter(partial, schema, compression="zstd") as writer:
            for group in _grouped(convert_batches(batches, column, keep=keep, **options)):
                table = pa.Table.from_batches(group)
                writer.write_table(table)
                count += table.num_rows
    os.replace(partial, destination)
    return count


def _grouped(batches: Iterable[pa.RecordBatch]) -> Iterator[list[pa.RecordBatch]]:
    group, size = [], 0
    for batch in batches:
        group.append(batch)
        size += batch.nbytes
        if size >= BYTES_IN_A_ROW_GROUP:
            yield group
            group, size = [], 0
    if group:
        yield group
