"""A few points of a study, computed before its batches to see whether it shows what it says. The batches reuse them."""

import math
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import pandas as pd

from pipeline.studies.definition import Study
from pipeline.studies.store import Store

_MOST_VALUES = 8


def _csv(store: Store, result: str, number: int) -> Path | None:
    with suppress(Exception):  # the point's batch will report it
        return store.build(result, store.plan.study.settings(number)) / "csv.csv"
    return None


def _anchors(study: Study) -> list[int]:
    """The first point of each scenario, and the last point."""
    return sorted({0, study.size - 1, *range(len(study.scenarios))})


def columns_found(store: Store) -> list[str] | None:
    """None if a result fails at every point tried."""
    study, columns = store.plan.study, []
    for result in study.results:
        files = [file for number in _anchors(study) if (file := _csv(store, result, number))]
        if not files:
            return None
        columns += [column for file in files for column in pd.read_csv(file, nrows=0)]
    return columns


def _along(study: Study, axis: str, anchor: int) -> list[int]:
    """Points that differ from the anchor in this axis alone, spread over it, with its ends first."""
    lengths = list(map(len, study.axes.values()))
    place = list(study.axes).index(axis)
    count, stride = lengths[place], math.prod(lengths[place + 1 :])
    first = anchor - anchor // stride % count * stride
    spread = (round(step * (count - 1) / (_MOST_VALUES - 1)) for step in range(_MOST_VALUES))
    return [first + index * stride for index in dict.fromkeys([0, count - 1, *spread])]


def _may_act(store: Store, axis: str) -> bool:
    study = store.plan.study
    for anchor in _anchors(study):
        for result in (name for name in study.results if axis in store.plan.varied_keys(name)):
            seen = set()
            for number in _along(study, axis, anchor):
                if (file := _csv(store, result, number)) is None:
                    return True
                seen.add(file.read_bytes())
                if len(seen) > 1:
                    return True
    return False


def idle_axes(store: Store) -> Iterator[str]:
    """A rule may be handed a key and not use it, at all or with the other settings as they are."""
    return (
        axis
        for axis, values in store.plan.study.axes.items()
        if len(values) > 1 and not _may_act(store, axis)
    )
