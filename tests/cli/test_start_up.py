"""What a quick command imports, and that it prints what pandas would."""

import io
import subprocess
import sys

import pandas as pd

PRICE = "price cir kappa=0.5 theta=0.05 sigma=0.1 --rate 3%"


def test_a_closed_form_needs_no_heavy_package():
    program = f"import sys, shortrates.cli as cli; cli.main({PRICE.split()}); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "shortrates.pricing.exact" in loaded
    assert not {"pandas", "scipy.linalg", "scipy.special", "matplotlib", "shortrates.pricing.pde"} & set(
        loaded
    )


def test_the_table_of_prices_is_laid_out_as_by_pandas(cli):
    line = "price vasicek kappa=0.5 theta=-0.05 sigma=0.01 --rate 3% -t 0,1d,1y,100y"
    frame = pd.read_csv(io.StringIO(cli(f"{line} --csv").out))
    formats = {"maturity": "{:.6g}".format, "price": "{:.10f}".format, "yield": "{:.6%}".format}
    assert cli(line).out == frame.to_string(index=False, formatters=formats) + "\n"
