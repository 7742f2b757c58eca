import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import mathstream

SINE = "<math><mi>sin</mi><mo>&ApplyFunction;</mo><mi>α</mi></math>"


def test_it_gives_what_the_command_writes(samples):
    page = samples / "paper.html"
    command = Path(sys.executable).with_name("mathstream")
    written = subprocess.run([command, "--keep-ids", page], capture_output=True, check=True).stdout
    assert mathstream.convert(page.read_bytes(), keep_ids=True) == written
    assert mathstream.convert(page.read_text(), keep_ids=True) == written.decode()
    assert (
        subprocess.check_output([command, "--version"], text=True)
        == f"mathstream {mathstream.__version__}\n"
    )


def test_options_are_named_as_the_flags():
    assert mathstream.convert(SINE, to="popcorn", infer=True) == "sin($'α')\n"
    assert (
        mathstream.convert(SINE, to="popcorn", from_="presentation", max_held="1M") == "sin($'α')\n"
    )
    assert mathstream.convert(SINE, to="popcorn", infer=False, mapping=None) == ""
    Path("ours").write_text("α is constant my.alpha\n")
    assert (
        mathstream.convert(SINE, to="popcorn", infer=True, notation=[Path("ours")])
        == "sin(my.alpha)\n"
    )
    binary = mathstream.convert(SINE, to="om-binary", infer=True)
    assert mathstream.convert(binary, to="popcorn") == "sin($'α')\n".encode()
    assert "<b>1</b> formula:" in mathstream.convert(SINE, emit="review", infer=True)


def test_a_str_is_not_decoded_again():
    page = f'<html><meta charset="iso-8859-1">{SINE}'
    assert mathstream.convert(page, to="popcorn", infer=True) == "sin($'α')\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"infr": True}, "did you mean --infer"),
        ({"infr": False}, "did you mean --infer"),
        ({"to": "latex"}, "--to takes one of"),
        ({"jobs": 0}, "--jobs takes a number"),
        ({"to": ["popcorn"]}, "cannot be"),
        ({"window": 1.5}, "cannot be"),
        ({"output": "file"}, "does not apply"),
        ({"shard": "1/2"}, "does not apply"),
        ({"encoding": "utf-9"}, "no encoding is named"),
        ({"infer": True, "notation": "missing"}, "cannot read the notation file"),
    ],
)
def test_bad_usage_is_an_exception(options, message):
    with pytest.raises(mathstream.UsageError, match=message):
        mathstream.convert(SINE, **options)


def test_a_bad_formula_is_kept_and_warned_of():
    with pytest.warns(
        mathstream.ConversionWarning, match="line 2, column 7: unknown element <bad>"
    ):
        assert "encodingError" in mathstream.convert("\n<math><bad/></math>", emit="lines")


def test_other_threads_run_meanwhile():
    # With no switch forced on it, the interpreter lets this thread on only if the other lets go.
    text = SINE.encode() * 100_000
    converting = threading.Thread(target=mathstream.convert, args=[text], kwargs={"infer": True})
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        converting.start()
        turns = 0
        while converting.is_alive():
            turns += 1
            time.sleep(0.001)
    finally:
        sys.setswitchinterval(interval)
    assert turns > 3


def test_ctrl_c_is_heard_within_a_conversion():
    script = f"""
import mathstream, signal
text = {SINE!r}.encode() * 2_000_000
actions = [signal.default_int_handler, lambda *_: None, lambda *_: None]
signal.signal(signal.SIGALRM, lambda *given: actions and actions.pop()(*given))
signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
try:
    mathstream._native.convert((text,), [b"--infer", b"--emit=lines", b"-j1"])
except KeyboardInterrupt:
    signal.setitimer(signal.ITIMER_REAL, 0)
    print("interrupted")
"""
    # Signals that wait for the end of a call count as one, so the third shows that it heard them.
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert done.stdout == "interrupted\n"
