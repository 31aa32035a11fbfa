"""The form of each key of a saved fit, so that a damaged file is refused when it is opened.

docs/reference/saved-fits.md describes the keys. One that is not listed here may hold any finite JSON.
"""

import reprlib
import sys
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

#: Takes the path of a key and its value, and raises a ValueError.
Check = Callable[[str, Any], None]
#: No estimator gives more, and the square of more would overflow.
_LARGEST = 1e150
_ROUNDING = 1e-8


def _require(holds: Any, key: str, value: Any, expected: str) -> None:
    if not holds:
        raise ValueError(f"{key} must be {expected}, got {reprlib.repr(value)}")


def _that(is_right: Callable[[Any], Any], expected: str) -> Check:
    return lambda key, value: _require(is_right(value), key, value, expected)


def _is_number(value: Any, largest: float = _LARGEST) -> bool:
    return type(value) in (int, float) and abs(value) <= largest


def _or_null(check: Check) -> Check:
    """Null stands for an infinite or missing value."""
    return lambda key, value: None if value is None else check(key, value)


def _list(check: Check, least: int = 0) -> Check:
    def each(key: str, value: Any) -> None:
        _require(isinstance(value, list) and len(value) >= least, key, value, "a list" + " of values" * least)
        for entry in value:
            check(f"each entry of {key}", entry)

    return each


def _named(check: Check) -> Check:
    def each(key: str, value: Any) -> None:
        _require(isinstance(value, dict), key, value, "a mapping of names to values")
        for name, entry in value.items():
            check(f"{key}.{name}", entry)

    return each


def _keys(optional: tuple[str, ...] = (), **checks: Check) -> Check:
    def each(key: str, value: Any) -> None:
        _named(lambda *_: None)(key, value)
        for name, entry in value.items():
            checks.get(name, _finite)(f"{key}.{name}".lstrip("."), entry)
        for name in checks:
            if name not in value and name not in optional:
                raise ValueError(f"{key}.{name} is missing".lstrip("."))

    return each


def _finite(key: str, value: Any, largest: float = sys.float_info.max) -> None:
    if isinstance(value, dict | list):
        (_named if isinstance(value, dict) else _list)(partial(_finite, largest=largest))(key, value)
    else:
        _require(type(value) not in (int, float) or _is_number(value, largest), key, value, "finite")


def _table(key: str, value: Any) -> None:
    _named(_list(_finite))(key, value)
    _require(len(set(map(len, value.values()))) == 1, key, value, "columns of one length")


def _interval(key: str, value: Any) -> None:
    _list(_MEASURED)(key, value)
    _require(len(value) == 2, key, value, "a low and a high end")
    _require(None in value or value[0] <= value[1], key, value, "a low and a high end")


_TEXT = _that(lambda value: isinstance(value, str), "text")
_FLAG = _that(lambda value: isinstance(value, bool), "true or false")
_COUNT = _that(lambda value: type(value) is int and value >= 0, "a count")
_NUMBER = _that(_is_number, "a finite number")
_NONNEGATIVE = _that(lambda value: _is_number(value) and value >= 0, "a number of at least 0")
_POSITIVE = _that(lambda value: _is_number(value) and value > 0, "a positive number")
_CHANCE = _or_null(
    _that(lambda value: _is_number(value) and -_ROUNDING <= value <= 1 + _ROUNDING, "from 0 to 1")
)
#: A statistic may be of any size, and is null if it is infinite.
_MEASURED = _or_null(_that(lambda value: _is_number(value, sys.float_info.max), "a finite number"))
_SIZE = _or_null(
    _that(lambda value: _is_number(value, sys.float_info.max) and value >= 0, "a number of at least 0")
)
_MODEL = _keys(
    ("defined_in",), type=_TEXT, parameters=_named(partial(_finite, largest=_LARGEST)), defined_in=_TEXT
)
_BAND = _keys(estimate=_list(_CHANCE), low=_list(_CHANCE), high=_list(_CHANCE))
_DEVIATIONS = _list(_list(_or_null(_POSITIVE)))

# fmt: off
_FORMS: dict[str, Check] = {
    "measure": _that(lambda value: value in ("risk_neutral", "real"), "risk_neutral or real"),
    "model": _MODEL, "real_model": _or_null(_MODEL), "state": _list(_NUMBER, 1), "maturities": _list(_NONNEGATIVE),
    "parameter_values": _named(_NUMBER), "dynamics": _list(_MEASURED),
    "estimates": _named(_MEASURED), "standard_errors": _named(_SIZE), "intervals": _named(_interval),
    **dict.fromkeys(("written_by", "method", "pricing", "first_probability", "last_probability"), _TEXT),
    **dict.fromkeys(("uncertainty", "entry_date"), _or_null(_TEXT)),
    **dict.fromkeys(("warnings", "notes", "table_notes"), _list(_TEXT)), "held": _named(_NUMBER),
    **dict.fromkeys(("objective", "log_likelihood", "statistic"), _MEASURED),
    **dict.fromkeys(("rmse_bp", "exact_rmse_bp", "largest_error_bp", "step"), _SIZE),
    **dict.fromkeys(("likelihood_is_exact", "penalised"), _FLAG),
    **dict.fromkeys(("degrees_of_freedom", "quote_count"), _COUNT),
    "years": _POSITIVE, "quoted_maturity": _NONNEGATIVE, "p_value": _CHANCE, "level": _CHANCE,
    "findings": _list(_keys(
        code=_TEXT, summary=_TEXT, detail=_TEXT, remedy=_TEXT,
        severity=_that(lambda value: value in ("serious", "warning", "note"), "serious, warning or note"),
    )),
    "short_rate": _keys(
        ("standard_errors",), dates=_list(_TEXT, 1), values=_list(_NUMBER, 1), standard_errors=_or_null(_list(_SIZE))
    ),
    "state_covariance": _list(_list(_NUMBER)),
    "history": _or_null(_keys(
        maturities=_list(_NONNEGATIVE, 1), quotes=_list(_or_null(_NUMBER)), lag=_POSITIVE,
        last_changes=_list(_or_null(_NUMBER)), spans=_list(_NONNEGATIVE), horizons=_list(_POSITIVE),
        persistence=_list(_that(lambda value: _is_number(value) and 0 <= value < 1, "at least 0 and below 1")),
        trend_deviations=_DEVIATIONS, walk_deviations=_DEVIATIONS,
    )),
    "errors_by_maturity": _table, "volatilities": _or_null(_table), "quotes": _table,
    "probability": _BAND, "probabilities": _named(_BAND), "discounted": _named(_SIZE),
    "mean_reversion": _named(_finite), "posterior": _named(_finite),
    "divergence_test": _or_null(_keys(statistic=_MEASURED, p_value=_CHANCE)),
    "european": lambda key, value: check_record(value, key),
}
# fmt: on
_REQUIRED = ("measure", "model", "state")
#: What is read together with each key.
_NEEDS = {
    "estimates": ("standard_errors", "method"),
    "standard_errors": ("estimates",),
    "errors_by_maturity": ("years", "short_rate", "estimates", "state_covariance"),
    "history": ("errors_by_maturity",),
    "probability": ("short_rate",),
}


def _check_covariance(key: str, rows: list[list[float]], size: int) -> None:
    _require(
        [len(row) for row in rows] == [size] * size,
        key,
        rows,
        f"a {size} by {size} matrix, to match the length of state",
    )
    matrix = np.array(rows, dtype=float)
    # Generous, since the filter's rounding errors are all that is left of a state that the quotes pin down.
    slack = 1e-6 * np.abs(matrix).max() + 1e-14
    is_covariance = np.abs(matrix - matrix.T).max() <= slack and np.linalg.eigvalsh(matrix)[0] >= -slack
    _require(is_covariance, key, rows, "symmetric and positive semi-definite")


def _check_history(key: str, history: Mapping[str, Any]) -> None:
    size = len(history["maturities"])
    for name in ("maturities", "horizons"):
        _require(history[name] == sorted(history[name]), f"{key}.{name}", history[name], "ascending")
    for name in ("quotes", "last_changes", "persistence", "spans"):
        _require(len(history[name]) == size, f"{key}.{name}", history[name], "as long as its maturities")
    for name in ("trend_deviations", "walk_deviations"):
        is_whole = list(map(len, history[name])) == [size] * len(history["horizons"])
        _require(is_whole, f"{key}.{name}", history[name], "a table of horizons by maturities")
        spans = [
            span for row in history[name] for span, cell in zip(history["spans"], row, strict=True) if cell
        ]
        _require(all(spans), f"{key}.spans", history["spans"], "positive where there are past errors")


def check_record(record: Any, key: str = "") -> None:
    """Raise a ValueError that names the first key at fault. ``key`` is that of a fit within another."""
    _keys(tuple(_FORMS.keys() - _REQUIRED), **_FORMS)(key, record)
    inside = f"{key}." if key else ""
    for name, needed in _NEEDS.items():
        if name in record and (missing := [each for each in needed if each not in record]):
            raise ValueError(f"{inside}{missing[0]} is missing")
    for name in ("standard_errors", "intervals"):
        if record.get(name) is not None:
            names = record.get("estimates", {}).keys()
            _require(record[name].keys() >= names, inside + name, record[name], "given for each estimate")
    if "pricing_error" in record.get("estimates", ()):
        _NONNEGATIVE(f"{inside}estimates.pricing_error", record["estimates"]["pricing_error"])
    rate = record.get("short_rate", {})
    by_date = {
        "short_rate": rate,
        "probability": record.get("probability", {}),
        **record.get("probabilities", {}),
    }
    for name, columns in by_date.items():
        lengths = {
            len(column) for column in (rate.get("dates"), *columns.values()) if isinstance(column, list)
        }
        _require(len(lengths) <= 1, inside + name, columns, "given for each date")
    if "state_covariance" in record:
        _check_covariance(f"{inside}state_covariance", record["state_covariance"], len(record["state"]))
    if record.get("history"):
        _check_history(f"{inside}history", record["history"])
