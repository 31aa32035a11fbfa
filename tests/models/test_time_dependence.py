import numpy as np
import pytest

import shortrates as sr


def test_only_a_required_second_argument_is_the_time():
    assert not sr.CustomModel(drift=lambda r, k=2: -k * r, volatility=np.sqrt).time_dependent
    model = sr.CustomModel(drift=lambda r, t: t - r, volatility=0.01, breaks=[3, 1])
    later = model.at(0.5).at(1.5)
    assert (model.time_dependent, later.drift(0.5), later.break_times()) == (True, 1.5, (1,))


def test_a_function_may_branch_on_time_even_when_many_times_are_asked_for():
    model = sr.CustomModel(drift=lambda r, t: r if t < 1 else -r, volatility=0.01)
    assert model.at(np.array([2, 0])).drift(np.array([[1], [3]])).tolist() == [[-1, 1], [-3, 3]]


def test_paths_follow_a_changing_drift_to_second_order():
    model = sr.CustomModel(drift=lambda r, t: 0.05 * np.cos(t) - r, volatility=0)
    exact = 0.025 * (np.cos(2) + np.sin(2))
    errors = [sr.simulate(model, 0.025, 2, max_step=step).item() - exact for step in (0.1, 0.05)]
    assert errors[0] / errors[1] == pytest.approx(4, rel=0.05)


@pytest.mark.parametrize("scheme", ["positive", "euler", "milstein"])
def test_steps_end_where_a_coefficient_jumps(scheme):
    model = sr.CustomModel(drift=lambda r, t: 0.01 * (t >= 0.3), volatility=0, breaks=[0.3])
    assert sr.simulate(model, 0.0, 1, scheme=scheme, max_step=1).item() == pytest.approx(0.007)


def test_a_changing_volatility_accumulates_its_variance():
    model = sr.CustomModel(drift=0, volatility=lambda r, t: 0.01 * t, domain="real")
    ends = sr.simulate(model, 0.0, 3, paths=20_000, seed=1, max_step=0.1)
    assert ends.std() == pytest.approx(0.03, rel=0.025)


def test_a_drift_that_later_leaves_the_domain_is_refused():
    model = sr.CustomModel(drift=lambda r, t: 0.02 - 0.01 * t - r, volatility=lambda r: 0.1 * np.sqrt(r))
    assert sr.simulate(model, 0.02, 1, max_step=0.5).item() >= 0
    with pytest.raises(ValueError, match=r"at time 2\.0.*drift\(0\) >= 0"):
        sr.simulate(model, 0.02, 4)


def test_a_time_in_the_wrong_place_is_caught():
    with pytest.raises(ValueError, match=r"drift\(t, r\) has the time first"):
        sr.CustomModel(drift=lambda t, r: 0.03 - r, volatility=0.01)
    for volatility in (lambda t: 0.01 + t, lambda r, time=0: 0.01 + time):
        with pytest.warns(sr.InputWarning, match="never the time"):
            sr.CustomModel(drift=0, volatility=volatility)
