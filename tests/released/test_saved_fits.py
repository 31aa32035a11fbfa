"""The files of version 2 that 73fff0a saved (see save_fits.py) open whole, and give the prices that it gave."""

import json
from pathlib import Path

import numpy as np
import pytest

from released.save_fits import opened, prices

FOLDER = Path(__file__).with_name("73fff0a")
PRICES = json.loads((FOLDER / "prices.json").read_text())
#: Priced by the PDE, so to within its tolerance. All others have formulas.
BY_PDE = {"ait_sahalia", "black_karasinski", "ckls", "custom_model", "dothan"}


@pytest.mark.parametrize("name", PRICES)
def test_a_saved_fit_keeps_its_contents_and_its_prices(name):
    path = FOLDER / "fits" / f"{name}.json"
    saved, written = opened(path), json.loads(path.read_text())
    assert written["version"] == 2
    assert saved.record.items() >= written.items()
    assert (type(saved.model).__name__, saved.measure) == (written["model"]["type"], written["measure"])
    assert saved.model.parameter_values() == written["parameter_values"]
    assert np.atleast_1d(saved.state).tolist() == written["state"]
    assert list(saved.warnings) == written["warnings"]
    np.testing.assert_allclose(prices(saved), PRICES[name], rtol=1e-6 if name in BY_PDE else 1e-9)
