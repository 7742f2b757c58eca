"""Convert files and archives with mathstream on Spark, and write the results as Parquet."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import pyspark
from pyspark import SparkFiles
from pyspark.sql import DataFrame, SparkSession

SCHEMA = (
    "source string, index long, id string, status string, output string, tex string, "
    "inferred boolean, guesses array<string>, unresolved long"
)
Record = tuple[str, int, str | None, str, str | None, str | None, bool, list[str], int]

HERE = Path(__file__).resolve().parent
LEAST_SHARE = 1 << 20
MOST_SHARE = 1 << 30
# A shard of lines reads all that comes before its own.
MOST_SHARDS = {".zip": 1_000_000} | dict.fromkeys(
    (".tsv", ".csv", ".psv", ".jsonl", ".ndjson", ".txt", ".lines", ".om"), 8
)


class RangeReader(NamedTuple):
    """What a task needs to read a part of a file that is not on its own disk."""

    script: bytes
    jar: bytes

    @staticmethod
    def build(spark: SparkSession) -> "RangeReader":
        assert spark.sparkContext._jvm is not None
        classpath = spark.sparkContext._jvm.System.getProperty("java.class.path")
        with tempfile.TemporaryDirectory() as folder:
            javac = ["javac", "-nowarn", "-proc:none", "-source", "8", "-target", "8", "-d", folder]
            subprocess.run([*javac, "-cp", classpath, HERE / "RangeReader.java"], check=True)
            with zipfile.ZipFile(Path(folder, "jar"), "w") as jar:
                jar.write(Path(folder, "RangeReader.class"), "RangeReader.class")
            return RangeReader(
                (HERE / "range-reader").read_bytes(), Path(folder, "jar").read_bytes()
            )

    def install(self, folder: Path) -> dict[str, str]:
        """Gives the environment in which mathstream finds it."""
        (folder / "mathstream.jar").write_bytes(self.jar)
        script = folder / "range-reader"
        script.write_bytes(self.script)
        script.chmod(0o755)
        home = os.environ.get("SPARK_HOME") or os.path.dirname(pyspark.__file__)
        places = [os.environ.get(name) for name in ("CLASSPATH", "HADOOP_CONF_DIR")]
        classpath = ":".join([*filter(None, places), f"{home}/jars/*"])
        return {"MATHSTREAM_RANGE_READER": str(script), "CLASSPATH": classpath}


def file_sizes(spark: SparkSession, inputs: Sequence[str]) -> dict[str, int]:
    files = spark.read.format("binaryFile").option("recursiveFileLookup", "true").load(list(inputs))
    rows = files.select("path", "length").collect()
    # The rows leave out empty files, and spell `file:///` with one slash.
    sizes = {os.path.normpath(row.path): row.length for row in rows}
    names = map(unquote, files.inputFiles())
    return {name: sizes.get(os.path.normpath(name), 0) for name in names}


def list_lines(sizes: Mapping[str, int], share: int) -> list[str]:
    """A line for each file, or for each shard of one that is larger than `share`."""
    lines = []
    for name, size in sorted(sizes.items()):
        count = min(-(-size // share), MOST_SHARDS.get(os.path.splitext(name)[1].lower(), 1))
        lines += [f"shard={k + 1}/{count}\t{name}" for k in range(count)] if count > 1 else [name]
    return lines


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
    program: str,
    options: Sequence[str],
    files: Iterable[str],
    notations: Sequence[bytes] = (),
    range_reader: RangeReader | None = None,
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
        environment = os.environ | (range_reader.install(Path(folder)) if range_reader else {})
        with subprocess.Popen(
            command, stdin=listing, stdout=subprocess.PIPE, env=environment
        ) as process:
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
    sizes = file_sizes(spark, inputs)
    context = spark.sparkContext
    context.addFile(program)
    name = os.path.basename(program)
    wanted = partitions or 4 * context.defaultParallelism
    share = sum(sizes.values()) // wanted + 1
    lines = list_lines(sizes, share if partitions else min(max(share, LEAST_SHARE), MOST_SHARE))
    shards = [line for line in lines if line.startswith("shard=")]
    is_remote = any("\tfile:" not in line for line in shards)
    try:
        range_reader = RangeReader.build(spark) if is_remote else None
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"Large files will be read whole, for want of RangeReader: {error}", file=sys.stderr)
        range_reader = None
    slices = partitions or max(1, min(len(lines), max(wanted, len(shards))))
    others, notations = split_notations(options)
    records = context.parallelize(lines, slices).mapPartitions(
        lambda part: convert_partition(name, others, part, notations, range_reader)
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
