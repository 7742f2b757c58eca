#!/usr/bin/env python3
"""Usage: tests/kills.py PROGRAM [KILLS]

Kills runs at random moments and resumes them. Each must end with the files and the report of an
unbroken run.
"""

import json
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SAMPLES = Path(__file__).resolve().parent.parent / "corpus-samples"


def make_dump(folder):
    folder.mkdir()
    page = (SAMPLES / "paper.html").read_bytes()
    odd = [b"<math><bad/></math>", b"no formula", b"<math><apply><sin/></apply></math>"]
    for number in range(120):
        (folder / f"{number:03}.html").write_bytes(odd[number % 3] if number % 4 == 1 else page)
    (folder / "030.zip").write_bytes(b"503")


def result_in(folder):
    report = json.loads((folder / "report").read_text())
    del report["seconds"]
    files = {p: p.read_bytes() for p in folder.rglob("*") if p.is_file() and p.name != "report"}
    return report, files


def try_kills(program, work, output, kills):
    folder = work / "results"
    command = [program, work / "in", "-q", "--emit", "jsonl", "-o", f"{folder}/{output}"]
    command += ["--report", folder / "report"]

    def start_afresh(*options):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        return subprocess.Popen([*command, *options])

    started = time.monotonic()
    start_afresh().wait()
    seconds = time.monotonic() - started
    expected = result_in(folder)
    rng = random.Random(1)
    done = 0
    while done < kills:
        process = start_afresh(*rng.choice([[], ["--resume"]]))
        for _ in range(rng.choice([1, 1, 2, 3])):
            time.sleep(rng.uniform(0, seconds))
            process.kill()
            if process.wait() >= 0:
                break
            done += 1
            process = subprocess.Popen([*command, "--resume"])
        process.wait()
        if (found := result_in(folder)) != expected:
            sys.exit(f"{output}: after kill {done} the result differs\n{found[0]}\n{expected[0]}")
    print(f"{output}: {done} kills, each resumed to the unbroken run's files and report")


def main():
    with tempfile.TemporaryDirectory() as name:
        make_dump(Path(name, "in"))
        for output in ("folder/", "formulas.jsonl.zst"):
            try_kills(sys.argv[1], Path(name), output, int(sys.argv[2]) if sys.argv[2:] else 200)


if __name__ == "__main__":
    main()
