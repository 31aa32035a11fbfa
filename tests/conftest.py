import os
from pathlib import Path

import pytest
from hypothesis import settings

from loopback import LoopbackServer
from shortrates.data import http

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

_MIRROR = Path(os.environ["SHORTRATES_MIRROR"]).resolve() if os.environ.get("SHORTRATES_MIRROR") else None


@pytest.fixture(autouse=True, scope="session")
def isolated_from_data(tmp_path_factory):
    """No test sees the network, the user's cache or the mirror unless it asks."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SHORTRATES_OFFLINE", "1")
        patch.setenv("SHORTRATES_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("SHORTRATES_MIRROR", raising=False)
        yield


@pytest.fixture(scope="session")
def mirror():
    if _MIRROR is None or not _MIRROR.is_dir():
        pytest.skip("needs the real source files: set SHORTRATES_MIRROR to their folder")
    return _MIRROR


@pytest.fixture
def server(monkeypatch):
    """A web server on loopback, with the network allowed for this test only."""
    monkeypatch.delenv("SHORTRATES_OFFLINE")
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setattr(http, "PATIENCE", http.Patience(first_pause_seconds=0.01, silence_seconds=0.5))
    with LoopbackServer() as running:
        yield running


@pytest.fixture
def empty_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("SHORTRATES_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"
