"""Usage: container_seeds.py FOLDER. Writes small archives of each kind that our own code reads."""

import bz2
import gzip
import io
import lzma
import sys
import tarfile
import zipfile
import zlib
from pathlib import Path

PAGE = b"<p><math><ci>x</ci></math>"


class Pipe(io.BytesIO):
    """A zip written to this has data descriptors."""

    def seek(self, offset: int, whence: int = 0) -> int:
        raise OSError


def zipped(content: bytes, method: int, out: io.BytesIO, zip64: bool = False) -> bytes:
    with zipfile.ZipFile(out, "w") as archive:
        for name in ("a.html", "é/b.html"):
            info = zipfile.ZipInfo(name)
            info.compress_type = method
            with archive.open(info, "w", force_zip64=zip64) as member:
                member.write(content)
    return out.getvalue()


def tarred(content: bytes) -> bytes:
    out = io.BytesIO()
    info = tarfile.TarInfo("a")
    info.size = len(content)
    with tarfile.open(fileobj=out, mode="w") as archive:
        archive.addfile(info, io.BytesIO(content))
    return out.getvalue()[:2560]


def crawled(headers: bytes, body: bytes) -> bytes:
    block = b"HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n" + headers + b"\r\n" + body
    return 2 * (
        b"WARC/1.1\r\nWARC-Type: response\r\nWARC-Target-URI: <http://example.org/a>\r\n"
        b"WARC-Date: 2026-01-01T00:00:00Z\r\nContent-Length: %d\r\n\r\n%s\r\n\r\n"
        % (len(block), block)
    )


def chunked(body: bytes) -> bytes:
    return b"".join(b"%x;a=b\r\n%s\r\n" % (len(part), part) for part in (body[:5], body[5:], b""))


def seeds() -> list[bytes]:
    packed = gzip.compress(PAGE, mtime=0)
    return [
        *(
            zipped(PAGE, method, out(), zip64)
            for method in (
                zipfile.ZIP_STORED,
                zipfile.ZIP_DEFLATED,
                zipfile.ZIP_BZIP2,
                zipfile.ZIP_LZMA,
            )
            for out in (io.BytesIO, Pipe)
            for zip64 in (False, True)
        ),
        zipped(zipped(PAGE, zipfile.ZIP_STORED, Pipe()), zipfile.ZIP_STORED, Pipe()),
        tarred(PAGE),
        tarred(packed),
        packed + packed,
        bz2.compress(PAGE),
        lzma.compress(PAGE, preset=0),
        lzma.compress(PAGE, lzma.FORMAT_ALONE, preset=0),
        crawled(b"", PAGE),
        crawled(b"Transfer-Encoding: chunked\r\n", chunked(PAGE)),
        crawled(b"Content-Encoding: gzip\r\nTransfer-Encoding:\r\n chunked\r\n", chunked(packed)),
        crawled(b"Content-Encoding: deflate\r\n", zlib.compress(PAGE)),
        crawled(b"Content-Encoding: br\r\n", b"\x8b\x0c\x80" + PAGE + b"\x03"),
    ]


if __name__ == "__main__":
    for number, seed in enumerate(seeds()):
        Path(sys.argv[1], f"seed{number}").write_bytes(b"00" + seed)
