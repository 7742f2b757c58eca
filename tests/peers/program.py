"""The program under test."""

import json
import os
import subprocess


def run(*arguments, text=b""):
    command = [os.environ["MATHSTREAM"], *map(str, arguments)]
    return subprocess.run(command, input=text, capture_output=True, check=False)


def records(*arguments, text=b""):
    done = run("--emit", "jsonl", "--to", "popcorn", *arguments, text=text)
    return [json.loads(line) for line in done.stdout.splitlines()]


def formula(name):
    return f"<math><ci>{name}</ci></math>"
