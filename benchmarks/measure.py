"""Timing, the rows of the table, and the way to the peers' environment."""

import pickle
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
#: The bond of the Monte Carlo and PDE comparisons, and the model of the others.
CIR, RATE, MATURITY = {"kappa": 0.5, "theta": 0.05, "sigma": 0.1}, 0.03, 5.0


def best_time(
    work: Callable[[], Any],
    budget: float = 2.0,
    calls: int = 3,
    clock: Callable[[], float] = time.perf_counter,
) -> tuple[float, Any]:
    """The fastest of the calls that fill ``budget`` seconds, so a warm one, and the result."""
    times: list[float] = []
    while len(times) < calls or sum(times) < budget:
        began = clock()
        result = work()
        times.append(clock() - began)
    return min(times), result


def peer(task: str, *arguments: Any) -> Any:
    """Call a function of benchmarks/peers/, named as module.function, in the peers' environment."""
    with tempfile.TemporaryDirectory() as folder:
        exchange = Path(folder, "exchange")
        exchange.write_bytes(pickle.dumps((task, arguments)))
        command = [ROOT / ".venv-peers/bin/python", "-m", "benchmarks.peers", exchange]
        subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)  # FinancePy prints a banner
        return pickle.loads(exchange.read_bytes())


def timed(seconds: float, **measures: float) -> str:
    duration = f"{seconds:.3g} s" if seconds >= 1 else f"{1e3 * seconds:.3g} ms"
    return ", ".join(
        [duration, *(f"{name.replace('_', ' ')} {value:.0e}" for name, value in measures.items())]
    )


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    against: str
    ratio: float
    #: The ratio's bound: from below if it is a speed-up, from above if it is a cost.
    at_least: float | None = None
    at_most: float | None = None
    #: The target's other conditions, such as accuracy.
    conditions_hold: bool = True

    def cells(self) -> list[str]:
        if self.at_least is not None:
            target, met = f"≥ {self.at_least:g}", self.ratio >= self.at_least
        elif self.at_most is not None:
            target, met = f"≤ {self.at_most:g}", self.ratio <= self.at_most
        else:
            return [self.work, self.ours, self.against, f"{self.ratio:.3g}", "none", ""]
        verdict = "yes" if met and self.conditions_hold else "**MISSED**"
        return [self.work, self.ours, self.against, f"{self.ratio:.3g}", target, verdict]
