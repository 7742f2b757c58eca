"""Real Hadoop Streaming and Spark jobs against plain runs. Started by tools/cluster/test."""

import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from collections import Counter
from pathlib import Path

import pyarrow.parquet

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "corpus-samples"
PROGRAM = os.environ["MATHSTREAM"]
JAVA = ["java", "--add-opens=java.base/java.lang=ALL-UNNAMED", "-cp"]
JAVA.append(os.environ["MINICLUSTER_CLASSPATH"])
COUNTERS = ("formulas", "converted", "no_content", "failed")
AWKWARD = "<math><ci>größe_𝑥</ci></math><math><mi>x</mi></math><math><unknown/></math>"


class Jobs(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_command(self, *command, statuses=(0,), **environment):
        done = subprocess.run(
            [str(word) for word in command],
            cwd=self.folder,
            env=os.environ | environment,
            capture_output=True,
            timeout=600,
            check=False,
        )
        self.assertIn(done.returncode, statuses, done.stderr.decode(errors="replace")[-6000:])
        return done

    def plain(self, *arguments):
        """The lines and the counts of a run with no cluster."""
        done = self.run_command(PROGRAM, "--report", "totals", *arguments, statuses=(1,))
        totals = json.loads((self.folder / "totals").read_text())
        self.assertTrue(all(totals[name] > 0 for name in COUNTERS))
        return done.stdout.splitlines(), {name: totals[name] for name in COUNTERS}

    def check_job(self, done, output, *plain_inputs):
        """Compares a Hadoop job with a plain run, and gives its keys."""
        parts = sorted((self.folder / output).glob("part-*"))
        self.assertGreaterEqual(len(parts), 3)
        pairs = [line.split(b"\t") for part in parts for line in part.read_bytes().splitlines()]
        lines, totals = self.plain("--emit", "lines", *plain_inputs)
        self.assertEqual(Counter(result for _, result in pairs), Counter(lines))
        counted = re.findall(rf"^\t\t({'|'.join(COUNTERS)})=(\d+)$", done.stderr.decode(), re.M)
        self.assertEqual({name: int(value) for name, value in counted}, totals)
        return [key.decode() for key, _ in pairs]

    def hadoop(self, shape, source, *options, **environment):
        launcher = ROOT / "tools/cluster/hadoop"
        return self.run_command(launcher, shape, source, "out", *options, **environment)

    def splits(self, name, count):
        return "-D", f"fs.local.block.size={(self.folder / name).stat().st_size // count}"

    def write_records(self):
        table = (SAMPLES / "questions.tsv").read_text().splitlines()[1:]
        rows = [f"clé{n}-{row}" for n in range(300) for row in [*table, f"x\t\t{AWKWARD}"]]
        (self.folder / "records.tsv").write_text("\n".join(rows) + "\n")

    def write_dump(self):
        dump = self.folder / "dump"
        dump.mkdir()
        shutil.copy(SAMPLES / "calculus.harvest", dump)
        shutil.copy(SAMPLES / "session.om", dump / "séance 1.om")
        for number in range(2):
            with zipfile.ZipFile(dump / f"{number}.zip", "w", zipfile.ZIP_DEFLATED) as archive:
                archive.write(SAMPLES / "paper.html", "статья.html")
                archive.writestr("awkward.html", AWKWARD)
        return dump

    def write_large_zip(self, path):
        """Of a little over 4 MB, which is enough for the launchers to split it unasked."""
        noise = random.Random(1)
        page = (SAMPLES / "paper.html").read_text() + AWKWARD
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for number in range(60):
                archive.writestr(
                    f"статья {number}.html", f"{page}<p>{noise.randbytes(60_000).hex()}"
                )

    def check_rows(self, output, least_tasks, source, prefix=""):
        """Compares a Spark job with a plain run."""
        parts = [pyarrow.parquet.read_table(part) for part in (self.folder / output).glob("part-*")]
        self.assertGreaterEqual(sum(part.num_rows > 0 for part in parts), least_tasks)
        columns = ("source", "index", "id", "status", "output", "tex")
        records = [json.loads(line) for line in self.plain("--emit", "jsonl", source)[0]]
        for record in records:
            record["source"] = prefix + record["source"]
            record.setdefault("output", record.get("input"))
        self.assertCountEqual(
            [tuple(row[key] for key in columns) for part in parts for row in part.to_pylist()],
            [tuple(one.get(key) for key in columns) for one in records],
        )

    def check_shared_zip(self, done, prefix):
        keys = self.check_job(done, "out", "large.zip")
        self.assertGreaterEqual(
            sum(part.stat().st_size > 0 for part in self.folder.glob("out/part-*")), 4
        )
        records = map(json.loads, self.plain("--emit", "jsonl", "large.zip")[0])
        self.assertCountEqual(
            keys,
            [
                f"{prefix}{one['source']}:{one['index']}"
                for one in records
                if one["status"] != "no-content"
            ],
        )

    def test_tasks_share_one_zip(self):
        self.write_large_zip(self.folder / "large.zip")
        (self.folder / "list").write_text(f"{self.folder}/large.zip\n")
        self.check_shared_zip(self.hadoop("list", "list"), f"{self.folder}/")
        self.run_command(ROOT / "tools/cluster/spark", "large.zip", "rows")
        self.check_rows("rows", 4, self.folder / "large.zip")

    def test_one_record_a_line(self):
        self.write_records()
        done = self.hadoop("lines", "records.tsv", *self.splits("records.tsv", 5))
        self.assertIn("clé299-q5", self.check_job(done, "out", "records.tsv"))

    def test_documents_through_the_xml_reader(self):
        page = (SAMPLES / "paper.html").read_text().replace("><apply", ">\r\n\t<apply")
        (self.folder / "pages.html").write_text((page + AWKWARD) * 5, newline="")
        done = self.hadoop("xml", "pages.html", *self.splits("pages.html", 23))
        keys = self.check_job(done, "out", "pages.html")
        self.assertEqual(len(keys), len(set(keys)))

    def test_a_list_of_archives(self):
        dump = self.write_dump()
        (self.folder / "list").write_text("".join(f"{path}\n" for path in dump.iterdir()))
        keys = self.check_job(self.hadoop("list", "list"), "out", dump)
        self.assertIn(f"{dump}/1.zip!статья.html:0", keys)

    def test_spark(self):
        dump = self.write_dump()
        self.run_command(ROOT / "tools/cluster/spark", "--partitions", "3", dump, "out")
        self.assertEqual(len(list((self.folder / "out").glob("part-*"))), 3)
        self.check_rows("out", 3, dump)

    def test_the_python_package_in_spark(self):
        texts = [(SAMPLES / "paper.html").read_text(), None, AWKWARD] * 4
        urls = [f"page {number}" for number in range(len(texts))]
        pyarrow.parquet.write_table(
            pyarrow.table({"url": urls, "html": texts}), self.folder / "pages"
        )
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
        (from_the_manual,) = (block for block in blocks if "mapInArrow" in block)
        script = f"""
import mathstream, spark_job
pages = spark_job.start_session("local[2]").read.parquet("pages").repartition(3)
{from_the_manual}
formulas.write.parquet("out")
mathstream.convert_parquet("pages", "plain", column="html", keep=["url"], infer=True)
"""
        self.run_command(
            sys.executable,
            "-B",
            "-c",
            script,
            PYTHONPATH=str(ROOT / "tools/cluster"),
            PYSPARK_PYTHON=sys.executable,
        )
        in_spark, plain = (
            pyarrow.parquet.read_table(self.folder / name).drop_columns("row")
            for name in ("out", "plain")
        )
        self.assertGreater(plain.num_rows, 50)
        self.assertCountEqual(in_spark.to_pylist(), plain.to_pylist())

    def test_a_notation_file_reaches_the_tasks(self):
        applied = "<mi>V</mi><mo>(</mo><mi>a</mi><mo>/</mo><mi>b</mi><mi>c</mi><mo>)</mo>"
        (self.folder / "page.html").write_text(f"<math>{applied}</math>\n")
        (self.folder / "our notation").write_text("V is function my.value\n")
        options = "--", "--infer", "--to", "popcorn", "--notation=our notation"
        self.hadoop("lines", "page.html", *options)
        self.assertIn("\tmy.value($a/($b*$c))", (self.folder / "out/part-00000").read_text())
        self.run_command(ROOT / "tools/cluster/spark", "page.html", "rows", *options)
        (row,) = pyarrow.parquet.read_table(self.folder / "rows").to_pylist()
        self.assertEqual(
            [row[key] for key in ("output", "inferred", "guesses", "unresolved")],
            ["my.value($a/($b*$c))", True, ["scope"], 0],
        )

    def script(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"#!/bin/bash\n{text}\n")
        path.chmod(0o755)
        return path

    def start_minicluster(self):
        site = self.folder / "site.xml"
        log = self.enterContext((self.folder / "cluster.log").open("w"))
        command = [*JAVA, ROOT / "tests/cluster/MiniCluster.java", site]
        pipe = subprocess.PIPE
        cluster = subprocess.Popen(command, cwd=self.folder, stdin=pipe, stdout=pipe, stderr=log)
        self.enterContext(cluster)
        ready = next((line for line in cluster.stdout if line.startswith(b"ready ")), None)
        self.assertIsNotNone(ready, (self.folder / "cluster.log").read_text()[-6000:])
        return site, ready.split()[1].decode()

    def test_hdfs_and_yarn_with_an_attempt_that_dies_and_with_one_zip(self):
        dump = self.write_dump()
        site, hdfs = self.start_minicluster()
        shell = f"exec {' '.join(JAVA)} org.apache.hadoop.fs.FsShell"
        hadoop = self.script("bin/hadoop", f'LC_ALL=C.UTF-8 {shell} "${{@:2}}"')
        (dump / "séance 1.om").unlink()
        listed = "".join(f"{hdfs}/dump/{path.name}\n" for path in sorted(dump.iterdir()))
        (self.folder / "list").write_text(listed)
        self.run_command(hadoop, "fs", "-put", dump, "list", f"{hdfs}/")
        # The first attempt of one task writes all its output and counters, and then dies.
        mapper = self.script(
            "dying",
            f'HADOOP_HOME={self.folder} {PROGRAM} "$@" || exit\n'
            "[[ $mapreduce_task_attempt_id != *_m_000001_0 ]] || kill -9 $$",
        )
        mapred = self.script("cluster/mapred", self.streaming_command())
        path = f"{mapred.parent}:{os.environ['PATH']}"
        done = self.hadoop("list", "/list", "-conf", site, MATHSTREAM=str(mapper), PATH=path)
        self.assertIn(b"Failed map tasks=1", done.stderr)
        self.run_command(hadoop, "fs", "-get", f"{hdfs}/user/root/out", "out")
        self.assertIn(f"{hdfs}/dump/1.zip!статья.html:0", self.check_job(done, "out", dump))

        shutil.rmtree(self.folder / "out")
        self.write_large_zip(self.folder / "large.zip")
        (self.folder / "large.list").write_text(f"{hdfs}/large.zip\n")
        self.run_command(hadoop, "fs", "-put", "large.zip", "large.list", f"{hdfs}/")
        launcher = ROOT / "tools/cluster/hadoop"
        done = self.run_command(
            launcher, "list", "/large.list", "/shared", "-conf", site, PATH=path
        )
        self.run_command(hadoop, "fs", "-get", f"{hdfs}/shared", "out")
        self.check_shared_zip(done, f"{hdfs}/")
        self.run_command(
            ROOT / "tools/cluster/spark", "--partitions", "4", f"{hdfs}/large.zip", "rows"
        )
        self.check_rows("rows", 4, "large.zip", f"{hdfs}/")

    @staticmethod
    def streaming_command():
        """A cluster's own `mapred streaming`. Its tasks get their class path from their client."""
        return f'exec {" ".join(JAVA)} org.apache.hadoop.streaming.HadoopStreaming "${{@:2}}"'


if __name__ == "__main__":
    unittest.main()
