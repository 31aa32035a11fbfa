"""The largest simulation that is started. A slip of the keyboard must not take all memory, or run for days."""

import math
import os

#: Of one path, and of all paths together. The second takes an hour or more.
MOST_STEPS, MOST_WORK = 10**7, 10**11


def _shown(number: float) -> str:
    return f"{number:,.0f}" if number < 1e15 else f"{number:.3g}"


def require_steps(steps: float, remedy: str, most: int = MOST_STEPS) -> None:
    if not steps <= most:
        raise ValueError(f"a path would take {_shown(steps)} time steps, and the limit is {most:,}; {remedy}")


def require_work(steps: int, paths: int) -> None:
    if paths * max(steps, 1) > MOST_WORK:
        raise ValueError(
            f"{paths:,} paths of {steps:,} time steps exceed the limit of {MOST_WORK:,} steps in all; "
            "use fewer paths, longer steps or a shorter horizon"
        )


def _memory() -> float:
    try:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, ValueError):  # Windows refuses too large an array by itself
        return math.inf


def require_memory(values: int, remedy: str) -> None:
    """Other systems grant any array, and end the program once it is filled."""
    if 8 * values > _memory():
        raise ValueError(
            f"the result would take {8 * values / 1e9:,.1f} GB, and this computer has {_memory() / 1e9:,.1f} GB "
            f"of memory; {remedy}"
        )
