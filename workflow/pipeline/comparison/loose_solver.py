"""Table 9: its "exact" yields carry the error of an ODE solver, and its right half belongs to another state."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import scipy

import shortrates as sr
from pipeline.comparison.cells import Cell, Expectation, Judge, read_cells
from pipeline.comparison.unknowns import ALLOWED_MISS, FittedUnknowns, values_and_units
from pipeline.engine.headline import wrong_caption
from pipeline.engine.settings import read_yaml
from pipeline.job import Job
from shortrates.numerics.checks import Array

#: The defaults of MATLAB's ode45, and its interpolant (Shampine and Reichelt, 1997).
_RELATIVE, _ABSOLUTE, _MOST_GROWTH = 1e-3, 1e-6, 5
_INTERPOLANT = np.array(
    [
        [1, -183 / 64, 37 / 12, -145 / 128],
        [0, 0, 0, 0],
        [0, 1500 / 371, -1000 / 159, 1000 / 371],
        [0, -125 / 32, 125 / 12, -375 / 64],
        [0, 9477 / 3392, -729 / 106, 25515 / 6784],
        [0, -11 / 7, 11 / 3, -55 / 28],
        [0, 3 / 2, -4, 5 / 2],
    ]
)
#: Early steps grow by the most that is allowed, so one such factor holds every pattern of steps.
_FIRST_STEPS = 0.002 * np.geomspace(1, _MOST_GROWTH, 40)
#: Of the logarithm of the first step, and of the two rates.
_SCALE = np.array([0.03, 0.01, 0.01])


def dormand_prince(slope: Callable[[Array], Array], size: int, times: Array, step: float) -> Array:
    """y′ = slope(y) from y(0) = 0, by (time, component), with the step control of ode45."""
    pair, values, now, y, failed = (
        scipy.integrate.RK45,
        np.empty((len(times), size)),
        0.0,
        np.zeros(size),
        False,
    )
    while now < times[-1]:
        step = min(step, times[-1] / 10)
        step = times[-1] - now if 1.1 * step >= times[-1] - now else step
        stages = np.zeros((7, size))
        for i, weights in enumerate([*pair.A, pair.B]):
            stages[i] = slope(following := y + step * weights[:i] @ stages[:i])
        sizes = np.maximum(np.maximum(np.abs(y), np.abs(following)), _ABSOLUTE / _RELATIVE)
        error = step * np.max(np.abs(pair.E @ stages) / sizes) / _RELATIVE
        factor = 0.8 / max(error, 1e-300) ** 0.2
        if error > 1:
            step, failed = step * (0.5 if failed else max(factor, 0.1)), True
            continue
        ahead = times > now
        shares = ((times[ahead] - now) / step)[:, None] ** np.arange(1, 5)
        values[ahead] = y + step * shares @ _INTERPOLANT.T @ stages
        now, y = now + step * (1 + 1e-15), following
        step, failed = step * (1 if failed else min(factor, _MOST_GROWTH)), False
    return values


def default_first_step(slope: Array, last_time: float) -> float:
    """The first step that ode45 chooses by itself, given the slope at y = 0."""
    return float(min(last_time / 10, 0.8 * _RELATIVE**0.2 * _ABSOLUTE / _RELATIVE / np.abs(slope).max()))


def _state_fit(model: sr.Model, cells: Sequence[Cell]) -> tuple[FittedUnknowns, list[Cell]]:
    """The state fitted to the right half's printed exact yields, and those yields."""
    cells = [cell for cell in cells if cell.key["day"] == "last" and cell.column == "exact"]
    tau = [cell.key["tau"] for cell in cells]
    fit = FittedUnknowns(
        lambda x: 100 * sr.zero_yield(model, tau, tuple(x)), np.full(2, 0.015), _SCALE[1:] / 2, cells
    )
    return fit, cells


def fitted_state(model: sr.Model, cells: Sequence[Cell]) -> tuple[float, float]:
    """The state that gives the right half's printed exact yields."""
    fit, yields = _state_fit(model, cells)
    if failure := fit.failure(yields):
        raise ValueError(
            f"no state gives the right half of the printed Table 9. {failure} Check that table_09.csv and "
            "settings.yaml in config/published are unchanged"
        )
    return float(fit.unknowns[0]), float(fit.unknowns[1])


def printed_state(job: Job) -> tuple[float, float]:
    """Under the survey's own model, so that it stays put in a study of other parameters."""
    surveys = read_yaml(Path(job.inputs["survey_settings"]))[9]["table_09"]["model"]
    cells = read_cells(job.inputs["published"], Table9.keys)
    return fitted_state(sr.Convergence(**surveys, gamma_d=0.5, gamma_e=0.5), cells)


class Table9(Judge):
    keys = ("day", "tau")

    def __init__(self, ours: pd.DataFrame, settings: dict[str, Any], cells: Sequence[Cell]) -> None:
        super().__init__(ours, settings, cells)
        given = settings["table_09"]
        m, tau = (
            sr.Convergence(**given["model"], gamma_d=0.5, gamma_e=0.5),
            np.array(given["maturities"], float),
        )
        places = [(c.key["day"], c.column, given["maturities"].index(c.key["tau"])) for c in cells]

        def slope(y: Array) -> Array:
            _, d, u = y
            domestic = 1 + m.a2 * d - m.sigma_d**2 * d * d / 2
            return np.array([m.b1 * u + m.a1 * d, domestic, m.a3 * d + m.b2 * u - m.sigma_e**2 * u * u / 2])

        @cache
        def approximate(state: tuple[float, float]) -> Array:
            return 100 * sr.zero_yield(m, tau, state, "vasicek_based")

        def table_from(loadings: Array, last: Array) -> Array:
            columns = {}
            for day, state in ("first", tuple(given["states"]["first"])), ("last", tuple(last)):
                exact, rough = 100 * loadings @ [1, *state] / tau, approximate(state)
                columns[day] = {"exact": exact, "approximate": rough, "difference": exact - rough}
            return np.array([columns[day][column][row] for day, column, row in places])

        def table(unknowns: Array) -> Array:
            return table_from(dormand_prince(slope, 3, tau, np.exp(unknowns[0])), unknowns[1:])

        def misfit(unknowns: Array) -> float:
            gaps = [
                (v - c.printed.value) / c.printed.last_digit
                for v, c in zip(table(unknowns), cells, strict=True)
            ]
            return float(np.log1p(np.square(gaps)).sum())

        state = _state_fit(m, cells)[0].unknowns
        start = min((np.array([np.log(step), *state]) for step in _FIRST_STEPS), key=misfit)
        self._fit = FittedUnknowns(table, start, _SCALE, cells)

        # How much the fitted step explains: the same table without it, at the state that needs no solver.
        default = default_first_step(slope(np.zeros(3)), tau[-1])
        accurate = scipy.integrate.solve_ivp(
            lambda _, y: slope(y), (0, tau[-1]), np.zeros(3), "DOP853", tau, rtol=1e-12, atol=1e-15
        ).y.T
        printed, units = values_and_units(cells)
        fitted, by_default, accurately = (
            np.count_nonzero(np.abs(values - printed) <= ALLOWED_MISS * units)
            for values in (
                self._fit.values,
                table(np.array([np.log(default), *state])),
                table_from(accurate, state),
            )
        )
        self._solver = (
            f"we solve the Riccati equations by the method of MATLAB's ode45 at its default tolerance, {_RELATIVE:g}. "
            f"The solver's first step, {np.exp(self._fit.unknowns[0]):.2g}, is fitted to the printed table, as is the "
            f"right half's state. Of the {len(cells)} numbers, {fitted} then come back within {ALLOWED_MISS} units of "
            f"the last digit. Without the fitted step, {by_default} do with ode45's own first step of {default:.1g}, "
            f"and {accurately} with an accurate solver."
        )

    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        if cell.key["day"] == "last":
            _, r_d, r_e = self._fit.unknowns
            note = (
                "The right half does not belong to the state in the caption. It comes back at "
                f"(r_d, r_e) = ({r_d:.3%}, {r_e:.3%}), if {self._solver}"
            )
            return [self._fit.expectation(cell, cells, *wrong_caption("state"), note)]
        expected = super().expectations(cell, cells)
        if cell.column == "approximate":  # a formula, which no solver touches
            return expected
        note = f"The printed number carries the error of an ODE solver. It comes back if {self._solver}"
        return [*expected, self._fit.expectation(cell, cells, "erratum", "error of an ODE solver", note)]
