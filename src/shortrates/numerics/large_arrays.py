"""Two ways to spend less on a million values: stay in the processor's cache, and share work across a panel."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from shortrates.numerics.checks import Array

_BLOCK, _MOST_THREADS = 2**16, 4
_SMALLEST_PANEL_SIDE = 100
#: The series of exp(y) for |y| up to 1 reaches the rounding error within these terms.
_RADIUS, _TERMS = 1.0, 20


def _threads() -> int:
    """The cores that this process may use. Snakemake and cluster schedulers limit them by OMP_NUM_THREADS."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    limit = os.environ.get("OMP_NUM_THREADS", "")
    return min(int(limit) if limit.isdecimal() and int(limit) else cores, cores, _MOST_THREADS)


def in_blocks(function: Callable[..., Array], first: Array, *others: Array) -> Array:
    """An elementwise function, block by block. The blocks are fixed, so threads change no result.

    Arrays that broadcast against each other are passed whole, so that each does its own work once.
    """
    if first.size <= _BLOCK or any(other.shape not in (first.shape, ()) for other in others):
        return function(first, *others)
    arrays, result = (
        [array.ravel() if array.ndim else array for array in (first, *others)],
        np.empty(first.size),
    )
    starts, error_handling = range(0, first.size, _BLOCK), np.geterr()
    threads = max(min(_threads(), len(starts) // 2), 1)

    def fill(thread: int) -> None:
        with np.errstate(**error_handling):
            for start in starts[thread::threads]:
                block = slice(start, start + _BLOCK)
                result[block] = function(*(array[block] if array.ndim else array for array in arrays))

    with ThreadPoolExecutor(threads) as pool:
        helpers = [pool.submit(fill, thread) for thread in range(1, threads)]
        fill(0)
        for helper in helpers:
            helper.result()
    return result.reshape(first.shape)


def is_large_panel(first: Array, second: Array) -> bool:
    """Whether one is a long row and the other a long column."""
    if min(first.size, second.size) < _SMALLEST_PANEL_SIDE:
        return False
    row, column = (second, first) if first.shape[-1] == 1 else (first, second)
    return row.shape in ((row.size,), (1, row.size)) and column.shape == (column.size, 1)


def panel_exponential(level: Array, slope: Array, x: Array) -> Array | None:
    """exp(level − slope·x) over a panel, as one matrix product. None where that would cost accuracy.

    Around the middle of x, the exponential's series is a sum of a few (row) × (column) terms, which is
    several times cheaper than an exponential for each entry.
    """
    middle, half_width = (x.max() + x.min()) / 2, np.ptp(x) / 2
    central, steepest = (level - slope * middle).ravel(), np.abs(slope).max()
    if not (0 < steepest * half_width <= _RADIUS and np.abs(central).max() < 600):
        return None
    steps = slope.reshape(-1, 1) * (-half_width / np.arange(1, _TERMS))
    of_slope = np.cumprod(np.column_stack([np.exp(central), steps]), axis=1)
    of_x = np.vander((x.ravel() - middle) / half_width, _TERMS, increasing=True)
    rows, columns = (of_x, of_slope) if x.shape[-1] == 1 else (of_slope, of_x)
    return rows[:, ::-1].copy() @ columns[:, ::-1].T.copy()  # the small terms first
