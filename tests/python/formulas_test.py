import gzip
import json
import os
import pickle
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import mathstream

AWKWARD = (
    '<math id="a" alttext="\\&quot;\u2028,&quot;status&quot;:"><ci>größe_𝑥</ci></math>'
    "<math><mi>x</mi></math><math><bad/>\t\x01</math>"
).encode() + b"<math>\xff</math>"
ABSENT = {"warnings": [], "guesses": [], "inferred": False, "continues": False, "unresolved": 0}
FIELDS = [name for name in vars(mathstream.Formula) if name[0] != "_" and name != "to_dict"]


@pytest.mark.parametrize("infer", [False, True])
def test_the_attributes_are_the_fields_of_the_command(samples, infer):
    Path("-awkward.xml").write_bytes(AWKWARD)
    with zipfile.ZipFile("dump.zip", "w") as archive:
        archive.write(samples / "diffusion.html", "статья.html")
    inputs = [samples, "dump.zip", "-awkward.xml"]
    command = ["mathstream", "--emit=jsonl", *["--infer"] * infer, "--", *inputs]
    lines = subprocess.run(command, capture_output=True, check=False).stdout.splitlines()
    run = mathstream.formulas(*inputs, infer=infer)
    for formula, record in zip(run, map(json.loads, lines), strict=True):
        assert formula.to_dict() == record
        assert set(record) <= set(FIELDS)
        assert {name: getattr(formula, name) for name in FIELDS} == dict.fromkeys(
            FIELDS
        ) | ABSENT | record
    assert run.report["complete"] and run.report["failed"] >= 2
    assert pickle.loads(pickle.dumps(formula)) == formula


def test_shards_and_globs(samples):
    whole = list(mathstream.formulas(samples, include=["*.html", "*.tsv"]))
    assert {Path(formula.source).suffix for formula in whole} == {".html", ".tsv"}
    shards = [
        mathstream.formulas(samples, include=["*.html", "*.tsv"], shard=f"{k}/3") for k in (1, 2, 3)
    ]
    assert [formula for shard in shards for formula in shard] == whole


def test_bad_usage_is_raised_by_the_call(samples):
    with pytest.raises(FileNotFoundError):
        mathstream.formulas("missing.zip")
    with pytest.raises(mathstream.UsageError, match="needs a file"):
        mathstream.formulas()
    with pytest.raises(mathstream.UsageError, match="emit"):
        mathstream.formulas(samples, emit="lines")
    with pytest.raises(mathstream.UsageError, match="absent"):
        list(mathstream.formulas(samples / "questions.tsv", field="absent"))


def test_nothing_is_lost_in_silence(samples):
    os.mkdir("dump")
    Path("dump/error page.zip").write_text("503")
    with pytest.warns(mathstream.ConversionWarning, match="error page.zip"):
        assert list(mathstream.formulas("dump")) == []
    Path("cut.html.gz").write_bytes(gzip.compress((samples / "paper.html").read_bytes())[:-9])
    read = []
    with pytest.raises(mathstream.InputError, match="cut.html.gz"):
        read.extend(mathstream.formulas("cut.html.gz"))
    assert len(read) > 5


def with_endless_input(script):
    feeder = subprocess.Popen(["yes", "<math><ci>x</ci></math>"], stdout=subprocess.PIPE)
    with feeder:
        return subprocess.check_output(
            [sys.executable, "-c", script], stdin=feeder.stdout, timeout=120
        )


def test_memory_is_flat_behind_a_slow_reader_who_may_just_leave():
    script = """
import itertools, mathstream, resource, time
peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
run = mathstream.formulas("-", jobs=2)
sum(1 for _ in itertools.islice(run, 100_000))
early = peak()
sum(1 for _ in itertools.islice(run, 1_000_000))
time.sleep(1)
print(peak() - early)
"""
    assert int(with_endless_input(script)) < 30_000


def test_ctrl_c_is_heard_while_the_input_is_silent():
    # A shell starts its background jobs with the signal ignored.
    script = """
import mathstream, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
for one in mathstream.formulas("-"): print(one.status, flush=True)
"""
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [sys.executable, "-c", script], stdin=pipe, stdout=pipe, stderr=pipe
    ) as reader:
        reader.stdin.write(b"<math><ci>x</ci></math>\n")
        reader.stdin.flush()
        assert reader.stdout.readline() == b"converted\n"
        reader.send_signal(signal.SIGINT)
        assert reader.wait(timeout=60) == -signal.SIGINT
        assert b"KeyboardInterrupt" in reader.stderr.read()


def test_a_closed_run_is_over(samples):
    with mathstream.formulas(samples) as run:
        next(run)
    assert list(run) == [] and run.report is None
