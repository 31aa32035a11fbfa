"""The quotes and the fitted yields of curve fits, as a table to draw from."""

from collections.abc import Mapping
from typing import Any

import pandas as pd


def fit_curves_frame(fits: Mapping[str, Any]) -> pd.DataFrame:
    """One row for each fit, date and maturity."""
    blocks = {
        label: pd.DataFrame({"quote": (fit.fitted - fit.residuals).stack(), "fitted": fit.fitted.stack()})
        for label, fit in fits.items()
    }
    return pd.concat(blocks).dropna().rename_axis(["fit", "date", "maturity"]).reset_index()
