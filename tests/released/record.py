"""The interface of the release, as describe.py wrote it down. Never edit it to make a test pass."""

from pathlib import Path

from pipeline.settings import read_yaml

COMMIT = "d861e9c"
RELEASED = read_yaml(Path(__file__).with_name(f"{COMMIT}.yaml"))
