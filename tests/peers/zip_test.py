"""Zips go to and from Python's zipfile."""

import struct
import zipfile
import zlib

import pytest
from program import formula, records, run


@pytest.mark.parametrize(
    "method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA]
)
def test_names_follow_appnote_there_and_back(tmp_path, method):
    with_field = zipfile.ZipInfo("old.html")
    name = "новый.html".encode()
    with_field.extra = (
        struct.pack("<HHBI", 0x7075, 5 + len(name), 1, zlib.crc32(b"old.html")) + name
    )
    path = tmp_path / "in.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for member in ("aX.html", "表/é.html", with_field):
            archive.writestr(member, formula("a"), method)
    path.write_bytes(path.read_bytes().replace(b"aX.", "aé.".encode("cp437")))
    names = ["aé.html", "表/é.html", "новый.html"]

    for found in (records(path), records(text=path.read_bytes())):
        assert [record["source"].partition("!")[2] for record in found] == names
    assert run(path, "-o", tmp_path / "out.zip").returncode == 0
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        assert archive.namelist() == names
        assert archive.read(names[0]) == run(text=formula("a").encode()).stdout


def test_more_members_than_a_plain_zip_can_count(tmp_path):
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
        for number in range(66_000):
            archive.writestr(str(number), formula("a"))
    assert run(tmp_path / "in.zip", "-o", tmp_path / "out.zip").returncode == 0
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        assert len(archive.namelist()) == 66_000
        assert b"<OMV" in archive.read("65999")
