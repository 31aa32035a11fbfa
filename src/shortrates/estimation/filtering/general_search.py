"""Fitting a model that the user gives: which parameters can move, where the states lie, and the search."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.coordinates import Fixed, FreeParameters
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.fits import day_label
from shortrates.estimation.core.maximise import Optimum
from shortrates.estimation.filtering.extended_filter import Setting, long_run
from shortrates.estimation.filtering.general_likelihood import UNDEFINED, GeneralLikelihood
from shortrates.estimation.filtering.likelihood import Filtered
from shortrates.estimation.filtering.sample import SMALLEST_ERROR, Curves, Sample
from shortrates.estimation.filtering.stages import SMALL_GAIN, approached, maximised
from shortrates.estimation.filtering.transition import Coordinates, LocalLaw
from shortrates.estimation.filtering.yield_maps import NODES, Box
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

_USUAL = 0.03
#: No state starts nearer to its floor.
_FIRST_HEIGHT = 1e-4
#: In yield. If the coarse grids differ by more at the start, even the first steps need exact yields.
_LARGEST_FIRST_ERROR = 1e-3
_NUDGE = 1e-3
_DEVIATIONS = 3.0
#: A positive parameter has faded below this share of its starting value.
_FADED = 0.05
#: In log-likelihood: a maximum that is lower by less than this is not ruled out.
_RIVAL = 3.0


def fit_model(curves: Curves, model: Model, fixed: Fixed) -> tuple[Optimum[GeneralLikelihood], list[Finding]]:
    """The optimum, with findings on what was held and on other maxima."""
    free, sample = FreeParameters(model, fixed), curves.sample
    _check_suits(free.template, curves)
    free, findings = _movable(free, has_negative=bool(sample.quotes.min() < 0))
    likelihood, point = _start(free, sample)
    optimum = _revived(maximised(likelihood, point), point)
    for i in _signs_of_hidden_factors(optimum):
        optimum, undetermined = _higher_side(optimum, i)
        findings += undetermined
    return optimum, findings


def _signs_of_hidden_factors(optimum: Optimum[GeneralLikelihood]) -> list[int]:
    """The coordinates whose sign decides which way a factor outside the short rate moves the yields."""
    likelihood, point = optimum.objective, optimum.point
    hidden = likelihood.setting.rates == 0
    if not hidden.any():
        return []
    run, found = likelihood.run(point), []
    here = likelihood.loadings(point, run)
    for i in range(len(likelihood.free.names)):
        if not likelihood.lower[i] < -point[i] < likelihood.upper[i]:
            continue
        with suppress(*UNDEFINED):
            agreement = (here * likelihood.loadings(_negated(point, i), run)).sum(axis=0)
            if (agreement[hidden] < 0).any():
                found.append(i)
    return found


def _negated(point: Array, i: int) -> Array:
    return np.where(np.arange(len(point)) == i, -point, point)


def _higher_side(
    optimum: Optimum[GeneralLikelihood], i: int
) -> tuple[Optimum[GeneralLikelihood], list[Finding]]:
    """The better of a maximum and its mirror image in one coordinate, and a warning if they fit about equally.

    Curves show a volatility mainly through its product with a price of risk. The other sign with the factor upside
    down returns them as well, and only the sizes of the rate's moves tell the two apart. No search crosses over, since
    on the way the factor would not move the yields at all.
    """
    name = optimum.objective.names[i]
    remedy = f"fit a longer period, or hold {name} with fixed at a value that you believe"
    try:
        mirrored = _mirrored(optimum, i)
    except UNDEFINED:
        detail = f"the other sign of {name} may fit better, but the filter cannot start there"
        return optimum, [codes.SIGN_UNDETERMINED(detail, remedy)]
    best, other = (mirrored, optimum) if mirrored.value > optimum.value + SMALL_GAIN else (optimum, mirrored)
    if best.point[i] * other.point[i] > 0 or best.value - other.value > _RIVAL:
        return best, []
    detail = (
        f"the curves do not settle the sign of {name}: {other.point[i]:.3g} fits about as well as {best.point[i]:.3g} "
        f"(log-likelihood {other.value:.1f} against {best.value:.1f}), and the intervals may not show it"
    )
    return best, [codes.SIGN_UNDETERMINED(detail, remedy)]


def _mirrored(optimum: Optimum[GeneralLikelihood], i: int) -> Optimum[GeneralLikelihood]:
    """The best point with the other sign. It is kept from zero until the rest have made up for the change."""
    free = optimum.objective.free
    likelihood, point = _start(free, optimum.objective.sample, _negated(optimum.point, i)[: len(free.names)])
    lower, upper = likelihood.lower.copy(), likelihood.upper.copy()
    (lower if point[i] > 0 else upper)[i] = point[i] / 2
    fenced, held = approached(likelihood.within(lower, upper), point)
    released = maximised(fenced.within(likelihood.lower, likelihood.upper), held, rival=optimum.value)
    came_back = released.point[i] * point[i] <= 0 and released.value < optimum.value + SMALL_GAIN
    return maximised(fenced, held, rival=optimum.value) if came_back else released


def _revived(optimum: Optimum[GeneralLikelihood], start: Array) -> Optimum[GeneralLikelihood]:
    """A factor that the first steps switch off stays off. So it starts again, with the rest where they ended."""
    likelihood = optimum.objective
    faded = (likelihood.lower == 0) & (optimum.point < _FADED * start)
    if likelihood.path.shape[1] == 1 or not faded.any():
        return optimum
    point = np.where(faded, start, optimum.point)
    other = likelihood.on(likelihood.sample, replace(likelihood.setting, rough=True))
    if other.value(point) == -np.inf:
        return optimum
    again = maximised(other, point, rival=optimum.value)
    return again if again.value > optimum.value + SMALL_GAIN else optimum


def _check_suits(model: Model, curves: Curves) -> None:
    kind, size, sample = type(model).__name__, len(model.variables), curves.sample
    if model.time_dependent:
        raise ValueError(
            f"this {kind} model changes with time, and fit_curves fits one that does not; fit the model inside it, "
            "or for a euro entry use fit_euro_entry"
        )
    if sample.leg.any() and not isinstance(getattr(model, "european", None), Model):
        raise ValueError(
            f"{kind} has no European leg; leave european out, or use a model such as Convergence"
        )
    if size >= len(sample.tau):
        raise ValueError(
            f"{kind} has {size} factors, and {len(sample.tau)} maturities identify at most {len(sample.tau) - 1}; "
            "give more maturities, or a model of fewer factors"
        )
    if clash := [name for name in model.parameter_values() if name.endswith("pricing_error")]:
        raise ValueError(f"the fit has a parameter {clash[0]} of its own; rename that of {kind}")
    for leg in range(sample.leg.max() + 1):
        _check_floor(getattr(model, "european") if leg else model, curves.frame.loc[:, sample.leg == leg])  # noqa: B009


def _rate_weights(model: Model) -> Array:
    probes = _USUAL + _NUDGE * np.eye(len(model.variables) + 1, len(model.variables))
    rates = model.short_rate(tuple((Coordinates(model, False).origin + probes).T))
    return (rates[:-1] - rates[-1]) / _NUDGE


def lowest_rate(model: Model) -> float:
    """Minus infinity if the short rate has no floor."""
    coordinates, weights = Coordinates(model, False), _rate_weights(model)
    if (weights < 0).any() or not coordinates.bounded[weights > 0].all():
        return -np.inf
    return float(model.short_rate(tuple(coordinates.origin)))


def _check_floor(model: Model, quotes: pd.DataFrame) -> None:
    floor, values = lowest_rate(model), quotes.to_numpy()
    day, _ = np.unravel_index(np.nanargmin(values), values.shape)
    if (lowest := np.nanmin(values)) < floor:
        shift = np.floor(200 * lowest - 1) / 200
        remedy = (
            f"start from a shift of {shift:g}"
            if floor
            else f"shift it, as in Shifted(model=..., shift={shift:g})"
        )
        raise ValueError(
            f"the curves have the {'negative ' * bool(lowest < 0)}rate {lowest:.3%} on {day_label(quotes.index[day])}, "
            f"and this {type(model).__name__} model has none below {floor:.3%}; {remedy}, fit Gaussian factors "
            "(give no model), or leave that period out"
        )


def _changed(model: Model, name: str, value: float) -> Model | None:
    try:
        changed = model.with_parameters(**{name: value})
        changed.check_stays_in_domain()
    except ValueError:
        return None
    return changed


def _nudged(model: Model, name: str) -> Model | None:
    value = model.parameter_values()[name]
    step = _NUDGE * (abs(value) or 1)
    return _changed(model, name, value + step) or _changed(model, name, value - step)


def _movable(free: FreeParameters[Model], has_negative: bool) -> tuple[FreeParameters[Model], list[Finding]]:
    """Hold what the form itself fixes, and bound at zero what would push a variable out of its domain."""
    model = free.template
    model.check_stays_in_domain()
    nudged = {name: _nudged(model, name) for name in free.names}
    keeps_closed_form = model.affine() is not None and (len(model.variables) > 1 or has_negative)
    stuck = [name for name, other in nudged.items() if other is None]
    costly = [
        name for name, other in nudged.items() if other and keeps_closed_form and other.affine() is None
    ]
    notes = []
    if stuck:
        notes.append(
            codes.PARAMETERS_HELD(
                f"did not estimate {', '.join(stuck)}: the model is undefined at values nearby"
            )
        )
    if costly:
        detail = f"did not estimate {', '.join(costly)}: at other values the model has no closed-form prices"
        notes.append(codes.PARAMETERS_HELD(detail, "to estimate one, give it another starting value"))
    free = FreeParameters(model, (*free.fixed, *stuck, *costly))
    general = _in_general_position(model, free.names)
    for i, name in enumerate(free.names):
        if (
            free.start[i] >= 0 > free.lower[i]
            and _changed(general, name, 0)
            and not _changed(general, name, -1e-12)
        ):
            free.lower[i] = 0
    return free, notes


def _in_general_position(model: Model, names: Sequence[str]) -> Model:
    """With each free parameter off its starting value, which may be a special one."""
    for name in names:
        model = _nudged(model, name) or model
    return model


def _start(
    free: FreeParameters[Model], sample: Sample, values: Array | None = None, rough: bool = True
) -> tuple[GeneralLikelihood, Array]:
    """From ``values`` of the free parameters, by default the model's own. A search starts ``rough``."""
    model, values = (free.template, free.start) if values is None else (free.model(values), values)
    general = _in_general_position(model, free.names)
    affine = all(each.affine() is not None for each in (model, general, general.real_world()))
    if not affine and len(model.variables) not in NODES:
        raise ValueError(
            f"this {type(model).__name__} has {len(model.variables)} factors and no exact prices, and a fit needs "
            f"those or at most {max(NODES)} factors; fix each gamma at 0 or 0.5, or use fewer factors"
        )
    drift = model.real_world().affine()
    stationary = affine and drift is not None and np.linalg.eigvals(drift.slope).real.max() < 0
    try:
        path, box = _rough_states(general, sample, Coordinates(general, logarithms=not affine))
        if not affine:
            box = box.corrected(model, sample, rough)
            if rough and not box.error < _LARGEST_FIRST_ERROR:
                box = box.corrected(model, sample, rough=False)
        setting = Setting(affine, bool(stationary), _rate_weights(model) != 0, path[0], box, rough)
        likelihood = GeneralLikelihood(free, sample, setting, path)
        noise = np.full(sample.leg.max() + 1, np.nanstd(sample.yields))
        for _ in range(2):
            run = likelihood.run(np.append(values, np.log(noise)))
            squares = np.square(run.posterior.errors * run.noise).sum(axis=0)
            noise = np.sqrt(
                np.bincount(sample.leg, squares) / np.bincount(sample.leg, sample.present.sum(axis=0))
            )
            noise += 2 * SMALLEST_ERROR
        likelihood.run(point := np.append(values, np.log(noise)))
    except UNDEFINED as error:
        raise ValueError(
            f"the filter cannot start from {model} ({error}); give other starting values"
        ) from error
    return likelihood, point


def _rough_states(model: Model, sample: Sample, coordinates: Coordinates) -> tuple[Array, Box]:
    """Each day's z with the short rate at the shortest quote and the rest at rest, and a box around them."""
    weights, law = _rate_weights(model), LocalLaw(model.real_world(), coordinates)
    rest = usual = coordinates.of(coordinates.origin + _USUAL)
    for _ in range(8):
        rest, covariance = long_run(
            law, np.where(weights != 0, usual, np.where(coordinates.bounded, abs(rest), rest))
        )
    rest = coordinates.state(np.where(weights != 0, usual, rest))
    states = rest + (sample.filled[:, :1] - model.short_rate(tuple(rest))) * weights / (weights @ weights)
    has_floor = coordinates.bounded | coordinates.logged
    path = coordinates.of(np.where(has_floor, np.maximum(states, coordinates.origin + _FIRST_HEIGHT), states))
    reach = np.where(weights != 0, 0, _DEVIATIONS * np.sqrt(np.diag(covariance)))
    return path, Box.around(path.min(axis=0) - reach, path.max(axis=0) + reach, coordinates, weights != 0)


def filtered_with(model: Model, sample: Sample, pricing_errors: Sequence[float]) -> Filtered:
    """The filter's results with nothing estimated. Each leg has its pricing error."""
    likelihood, _ = _start(FreeParameters(model, model.parameter_values()), sample, rough=False)
    return likelihood.filtered(np.log(np.maximum(pricing_errors, SMALLEST_ERROR)))
