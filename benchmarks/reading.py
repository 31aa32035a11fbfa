"""Reading a rate file, against pandas.read_csv, which is told the separator and leaves the dates as text."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import shortrates as sr
from benchmarks.measure import Row, best_time, timed

DAYS, MATURITIES = 15_000, 120


def quotes(days):
    """Percent. The level wanders between 1 and 9, so that the search for bad quotes has work to do."""
    generator = np.random.default_rng(0)
    level = 5 + 4 * np.sin(generator.normal(0, 0.02, (days, 1)).cumsum(axis=0))
    curves = level + np.linspace(0, 2, MATURITIES) + generator.normal(0, 0.005, (days, MATURITIES))
    dates = pd.date_range("1900-01-01", periods=days, name="date")
    return pd.DataFrame(curves, dates, [f"{3 * (i + 1)}m" for i in range(MATURITIES)]).round(4)


def rows():
    table = quotes(DAYS)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rates.csv")

        def compared(work, expected, target, **marks):
            ours, curves = best_time(partial(sr.read_curves, path))
            theirs, _ = best_time(partial(pd.read_csv, path, **marks))
            same = np.allclose(100 * curves, expected, rtol=1e-12) and (curves.index == expected.index).all()
            against = f"pandas.read_csv: {timed(theirs)}"
            return ours, Row(work, timed(ours), against, ours / theirs, at_most=target, conditions_hold=same)

        table.to_csv(path)
        seconds, row = compared(f"Read {DAYS:,} days by {MATURITIES} maturities", table, 3)
        yield row
        marks = {"sep": ";", "decimal": ","}
        table.to_csv(path, date_format="%d.%m.%Y", **marks)
        yield compared("The same with decimal commas, day first", table, 3, **marks)[1]
        table.rename_axis(columns="tenor").stack().rename("rate").to_csv(path)
        yield compared("The same in long form, which pandas does not pivot", table, None)[1]
        quotes(4 * DAYS).to_csv(path)
        longer, _ = best_time(partial(sr.read_curves, path))
        against = f"4 times the first: {timed(4 * seconds)}"
        yield Row("Read 4 times as many days", timed(longer), against, longer / (4 * seconds), at_most=1.25)
