from pathlib import Path

import pytest


@pytest.fixture
def samples():
    return Path(__file__).resolve().parents[2] / "corpus-samples"


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
