"""What ``--output FILE.tex`` or ``FILE.md`` holds for the commands that fit nothing. A fit has its own table."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # --help must not wait for pandas
    from pandas import DataFrame

    from shortrates.reporting.tables import Table

_MOST_PARAMETERS = 12  # more would swamp a caption
_MATURITY = {"maturity": ("Maturity (years)", ".4g")}


def _table(frame: "DataFrame", title: str, columns: Mapping[str, tuple[str, str]], *notes: str) -> "Table":
    """The rates in a column whose heading ends in (%) are turned from decimals into percent."""
    from shortrates.reporting.tables import Table

    percent = {name: 100 * frame[name] for name in frame if columns.get(name, ("",))[0].endswith("(%)")}
    return Table.of(frame.assign(**percent), title, *filter(None, [" ".join(notes)]), columns=columns)


def _model(model: Any, state: Any) -> str:
    import numpy as np

    from shortrates.reporting.symbols import symbol
    from shortrates.reporting.tables import format_cell

    def listed(values: Mapping[str, Any]) -> str:
        return ", ".join(f"{symbol(name)} = {format_cell(value, '.4g')}" for name, value in values.items())

    values = model.parameter_values()
    values = {name: value for name, value in values.items() if value or "price_of_risk" not in name}
    stated = f" with {listed(values)}" if 0 < len(values) <= _MOST_PARAMETERS else ""
    today = dict(zip((variable.name for variable in model.variables), np.ravel(state), strict=False))
    return f"{type(model).__name__} model{stated}, from {listed(today)}."


def prices(frame: "DataFrame", model: Any, state: Any, method: str) -> "Table":
    columns = _MATURITY | {
        "price": ("Price", ".6f"), "yield": ("Yield (%)", ".4f"),
        "standard_error": ("Standard error", ".1e"), "step_bias": ("Bias from time steps", ".1e"),
    }  # fmt: skip
    how = "" if method == "auto" else f" Method: {method.replace('_', ' ')}."
    note = f"Prices are per unit of face value, and yields are continuously compounded.{how}"
    return _table(frame, "Zero-coupon bond prices and yields", columns, _model(model, state), note)


def payments(frame: "DataFrame", model: Any, state: Any) -> "Table":
    columns = {
        "time": ("Time (years)", ".4g"),
        "discount": ("Discount factor", ".6f"),
        "value": ("Value", "#.6g"),
    }
    total = f"The values sum to {frame['value'].sum():.6g}."
    return _table(frame, "Present value of the payments", columns, total, _model(model, state))


def options(frame: "DataFrame", model: Any, state: Any, terms: Mapping[str, Any], on_bond: bool) -> "Table":
    columns = {
        "strike": ("Strike", ".6f") if on_bond else ("Strike (%)", ".4f"), "price": ("Price", "#.6g"),
        "error": ("Numerical error", ".1e"), "standard_error": ("Standard error", ".1e"),
    }  # fmt: skip
    kind = terms["kind"] + " on a bond" * on_bond + " swaption" * (terms["kind"] in ("payer", "receiver"))
    note = (
        f"In years from today, the expiry is {terms['expiry']:g} and the maturity {terms['payment_times'][-1]:g}. "
        f"The notional is {terms['notional']:g}. Method: {terms['method'].replace('_', ' ')}."
    )
    return _table(frame, f"Prices of a {kind}", columns, note, _model(model, state))


def exercise_boundary(
    frame: "DataFrame", title: str, values: Mapping[str, float], model: Any, state: Any
) -> "Table":
    from shortrates.reporting.symbols import symbol

    columns = {name: (symbol(name), "#.4g") for name in frame.columns[1:-1]}
    columns |= {"time": ("Time (years)", ".4g"), "exercise": ("Exercise", "")}
    sides = [" ".join([symbol(name), *rest]) for name, *rest in frame["exercise"].str.split()]
    note = f"{title}. The price is {values['price']:#.6g}, with an estimated numerical error of {values['error']:.1e}."
    if "straight" in values:
        note += (
            f" The straight bond is worth {values['straight']:#.6g}, and the option {values['option']:#.6g}."
        )
    notes = note, "Rates are decimals.", _model(model, state)
    return _table(frame.assign(exercise=sides), "Exercise boundary", columns, *notes)


def matching(frame: "DataFrame", matched: Any, state: Any) -> "Table":
    headings = {"curve": "Market yield (%)", "unmatched": "Model's yield (%)"}
    headings |= {"shift": "Shift (%)"} if "shift" in frame else {"drift_term": "Yearly term in the drift (%)"}
    columns = _MATURITY | {name: (heading, ".4f") for name, heading in headings.items()}
    model, note = matched.model, f"{matched.description} The last column is that function at each maturity."
    return _table(
        frame, "Today's curve, and the model before it is matched", columns, note, _model(model, state)
    )


def forecasts(found: "DataFrame", level: float, last_day: str, saved: Any, method: str) -> "Table":
    from dataclasses import replace

    from shortrates.data.tenors import tenor_label
    from shortrates.estimation.core.summaries import summary_line

    columns = {name: (f"{name.replace('_', ' ').capitalize()} (%)", ".3f") for name in found}
    table = _table(
        found.rename(index=tenor_label).reset_index(), f"Forecasts of zero yields after {last_day}", columns,
        f"Low and high are the ends of the {100 * level:g}% prediction interval.", method,
    )  # fmt: skip
    return replace(table, notes=[*table.notes, *summary_line([*found.attrs["findings"], *saved.findings])])


def backtest(found: "DataFrame", run: str) -> "Table":
    from shortrates.data.tenors import tenor_label

    columns = {
        "forecasts": ("Forecasts", "d"),
        "rmse_bp": ("RMSE (bp)", ".1f"),
        "random_walk_rmse_bp": ("Random walk (bp)", ".1f"),
        "model_rmse_bp": ("Model (bp)", ".1f"),
        "coverage": ("Coverage (%)", ".0f"),
        "interval_score_bp": ("Interval score (bp)", ".0f"),
        "plain_interval_score_bp": ("Random walk score (bp)", ".0f"),
    }
    legend = (
        "Random walk and Model are the RMSE of the last quote and of the fitted model's own forecast. Coverage is "
        "the share of outcomes within the band. The interval score (Gneiting and Raftery, 2007) is the band's width "
        "plus a charge for each miss, so lower is better. The random walk's band is the last quote plus or minus a "
        "normal quantile times the root mean square of past changes."
    )
    frame = found[list(columns)].rename(index=tenor_label).reset_index()
    return _table(frame, "Forecasts of zero yields, out of sample", columns, run, legend)


def paths(times: Any, values: Mapping[str, Any], model: Any, state: Any, run: str) -> "Table":
    """``values`` holds an array of shape (paths, times) for each variable."""
    import numpy as np
    import pandas as pd

    from shortrates.reporting.symbols import symbol

    frame, columns = pd.DataFrame({"time": times}), {"time": ("Time (years)", ".4g")}
    for name, block in values.items():
        low, high = np.quantile(block, [0.05, 0.95], axis=0)
        for label, column in (("mean", block.mean(axis=0)), ("5%", low), ("95%", high)):
            frame[f"{name} {label}"], columns[f"{name} {label}"] = (
                column,
                (f"{symbol(name)}, {label}", "#.4g"),
            )
    title = "Mean and percentiles of the simulated paths"
    return _table(frame, title, columns, run, "Rates are decimals.", _model(model, state))


def scenarios(summary: "DataFrame", model: Any, state: Any, run: str) -> "Table":
    columns = {name: (name.capitalize(), ".4f") for name in summary} | {"time": ("Time (years)", ".4g")}
    title = "Mean and percentiles of the scenarios"
    return _table(summary, title, columns, run, "Rates are decimals.", _model(model, state))


def quotes(data: "DataFrame", title: str) -> "Table":
    """Summary statistics of each column, since a paper prints no daily quotes."""
    import pandas as pd

    from shortrates.data.datasets import with_tenor_labels

    frame = with_tenor_labels(data)
    statistics = {
        "series": frame.columns.astype(str), "quotes": frame.count().to_numpy(), "mean": frame.mean().to_numpy(),
        "deviation": frame.std().to_numpy(), "lowest": frame.min().to_numpy(), "highest": frame.max().to_numpy(),
    }  # fmt: skip
    unit = "" if data.attrs.get("quotes") == "discount_factors" else " (%)"
    headings = {"mean": "Mean", "deviation": "Standard deviation", "lowest": "Lowest", "highest": "Highest"}
    columns = {name: (heading + unit, ".3f") for name, heading in headings.items()}
    period = f"{len(frame):,} dates from {frame.index[0]:%Y-%m-%d} to {frame.index[-1]:%Y-%m-%d}."
    return _table(pd.DataFrame(statistics), title, columns, period)
