"""What warcio writes is read."""

import gzip
import io
import zlib

import brotli
import pytest
from program import records, run
from warcio.statusandheaders import StatusAndHeaders
from warcio.warcwriter import WARCWriter

PAGE = "<!DOCTYPE html><p>" + "text " * 30_000 + "<math><cs>表</cs></math>"
BODY = PAGE.encode()


def chunked(body):
    parts = [body[at : at + 7] for at in range(0, len(body), 7)]
    return b"".join(b"%x\r\n%s\r\n" % (len(part), part) for part in [*parts, b""])


RESPONSES = [
    ({}, BODY),
    ({"Transfer-Encoding": "chunked"}, chunked(BODY)),
    ({"Content-Encoding": "gzip", "Transfer-Encoding": "chunked"}, chunked(gzip.compress(BODY))),
    ({"content-encoding": "deflate"}, zlib.compress(BODY)),
    ({"Content-Encoding": "deflate"}, zlib.compress(BODY)[2:-4]),
    ({"Content-Encoding": "br"}, brotli.compress(BODY)),
    ({"Content-Type": 'text/html; charset="Shift_JIS"'}, PAGE.encode("sjis")),
    ({"Content-Type": "text/html;charset=gbk"}, b"<meta charset=utf-8>" + PAGE.encode("gbk")),
]


@pytest.mark.parametrize("version", ["1.0", "1.1"])
@pytest.mark.parametrize("compressed", [False, True])
def test_each_response_and_resource_is_a_document(version, compressed):
    out = io.BytesIO()
    writer = WARCWriter(out, gzip=compressed, warc_version=version)

    def add(uri, kind, body, **more):
        writer.write_record(writer.create_warc_record(uri, kind, io.BytesIO(body), **more))

    writer.write_record(writer.create_warcinfo_record("crawl", {"software": "test"}))
    uris = [f"http://example.org/{number}/" for number in range(len(RESPONSES))]
    for uri, (headers, body) in zip(uris, RESPONSES, strict=True):
        add(
            uri,
            "request",
            BODY,
            http_headers=StatusAndHeaders("POST / HTTP/1.1", [], is_http_request=True),
        )
        add(
            uri,
            "response",
            body,
            http_headers=StatusAndHeaders("200 OK", [*headers.items()], "HTTP/1.1"),
        )
        add(uri, "metadata", BODY)
    add("urn:page", "resource", BODY, warc_content_type="text/html")

    assert run(text=out.getvalue()).returncode == 0
    found = [(record["source"], record["output"]) for record in records(text=out.getvalue())]
    assert found == [(f"-!{uri}", '"表"') for uri in [*uris, "urn:page"]]
