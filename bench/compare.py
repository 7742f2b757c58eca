"""Time mathstream's stages, and the whole program beside cat, xmlwf and XSLT stylesheets.

Runs are interleaved, with a warm page cache and the output discarded; a figure is their median.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from chart import bar_chart
from workloads import generate

BUILD = Path(__file__).resolve().parent.parent / "build"
MATHSTREAM = [str(BUILD / "mathstream"), "--emit", "lines"]


@dataclass
class Measurement:
    seconds: float
    peak_kib: int


def measure(command: list[str], scratch: Path) -> Measurement:
    # A child of Python would count Python's own memory in its peak.
    timed = ["/usr/bin/time", "--quiet", "--format", "%M", "--output", str(scratch / "peak")]
    start = time.perf_counter()
    done = subprocess.run(
        timed + command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False
    )
    seconds = time.perf_counter() - start
    # mathstream's 1 says only that some formulas were bad.
    if done.returncode > (1 if command[0] == MATHSTREAM[0] else 0):
        sys.exit(f"{' '.join(command)} ended with status {done.returncode}\n{done.stderr.decode()}")
    return Measurement(seconds, int((scratch / "peak").read_text()))


def print_table(title: str, rows: dict[str, tuple[float, float, float]]) -> None:
    print(f"\n| {title} | MB/s | Formulas/s | Peak MB |\n|---|--:|--:|--:|")
    for name, (speed, formulas, peak) in rows.items():
        print(f"| {name} | {speed:,.0f} | {formulas:,.0f} | {peak:,.1f} |", flush=True)


def compare(workload: Path, stylesheets: list[str], runs: int, scratch: Path) -> dict[str, float]:
    """Print the table for one workload, and give the speeds to chart."""
    measure([*MATHSTREAM, "--report", str(scratch / "report"), str(workload)], scratch)
    formulas = json.loads((scratch / "report").read_text())["formulas"]
    commands = {
        "cat": ["cat"],
        "xmlwf": ["xmlwf", "-r"],
        **{f"xsltproc {Path(path).name}": ["xsltproc", "--nonet", path] for path in stylesheets},
        "mathstream -j 1 --parser expat": [*MATHSTREAM, "-j", "1", "--parser", "expat"],
        "mathstream -j 1": [*MATHSTREAM, "-j", "1"],
        "mathstream -j 2": [*MATHSTREAM, "-j", "2"],
    }
    results: dict[str, list[Measurement]] = {name: [] for name in commands}
    for _ in range(runs):
        for name, command in commands.items():
            results[name].append(measure([*command, str(workload)], scratch))
    rows = {}
    for name, measurements in results.items():
        seconds = statistics.median(one.seconds for one in measurements)
        peak = max(one.peak_kib for one in measurements) * 1024 / 1e6
        rows[name] = (workload.stat().st_size / 1e6 / seconds, formulas / seconds, peak)
    print_table(workload.stem, rows)
    return {name: row[0] for name, row in rows.items() if name != "cat"}


def time_stages(workload: Path) -> None:
    command = [str(BUILD / "mathstream_benchmarks"), "--benchmark_format=json"]
    environment = os.environ | {"MATHSTREAM_WORKLOAD": str(workload)}
    output = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout
    rows = {
        stage["name"]: (
            stage["bytes_per_second"] / 1e6,
            stage["items_per_second"],
            stage["heap_bytes"] / 1e6,
        )
        for stage in json.loads(output)["benchmarks"]
    }
    print_table(f"Stages on {workload.stem}", rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="well-formed XML; by default generated")
    parser.add_argument("--megabytes", type=int, default=100, help="of each generated workload")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--xslt", action="append", default=[], metavar="STYLESHEET")
    parser.add_argument("--chart", type=Path, metavar="FILE.svg")
    options = parser.parse_args()
    speeds = {}
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for workload in options.files or generate(scratch, options.megabytes):
            speeds[workload.stem] = compare(workload, options.xslt, options.runs, scratch)
            time_stages(workload)
    if options.chart:
        options.chart.write_text(bar_chart(speeds))


if __name__ == "__main__":
    main()
