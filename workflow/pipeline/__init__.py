"""What the workflow needs beside the library. A script starts from `pipeline.job`."""

import json
import os
import sys
from importlib.util import find_spec
from pathlib import Path

# A checkout runs its own library, whichever release is installed.
_SOURCES = Path(__file__).resolve().parents[2] / "src"
if (_SOURCES / "shortrates").is_dir():
    sys.path.insert(0, str(_SOURCES))
elif find_spec("shortrates") is None and "SHORTRATES_BUILD" in os.environ:
    # A job in an environment made from environment.yml borrows the library of the build that started it.
    sys.path.append(str(Path(json.loads(os.environ["SHORTRATES_BUILD"])["library"]).parent))

from shortrates.moved import keep_importable  # noqa: E402

# Users' own rules and scripts may import these from the top of the package.
keep_importable(
    __name__,
    {
        "engine": (
            "build", "dependencies", "display", "launch", "notebooks", "paths", "provenance", "runner", "settings",
        ),
        "experiments": (
            "cir_experiment", "curve_figures", "datasets", "error_norms", "examples", "fit_tables", "grids",
            "map_methods", "stand_ins", "us_series", "wording", "yearly_fits",
        ),
        "comparison": ("side_by_side", "survey_settings", "verdicts"),
    },
)  # fmt: skip
