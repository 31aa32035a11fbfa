import pytest


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "rates.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / "rates.csv"

    return save
