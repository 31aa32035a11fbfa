"""A study's table.csv as its plot and its laid-out table see it: what tells its rows apart, and what to call that."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import pandas as pd

from pipeline.engine.paths import as_typed
from pipeline.engine.settings import ConfigError
from pipeline.experiments import labels, resolution
from pipeline.job import Job
from pipeline.studies.columns import listed
from pipeline.studies.definition import SCENARIO, shown

_NORMS, _FITS = ["original", "improved"], ["estimate"]
#: What a result is about, where that is not its last numeric column.
_MAIN = {
    "table_03": _NORMS,
    "long_maturity_errors": _NORMS,
    "convergence_orders": _NORMS,
    "table_06": ["taylor", "exponent_expansion"],
    "table_07": ["exact"],
    "table_08": ["order_0", "order_1"],
    "table_09": ["difference"],
    "table_02": ["sigma"],
    "ckls_restrictions": ["p_value"],
    "experiment": ["error_bp"],
    "one_factor_orders": ["measured_order"],
    "fast_scale_errors": ["error"],
    "short_rate_fits": ["eonia_rms_bp"],
    "short_rate_by_year": ["eonia_rms_bp"],
    "term_structure_fits": ["rmse_bp"],
    "bond_options": ["price"],
    "interval_coverage": ["coverage"],
    "series_recovery": ["bias"],
    "figure_10": ["short_rate"],
}


def _text(path: str) -> pd.DataFrame:
    """No word stands for a missing value, and the apostrophe that guards a spreadsheet is taken off."""
    frame = pd.read_csv(path, dtype=str, keep_default_na=False)
    guard = r"^'(?=[-=+@\t\r])"
    return frame.rename(columns=lambda name: re.sub(guard, "", name)).replace(guard, "", regex=True)


def _typed(cells: pd.Series) -> pd.Series:
    cells = cells.mask(cells == "")
    if cells.name != SCENARIO:
        with suppress(ValueError):
            return pd.to_datetime(cells) if cells.name == "date" else cells.astype(float)
    return cells


def _group_count(frame: pd.DataFrame, columns: Sequence[str]) -> int:
    return len(frame.drop_duplicates(list(dict.fromkeys(columns)))) if columns else 1


class Collected:
    def __init__(self, job: Job, section: str) -> None:
        """``section`` is plot or table."""
        self.section, self.given = section, job.settings[section]
        self.axes: list[str] = job.settings["varied"]
        self._own_labels: Mapping[str, str] = job.settings["labels"]
        text = _text(job.inputs["table"])
        if text.empty:
            failures = job.inputs["failures"]
            raise ConfigError(
                f"every point failed. The first error: {_text(failures)['error'].iloc[0]}\n"
                f"All of them are in {as_typed(Path(failures))}"
            )
        if "data" in text:
            job.data_kinds |= set(text.pop("data")) - {""}
        self.frame = pd.DataFrame({name: _typed(text[name]) for name in text})
        self.keys = list(
            dict.fromkeys(key for block in self.by_result(self.frame) for key in self._keys(block))
        )

    @staticmethod
    def by_result(frame: pd.DataFrame) -> list[pd.DataFrame]:
        return [block.dropna(axis=1, how="all") for _, block in frame.groupby("result", sort=False)]

    def _keys(self, block: pd.DataFrame) -> list[str]:
        """A result's leading columns, such as the norm and the maturity, which tell the rows of one point apart."""
        keys, count = list(self.axes), _group_count(block, self.axes)
        for name in block:
            if count < len(block) and (finer := _group_count(block, [*keys, name])) > count:
                keys, count = [*keys, name], finer
        return keys[len(self.axes) :]

    def selected(self) -> pd.DataFrame:
        """The rows that meet ``where``."""
        frame = self.frame
        for name, wanted in self.given.get("where", {}).items():
            cells = frame[name]
            met = pd.concat([_equals(cells, each) for each in [wanted, *listed(wanted)]], axis=1).any(axis=1)
            if not met.any():
                known = ", ".join(map(str, cells.dropna().unique()[:12]))
                raise ConfigError(
                    f"{self.section}.where: no row has {name} = {wanted}; its values are {known}"
                )
            frame = frame[met]
        return frame

    def quantities(self, block: pd.DataFrame) -> list[str]:
        """The numeric columns of one result that are neither its keys nor the uncertainty of another."""
        others = (*self.axes, *self._keys(block))
        names = [str(name) for name in block.select_dtypes("number") if name not in others]
        return [name for name in names if not name.endswith(resolution.SUFFIX)]

    def main_quantities(self, block: pd.DataFrame) -> list[str]:
        names = self.quantities(block)
        return [name for name in _MAIN.get(block["result"].iloc[0], _FITS) if name in names] or names[-1:]

    def pooled(self, placed: Sequence[str]) -> list[str]:
        """Seeds, and what the study lists under ``pool``, unless they have a place of their own."""
        seeds = [axis for axis in self.axes if axis.rpartition(".")[2] == "seed"]
        return [
            name for name in dict.fromkeys([*seeds, *listed(self.given.get("pool"))]) if name not in placed
        ]

    def unplaced(self, frame: pd.DataFrame, placed: Sequence[str], values: Sequence[str]) -> list[str]:
        """What else must be told apart, if no two different quantities are to meet in one mark or cell."""
        fixed = [*placed, *self.pooled(placed)]
        names = [name for name in ("result", *self.axes, *self.keys) if name in frame and name not in fixed]
        for name in reversed(names.copy()):
            rest = [*fixed, *(other for other in names if other != name)]
            # A key of the result may go if the values do not depend on it. A varied key stays even then.
            finer = values if name in self.keys else [name]
            if _group_count(frame, [*rest, *finer]) == _group_count(frame, rest):
                names.remove(name)
        return names

    def label(self, name: str) -> str:
        if name in self._own_labels:
            return self._own_labels[name]
        label = labels.column(name, name in self.axes)
        others = (other for other in self.frame if other != name)
        if name in self.axes and any(labels.column(other, other in self.axes) == label for other in others):
            sections = [part for part in name.split(".")[:-1] if part not in ("model", "parameters")]
            return f"{label} ({labels.words('_'.join(sections))})" if sections else label
        return label

    def value(self, name: str, value: Any) -> str:
        if pd.isna(value):
            return "–"
        if isinstance(value, pd.Timestamp):
            return f"{value:%Y-%m-%d}"
        if isinstance(value, str):
            return value if name == SCENARIO else labels.value(name, value)
        return f"{value:.12g}".replace("-", "−")

    def describe(self, names: Sequence[str], values: Sequence[Any]) -> str:
        """Such as "Maximum norm, γ = 0.5". A word needs no name before it."""
        parts = []
        for name, value in zip(names, values, strict=True):
            text = self.value(name, value)
            is_word = (
                text[0].isalpha() and text not in ("none", "true", "false", "True", "False")
                if text
                else False
            )
            label = self.label(name).removeprefix("Maturity ").removeprefix("Short rate ")
            if not pd.isna(value):
                parts.append(text if name == SCENARIO or is_word else f"{label} = {text}")
        return ", ".join(parts)

    def groups(self, frame: pd.DataFrame, names: Sequence[str]) -> list[tuple[str, pd.DataFrame]]:
        """In the order of the study's file, each with its description."""
        if not names:
            return [("", frame)]
        grouped = frame.groupby(list(names), sort=False, dropna=False)
        return [(self.describe(names, values), block) for values, block in grouped]

    def conditions(self) -> str:
        """What ``where`` holds at one value, in words."""
        frame = self.selected()
        names = [name for name in self.given.get("where", {}) if frame[name].nunique() == 1]
        return self.describe(names, frame[names].iloc[0].tolist())


def _equals(cells: pd.Series, wanted: Any) -> pd.Series:
    """The value is YAML's, and the cells hold numbers or the text of table.csv."""
    if pd.api.types.is_numeric_dtype(cells):
        with suppress(ValueError):
            return cells == float(shown(wanted))
    texts = {shown(wanted), str(wanted)}
    if type(wanted) in (int, float) and cells.name != SCENARIO:
        texts |= {f"{wanted:g}", str(float(wanted))}
    return cells.astype(str).isin(texts)
