"""Time against error for every pricing method, drawn to results/benchmarks/work_precision.png."""

import sys
import warnings
from functools import partial

import numpy as np

import shortrates as sr
from benchmarks.measure import CIR, RATE, ROOT, best_time
from pipeline.settings import default_settings
from shortrates.reporting.style import MARKERS, house_style, legend_above, new_figure, save_figure

#: Each method's label, and its options from the roughest to the finest.
METHODS = {
    "exact": ("Exact", [{}]),
    "vasicek_based": ("Vasicek-based", [{}, {"improved": True}]),
    "choi_wirjanto": ("Choi–Wirjanto", [{}, {"improved": True}]),
    "taylor": ("Series of $P$", [{"order": order} for order in (3, 6, 12, 24)]),
    "log_taylor": ("Series of ln $P$", [{"order": order} for order in (3, 6, 12, 24)]),
    "exponent_expansion": ("Exponent expansion", [{"order": order, "step": 0.5} for order in (2, 4, 6)]),
    "pde": ("PDE", [{"tolerance": tolerance} for tolerance in (1e-4, 1e-7, 1e-10)]),
    "monte_carlo": ("Monte Carlo", [{"tolerance": tolerance} for tolerance in (1e-3, 1e-4, 2e-5)]),
    "fast_scale": ("Fast scale", [{"order": 0}, {"order": 1}]),
}
ROUNDING = 1e-17  # where an error of zero is drawn


def draw(axes, model, state, tau):
    exact = sr.zero_yield(model, tau, state)
    for number, (method, (label, settings)) in enumerate(METHODS.items()):
        if method not in sr.available_methods(model):
            continue
        runs = [
            best_time(partial(sr.zero_yield, model, tau, state, method, **options), 0.2)
            for options in settings
        ]
        errors = [max(np.abs(found - exact).max(), ROUNDING) for _, found in runs]
        marker = (*MARKERS, "<")[number]
        axes.loglog(
            [1e3 * seconds for seconds, _ in runs],
            errors,
            marker=marker,
            color=f"C{1 if method == 'fast_scale' else number}",
            label=label,
        )
    axes.set_xlabel("Time (ms)")


def rows():
    given, tau = default_settings()["fong_vasicek"], np.arange(1, 7) / 2
    volatile = sr.FongVasicek(**given["model"])
    with house_style(), warnings.catch_warnings(action="ignore", category=sr.AccuracyWarning):
        figure, (left, right) = new_figure(1, 2, height=4.2, sharey=True)
        draw(left, sr.CIR(**CIR), RATE, tau)
        draw(right, volatile, (given["rate"], volatile.theta2), tau)
        left.set(title="CIR", ylabel="Largest yield error, 0.5 to 3 years")
        right.set_title("Fong–Vasicek")
        legend_above(figure, 3)
        save_figure(figure, path := ROOT / "results/benchmarks/work_precision.png")
    print(f"\nDrew {path.relative_to(ROOT)}", file=sys.stderr)
    return []
