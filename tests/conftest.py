import gc
import os
import shlex
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from loopback import LoopbackServer
from manual.examples import workbook
from shortrates.cli import main
from shortrates.data import http

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

_MIRROR = Path(os.environ["SHORTRATES_MIRROR"]).resolve() if os.environ.get("SHORTRATES_MIRROR") else None

#: The slowest files, which start first so that no worker is left alone with one at the end.
_SLOWEST = (
    "pipeline/test_full_build.py", "released/test_folders.py", "test_docs.py", "test_package.py",
    "estimation/filtering/test_real_curves.py", "pipeline/test_studies.py", "entry/test_entry_odds.py",
    "pipeline/test_market_data.py", "pipeline/test_rebuilding.py", "estimation/test_remedies_curves.py",
    "cli/test_commands.py", "estimation/test_exact_fits.py", "estimation/filtering/test_other_models.py",
)  # fmt: skip


def pytest_configure(config):
    gc.set_threshold(50_000)
    config.option.loadscopereorder = False  # pytest-xdist would start with the files that have the most tests


def pytest_collection_modifyitems(items):
    rank = {Path(__file__).parent / name: place for place, name in enumerate(_SLOWEST)}
    items.sort(key=lambda item: rank.get(item.path, len(rank)))


def pytest_collection_finish():
    gc.freeze()  # or every full collection would visit the modules and the thousands of tests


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


@pytest.fixture
def among_examples(monkeypatch, tmp_path):
    """Work in a folder with the example files, as CSV and as a workbook."""
    for path in (Path(__file__).parents[1] / "examples").glob("*.csv"):
        shutil.copy(path, tmp_path)
    monkeypatch.chdir(tmp_path)
    Path("curves.xlsx").write_bytes(workbook())


@pytest.fixture
def cli(among_examples, capsys):
    """Run a command line, check its exit status, and return what it printed."""

    def run(line, status=0):
        try:
            main(shlex.split(line))
            code = 0
        except SystemExit as stop:
            code = stop.code
        printed = capsys.readouterr()
        assert code == status, printed.err
        return printed

    return run
