"""Well-formed workloads of any size, made from the project's samples."""

import re
from pathlib import Path

SAMPLES = Path(__file__).resolve().parent.parent / "corpus-samples"
VOID_ELEMENT = re.compile(rb"""<((?:meta|link|br|hr|img)\b(?:"[^"]*"|[^>"])*?)/?>""")
CONTENT = re.compile(
    rb'<annotation-xml encoding="MathML-Content"[^>]*>(.*?)</annotation-xml>', re.S
)
LINK = re.compile(rb' (?:id|xref)="[^"]*"')
OBJECT = re.compile(rb"<OMOBJ[\s>].*?</OMOBJ>", re.S)


def well_formed(*names: str) -> bytes:
    texts = [(SAMPLES / name).read_bytes() for name in names]
    return b"".join(VOID_ELEMENT.sub(rb"<\1/>", text[text.index(b"<html") :]) for text in texts)


def pages() -> bytes:
    return well_formed("paper.html", "special-functions.html")


def presentation() -> bytes:
    return well_formed("diffusion.html", "special-functions.presentation.html")


def dense() -> bytes:
    return b"".join(b"<math>%s</math>\n" % LINK.sub(b"", one) for one in CONTENT.findall(pages()))


def openmath() -> bytes:
    objects = OBJECT.findall((SAMPLES / "session.om").read_bytes())
    return b"".join(re.sub(rb">\s+<", b"><", one) + b"\n" for one in objects)


def generate(folder: Path, megabytes: int) -> list[Path]:
    paths = []
    for make in (pages, dense, openmath):
        block = make()
        paths.append(folder / f"{make.__name__}.xml")
        with paths[-1].open("wb") as out:
            out.write(b"<corpus>\n")
            out.writelines([block] * (1 + megabytes * 10**6 // len(block)))
            out.write(b"</corpus>\n")
    return paths
