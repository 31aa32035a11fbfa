import numpy as np
import pandas as pd


def test_the_note_on_discount_factors_names_no_option_that_was_not_given(cli, tmp_path):
    tau, rate = np.array([0.5, 1, 2, 5]), np.linspace(0.02, 0.03, 6)[:, None]
    factors = np.exp(-(rate + 0.002 * tau) * tau)
    path = tmp_path / "factors.csv"
    pd.DataFrame(factors, pd.bdate_range("2020", periods=6), ["6m", "1y", "2y", "5y"]).to_csv(path)
    said = cli(f"estimate {path} --quotes discount_factors").err
    assert "read as discount factors" in said
    assert "--unit" not in said
