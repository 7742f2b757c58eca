import os

import datasets
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import mathstream

X, SUM = "<math><mi>x</mi></math>", "<math><mi>a</mi><mo>/</mo><mi>b</mi><mi>é</mi></math>"
TEXTS = [f"<p>{X}, {SUM}</p>", None, "no formula", "<math><apply/></math>", ""]
OPTIONS = {"to": "popcorn", "infer": True}


def summary(table, *names):
    return [tuple(row[name] for name in names) for row in table.to_pylist()]


def test_parquet_gives_a_row_for_each_formula():
    count = 300
    source = pa.table({"id": range(5 * count), "text": TEXTS * count, "other": ["x"] * 5 * count})
    pq.write_table(source, "in.parquet", row_group_size=100)
    assert (
        mathstream.convert_parquet(
            "in.parquet", "out.parquet", column="text", keep=["id"], **OPTIONS
        )
        == 3 * count
    )
    result = pq.read_table("out.parquet")
    assert result.column_names[:5] == ["row", "id", "offset", "index", "formula_id"]
    assert summary(result, "row", "id", "index", "status", "output", "inferred", "guesses")[
        -3:
    ] == [
        (1495, 1495, 0, "converted", "$x", True, []),
        (1495, 1495, 1, "converted", "$a/($b*$'é')", True, ["scope"]),
        (1498, 1498, 0, "failed", None, False, []),
    ]
    assert result["input"][2].as_py() == TEXTS[3]
    assert sorted(os.listdir()) == ["in.parquet", "out.parquet"]


@pytest.mark.parametrize(
    "kind",
    [pa.large_string(), pa.string_view(), pa.binary(), pa.dictionary(pa.int32(), pa.string())],
)
def test_any_column_of_text(kind):
    batch = pa.record_batch({"text": pa.array(TEXTS, kind)})
    batches = mathstream.convert_batches(
        [batch, batch.slice(1, 2), batch.slice(0, 0), batch.slice(0, 1)], "text", **OPTIONS
    )
    assert summary(pa.Table.from_batches(batches), "row", "index") == [
        (0, 0),
        (0, 1),
        (3, 0),
        (7, 0),
        (7, 1),
    ]


def test_a_source_with_no_formula_gives_an_empty_table():
    pq.write_table(pa.table({"text": ["none"]}), "in.parquet")
    assert mathstream.convert_parquet("in.parquet", "out.parquet", column="text") == 0
    assert pq.read_table("out.parquet").column_names == mathstream.arrow_schema().names


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"column": "txt"}, "there is no column 'txt', only text, count"),
        ({"column": "count"}, "holds int64"),
        ({"column": "text", "keep": "absent"}, "no column 'absent'"),
        ({"column": "text", "to": "latex"}, "--to takes"),
        ({"column": "text", "destination": "in.parquet"}, "is also the source"),
    ],
)
def test_bad_usage_writes_nothing(arguments, message):
    pq.write_table(pa.table({"text": [X], "count": [1]}), "in.parquet")
    with pytest.raises(mathstream.UsageError, match=message):
        mathstream.convert_parquet("in.parquet", **{"destination": "out.parquet"} | arguments)
    assert os.listdir() == ["in.parquet"]


def test_hugging_face_datasets():
    pages = datasets.Dataset.from_dict({"url": list("abcde"), "text": TEXTS}).with_format("arrow")
    formulas = pages.map(
        lambda table, rows: mathstream.convert_batch(
            table, "text", keep="url", first_row=rows[0], **OPTIONS
        ),
        batched=True,
        batch_size=2,
        with_indices=True,
        remove_columns=pages.column_names,
    )
    assert summary(formulas[:], "row", "url", "status") == [(0, "a", "converted")] * 2 + [
        (3, "d", "failed")
    ]
