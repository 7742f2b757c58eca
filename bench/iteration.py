#!/usr/bin/env python3
"""Times `mathstream.formulas()` beside `mathstream --emit jsonl`, with the installed package."""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SAMPLES = Path(__file__).resolve().parent.parent / "corpus-samples"
LOOP = """
import sys, mathstream
for formula in mathstream.formulas(sys.argv[1], infer=sys.argv[2] == "True"): {}
"""
BODIES = {
    "formulas()": "pass",
    "with status and output": "formula.status, formula.output",
    "with to_dict()": "formula.to_dict()",
}


def measure(command: list[str], log: Path) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    start = time.perf_counter()
    timed = ["/usr/bin/time", "--format=%M", f"--output={log}", *command]
    if subprocess.run(timed, stdout=subprocess.DEVNULL, check=False).returncode > 1:
        sys.exit(f"{command[0]} failed")
    return time.perf_counter() - start, int(log.read_text().split()[-1]) / 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, default=[SAMPLES / "paper.html"])
    parser.add_argument("--megabytes", type=int, default=1000)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--infer", action="store_true")
    options = parser.parse_args()
    block = b"".join(page.read_bytes() for page in options.pages)
    with tempfile.TemporaryDirectory() as folder:
        pages = Path(folder, "pages.html")
        with pages.open("wb") as out:
            out.writelines([block] * max(1, options.megabytes * 10**6 // len(block)))
        program = str(Path(sys.executable).with_name("mathstream"))
        commands = {
            "--emit jsonl": [
                program,
                "-q",
                "--emit=jsonl",
                *["--infer"] * options.infer,
                str(pages),
            ]
        }
        for name, body in BODIES.items():
            commands[name] = [
                sys.executable,
                "-c",
                LOOP.format(body),
                str(pages),
                str(options.infer),
            ]
        rounds = [
            [measure(command, Path(folder, "log")) for command in commands.values()]
            for _ in range(options.runs)
        ]
    for at, name in enumerate(commands):
        seconds = statistics.median(one[at][0] for one in rounds)
        ratio = statistics.median(one[at][0] / one[0][0] for one in rounds)
        print(f"{name:24}{seconds:6.2f} s{ratio:6.2f} x{max(one[at][1] for one in rounds):5.0f} MB")


if __name__ == "__main__":
    main()
