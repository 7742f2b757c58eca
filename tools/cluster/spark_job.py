"""Convert files and archives with mathstream on Spark, and write the results as Parquet."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from urllib.parse import unquote

from pyspark import SparkFiles
from pyspark.sql import DataFrame, SparkSession

SCHEMA = (
    "source string, index long, id string, status string, output string, tex string, "
    "inferred boolean, guesses array<string>, unresolved long"
)
Record = tuple[str, int, str | None, str, str | None, str | None, bool, list[str], int]


def split_notations(options: Sequence[str]) -> tuple[list[str], list[bytes]]:
    """The options that name no notation file, and the text of each such file."""
    others: list[str] = []
    notations = []
    words = iter(options)
    for word in words:
        if word.partition("=")[0] != "--notation":
            others.append(word)
            continue
        path = word.partition("=")[2] or next(words, "")
        if not os.path.isfile(path):
            others += ["--notation", path]
            continue
        notations.append(Path(path).read_bytes())
    return others, notations


def convert_partition(
    program: str, options: Sequence[str], files: Iterable[str], notations: Sequence[bytes] = ()
) -> Iterator[Record]:
    """Run one mathstream over the files. RDD.pipe would recode its output in the JVM's charset."""
    command = [SparkFiles.get(program), "--hadoop", "--hadoop-input=list", "--emit=jsonl", *options]
    with tempfile.TemporaryFile() as listing, tempfile.TemporaryDirectory() as folder:
        for number, text in enumerate(notations, 1):
            path = Path(folder, f"notation-{number}")
            path.write_bytes(text)
            command += ["--notation", str(path)]
        listing.writelines(f"{name}\n".encode() for name in files)
        listing.seek(0)
        with subprocess.Popen(command, stdin=listing, stdout=subprocess.PIPE) as process:
            for line in process.stdout or ():
                record = json.loads(line.partition(b"\t")[2])
                output = record.get("output") or record.get("input")
                source, index, status = record["source"], record["index"], record["status"]
                inference = (
                    "inferred" in record,
                    record.get("guesses", []),
                    record.get("unresolved", 0),
                )
                yield source, index, record.get("id"), status, output, record.get("tex"), *inference
    if process.returncode != 0:
        raise RuntimeError(f"mathstream ended with status {process.returncode}; see the task's log")


def convert(
    spark: SparkSession,
    program: str,
    inputs: Sequence[str],
    options: Sequence[str] = (),
    partitions: int | None = None,
) -> DataFrame:
    """A row for each result in the files at or under `inputs`.

    For a formula that failed, `output` is its source text.
    """
    reader = spark.read.format("binaryFile").option("recursiveFileLookup", "true")
    files = sorted(unquote(uri) for uri in reader.load(list(inputs)).inputFiles())
    context = spark.sparkContext
    context.addFile(program)
    name = os.path.basename(program)
    slices = partitions or max(1, min(len(files), 4 * context.defaultParallelism))
    others, notations = split_notations(options)
    records = context.parallelize(files, slices).mapPartitions(
        lambda part: convert_partition(name, others, part, notations)
    )
    return spark.createDataFrame(records, SCHEMA)


def start_session(master: str | None) -> SparkSession:
    builder = SparkSession.builder.appName("mathstream")
    master = master or os.environ.get("SPARK_DEFAULT_MASTER")
    if master:
        builder = builder.master(master)
    if master and master.startswith("local"):
        # Nothing outside this machine has any business with a local job.
        for key in ("spark.driver.bindAddress", "spark.driver.host"):
            builder = builder.config(key, "127.0.0.1")
        builder = builder.config("spark.ui.enabled", "false")
    return builder.getOrCreate()


def main(words: list[str]) -> None:
    split = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="Options after -- go to mathstream."
    )
    parser.add_argument("--program", required=True, help="the static mathstream to ship")
    parser.add_argument("--master", help="such as spark://host:7077 or yarn")
    parser.add_argument("--partitions", type=int)
    parser.add_argument("inputs", nargs="+")
    parser.add_argument("output")
    arguments = parser.parse_args(words[:split])
    with start_session(arguments.master) as spark:
        options = words[split + 1 :]
        results = convert(spark, arguments.program, arguments.inputs, options, arguments.partitions)
        results.write.parquet(arguments.output)


if __name__ == "__main__":
    main(sys.argv[1:])
