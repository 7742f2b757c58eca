"""Run an instrumented mathstream on generated input, for profile-guided optimisation."""

import argparse
import gzip
import re
import subprocess
import tempfile
from pathlib import Path

import workloads

TAG_OR_TEXT = re.compile(rb"<[^>]*>|[^<]+")
FORMULA = re.compile(rb"<math[\s>].*?</math>", re.S)
COPIES = 20


def indented(markup: bytes) -> bytes:
    """Give each tag and each text of a formula a line, as some producers do."""

    def lines_of(formula: re.Match[bytes]) -> bytes:
        lines, depth = [], 0
        for piece in TAG_OR_TEXT.findall(workloads.LINK.sub(b"", formula[0])):
            depth -= piece.startswith(b"</")
            lines.append(b"  " * depth + piece)
            depth += piece.startswith(b"<") and piece[1:2] != b"/" and not piece.endswith(b"/>")
        return b"\n".join(lines)

    return FORMULA.sub(lines_of, markup)


def train(program: Path, folder: Path) -> None:
    def run(markup: bytes, *options: str, jobs: int = 1) -> bytes:
        path = folder / "input"
        path.write_bytes(markup)
        command = [str(program), "--jobs", str(jobs), *options, str(path)]
        return subprocess.run(command, capture_output=True, check=True).stdout

    def corpus(block: bytes) -> bytes:
        return b"<corpus>\n" + block * COPIES + b"</corpus>\n"

    pages = corpus(workloads.pages() + indented(workloads.pages()))
    dense = corpus(3 * workloads.dense() + indented(workloads.dense()))
    for markup in (pages, dense, run(dense), corpus(20 * workloads.openmath())):
        for shape in ("lines", "document", "jsonl"):
            run(markup, "--emit", shape)
    for shape in ("lines", "jsonl"):
        run(pages, "--emit", shape, "--from", "presentation")
        run(corpus(workloads.presentation()), "--emit", shape, "--infer")
    for other_format in ("om-binary", "om-json", "popcorn"):
        run(dense, "--to", other_format)
    run(pages, jobs=2)
    run(gzip.compress(pages, 1), "--emit", "lines")
    terms = workloads.dense().replace(b"<math>", b"").replace(b"</math>", b"")
    terms = re.sub(rb"<share [^>]*>(</share>)?", b"<ci>x</ci>", terms)
    run(b"<math><apply><plus/>" + terms * (3 * 10**6 // len(terms)) + b"</apply></math>")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    with tempfile.TemporaryDirectory() as folder:
        train(parser.parse_args().program.resolve(), Path(folder))


if __name__ == "__main__":
    main()
