import hashlib

import pytest

import shortrates as sr
from loopback import Answer
from shortrates.data.archive import PinnedFile, within_reach

CONTENT = b"date,rate\n2020-01-02,1.5\n"
pytestmark = pytest.mark.usefixtures("empty_cache")


def pinned(server):
    return PinnedFile("x", "x.csv", "us", "none", f"{server.url}/x.csv", hashlib.sha256(CONTENT).hexdigest())


def test_a_download_is_cached(server):
    server.answers = [Answer(CONTENT)]
    assert [pinned(server).fetch()[1] for _ in range(2)] == ["download", "cache"]
    assert pinned(server).fetch()[0].read_bytes() == CONTENT
    assert len(server.requests) == 1


@pytest.mark.parametrize("fault", [Answer(status=503), Answer(CONTENT, cut=True), Answer(silent=True)])
def test_a_passing_fault_is_retried(server, fault):
    server.answers = [fault, Answer(CONTENT)]
    assert pinned(server).fetch()[0].read_bytes() == CONTENT


@pytest.mark.parametrize(("status", "requests"), [(500, 4), (404, 1)])
def test_retries_are_bounded(server, status, requests):
    server.answers = [Answer(status=status)]
    with pytest.raises(sr.SourceUnavailableError, match=f"status {status}"):
        pinned(server).fetch()
    assert len(server.requests) == requests


def test_a_wrong_download_is_an_error_and_is_not_kept(server, empty_cache):
    server.answers = [Answer(b"<html>log in</html>")]
    with pytest.raises(sr.ChecksumError, match="csv has the SHA-256"):
        pinned(server).fetch()
    assert not empty_cache.exists()


def test_the_mirror_comes_first_and_is_checked(server, tmp_path, monkeypatch):
    monkeypatch.setenv("SHORTRATES_MIRROR", str(tmp_path))
    (tmp_path / "x.csv").write_bytes(CONTENT)
    assert pinned(server).fetch() == (tmp_path / "x.csv", "mirror")
    (tmp_path / "x.csv").write_bytes(CONTENT + b" ")
    with pytest.raises(sr.ChecksumError):
        pinned(server).fetch()
    assert not server.requests


def test_a_mistyped_mirror_is_named(server, monkeypatch):
    monkeypatch.setenv("SHORTRATES_MIRROR", "no-such-folder")
    with pytest.raises(ValueError, match="'no-such-folder', which is not a folder"):
        pinned(server).fetch()


def test_offline_opens_no_connection(server, monkeypatch):
    assert within_reach([pinned(server)])
    monkeypatch.setenv("SHORTRATES_OFFLINE", "1")
    assert not within_reach([pinned(server)])
    with pytest.raises(sr.SourceUnavailableError, match="SHORTRATES_OFFLINE"):
        pinned(server).fetch()
    assert not server.requests
