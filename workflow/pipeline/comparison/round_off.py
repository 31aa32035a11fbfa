"""Table 3: its smallest errors are those of the textbook formulas in double precision."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.comparison.cells import Cell, Expectation, Judge
from pipeline.experiments.error_norms import NORMS
from pipeline.experiments.grids import grid
from shortrates.numerics.checks import Array


def textbook_error(t: float, r: Array, alpha: float, beta: float, sigma: float) -> Array:
    """The improved ln P less the CIR model's, written as they are printed, with all their cancellation.

    The functions are those of ``math``, which round alike on every machine. Those of numpy do not.
    """
    b, q = (math.exp(beta * t) - 1) / beta, alpha + beta * r
    approximate = (
        -r * b
        + alpha / beta * (t - b)
        + (r + q * t) * sigma**2 / (4 * beta) * (b**2 + 2 / beta * (t - b))
        - q
        * sigma**2
        / (8 * beta**2)
        * (b**2 * (2 * beta * t - 1) - 2 * b * (2 * t - 3 / beta) + 2 * t**2 - 6 * t / beta)
    )
    c5, c6 = sr.error_coefficients(
        sr.CKLS(alpha=alpha, beta=beta, sigma=sigma, gamma=0.5), r, "choi_wirjanto"
    ).values()
    h = math.sqrt(beta**2 + 2 * sigma**2)
    grown = math.exp(h * t) - 1
    denominator = (h - beta) * grown + 2 * h
    level = 2 * alpha / sigma**2 * math.log(2 * h * math.exp((h - beta) * t / 2) / denominator)
    return approximate - c5 * t**5 - c6 * t**6 - (level - 2 * grown / denominator * r)


class Table3(Judge):
    keys = ("norm", "tau")

    def __init__(self, ours: pd.DataFrame, settings: dict[str, Any], cells: Sequence[Cell]) -> None:
        super().__init__(ours, settings, cells)
        rates, tau = grid(settings["table_03"]["rates"]), settings["table_03"]["maturities"]
        errors = [textbook_error(t, rates, **settings["cir_example"]) for t in tau]
        blocks = []
        for norm, (p, _) in NORMS.items():
            sizes = sr.grid_norm(errors, rates[1] - rates[0], p)
            orders = [*sr.convergence_orders(tau, sizes), np.nan]
            blocks.append(pd.DataFrame({"norm": norm, "tau": tau, "improved": sizes, "improved_eoc": orders}))
        self._rounded = pd.concat(blocks)

    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        expected = super().expectations(cell, cells)
        if cell.column not in self._rounded:
            return expected
        value = cell.value_in(self._rounded)
        note = (
            "The printed number is distorted by round-off: the textbook formulas reproduce it in double precision. "
            "We avoid the cancellation by subtracting the Taylor series of the two log prices term by term."
        )
        return [*expected, Expectation.near(cell, value, "erratum", "round-off", note)]
