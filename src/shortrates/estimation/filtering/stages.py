"""The search for one local maximum of a general likelihood: rough steps first, then precise stages.

Most steps are taken far from the maximum, where precision is wasted. There the filter stops after fewer rounds, and
yields that need a PDE come from coarse grids alone.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from shortrates import progress
from shortrates.estimation.core.maximise import Optimum, maximise, one_step
from shortrates.estimation.filtering.extended_filter import Run
from shortrates.estimation.filtering.general_likelihood import UNDEFINED, GeneralLikelihood
from shortrates.numerics.checks import Array

#: In log-likelihood.
SMALL_GAIN = 0.5
_MOST_ROUGH_STEPS = 20
#: In log-likelihood: after a step that promised less, the next would gain little.
_LAST_ROUGH_GAIN = 10.0
#: The steps of each precise stage. Before each, the box of states is drawn again.
_STAGES = (20, 40, 40, 20, 20)
#: In log-likelihood: a search this far below a known maximum ends when a step promises less than the second number,
#: or after its second stage.
_OUT_OF_REACH, _LOOSE_TOLERANCE = 30.0, 0.05
#: A box this many times as wide as the states need spreads its nodes too thinly.
_TOO_WIDE = 2.0


def maximised(
    likelihood: GeneralLikelihood, point: Array, rival: float = -np.inf
) -> Optimum[GeneralLikelihood]:
    """From a rough likelihood. ``rival`` is the log-likelihood of a maximum that is already known."""
    likelihood, point = approached(likelihood, point)
    for number, steps in enumerate((sum(_STAGES),) if likelihood.setting.affine else _STAGES):
        likelihood = _redrawn(likelihood, point, rough=False)
        before, optimum = likelihood.value(point), _stage(likelihood, point, steps, rival)
        point, run = optimum.point, likelihood.run(optimum.point)
        is_final = run.is_covered and (
            run.setting.box.coarse_size is None or optimum.value - before < SMALL_GAIN
        )
        if (optimum.converged and is_final) or (number and optimum.value < rival - _OUT_OF_REACH):
            break
    return replace(optimum, converged=optimum.converged and is_final)


def approached(likelihood: GeneralLikelihood, point: Array) -> tuple[GeneralLikelihood, Array]:
    """Steps on a rough likelihood, until they promise little. The box follows the states from step to step."""
    for number in range(_MOST_ROUGH_STEPS):
        progress.describe(
            f"Fitting {likelihood.label}: rough step {number + 1}, log-likelihood {likelihood.value(point):.0f}"
        )
        if (found := one_step(likelihood, point, SMALL_GAIN)) is None:
            break
        point, promise = found
        if not _box_suits(likelihood.run(point)):
            likelihood = _redrawn(likelihood, point, rough=True)
        elif promise < _LAST_ROUGH_GAIN:
            break
    return likelihood, point


def _stage(
    likelihood: GeneralLikelihood, point: Array, steps: int, rival: float
) -> Optimum[GeneralLikelihood]:
    if likelihood.value(point) < rival - _OUT_OF_REACH:
        optimum = maximise(likelihood, point, steps, tolerance=_LOOSE_TOLERANCE)
        if optimum.value < rival - _OUT_OF_REACH:
            return optimum
        point = optimum.point
    return maximise(likelihood, point, steps)


def _box_suits(run: Run) -> bool:
    """Only a box of several variables is fixed while the parameters move."""
    box, fitting = run.setting.box, run.fitting_box
    if box.coarse_size is None:
        return True
    return run.is_covered and bool((box.high - box.low < _TOO_WIDE * (fitting.high - fitting.low)).all())


def _redrawn(likelihood: GeneralLikelihood, point: Array, rough: bool) -> GeneralLikelihood:
    """With a box that fits the states at this point, or with the old one if the yields fail on that."""
    run, sample = likelihood.run(point), likelihood.sample
    setting = replace(run.setting, rough=rough)
    if not setting.affine:
        with suppress(*UNDEFINED):
            box = run.fitting_box.corrected(likelihood.model(point), sample, rough)
            redrawn = likelihood.on(sample, replace(setting, box=box))
            # Coarse grids are unstable on a box that is narrow beside the model's volatility.
            is_stable = not rough or box.error < max(run.noise.min(), setting.box.error)
            if is_stable and redrawn.value(point) > -np.inf:
                return redrawn
    return likelihood.on(sample, setting)
