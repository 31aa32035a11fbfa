"""Where the project's parts are."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
CONFIG = ROOT / "config" / "config.yaml"
SCHEMAS = ROOT / "workflow" / "schemas"
