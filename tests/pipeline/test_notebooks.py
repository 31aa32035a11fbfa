"""The cells between a notebook's opening and its last cell need the library alone."""

import ast
import json
import warnings
from types import ModuleType

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from pipeline.engine.paths import ROOT


def example(name):
    return sr.read_curves(ROOT / "examples" / f"{name}.csv").iloc[:40]


#: A reader's own values of the names that each notebook lists.
GIVEN = {
    "calibration": lambda: {
        "model": sr.CKLS(alpha=0.003, beta=-0.06, sigma=0.09, gamma=0.5),
        "short_rate": pd.Series(np.linspace(0.03, 0.06, 20), pd.bdate_range("2020-01-01", periods=20)),
        "maturities": {"months": [0.25, 0.5, 1], "years": [1, 2, 5]},
        "gammas": [0, 0.5],
        "decimals": None,
        "weights": "tau_squared",
        "pricing": "vasicek_based",
    },
    "short_rate": lambda: {
        "curves": {2020: example("curves")},
        "eonia": example("curves").iloc[:, 0],
        "options": {"gamma": 0},
    },
    "convergence_model": lambda: {
        "domestic": example("domestic"),
        "european": example("curves"),
        "domestic_rate": None,
        "european_rate": None,
        "options": {"gamma_d": 0, "gamma_e": 0},
    },
}


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem)
def test_a_reader_can_copy_each_cell(path, monkeypatch):
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    cells = json.loads(path.read_bytes())["cells"]
    text = "".join(line for cell in cells if cell["cell_type"] == "markdown" for line in cell["source"])
    _parameters, _opening, *others, _last = (cell for cell in cells if cell["cell_type"] == "code")
    values = GIVEN[path.stem]()
    assert [name for name in values if f"`{name}`" not in text] == []
    for source in ("".join(cell["source"]) for cell in others):
        imports = [
            node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Import | ast.ImportFrom)
        ]
        assert [node for node in imports if "pipeline" in ast.unparse(node)] == []
        # It gets the earlier cells' results, but not their imports.
        values = {name: value for name, value in values.items() if not isinstance(value, ModuleType)} | {
            "sr": sr
        }
        with warnings.catch_warnings(action="ignore", category=sr.FitWarning):
            exec(source, values)
    assert np.isfinite(values["fit"].rmse_bp)
