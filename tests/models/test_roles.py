"""Roles are declared, bounds follow from them, and classes that declare none keep the bounds of their names."""

from dataclasses import dataclass

import numpy as np
import pytest

import shortrates as sr

FREE, NONNEGATIVE, UNIT = (-np.inf, np.inf), (0, np.inf), (-1, 1)
VASICEK = {"kappa": 0.5, "theta": 0.04, "sigma": 0.01}
model = dataclass(frozen=True, kw_only=True)


@model
class Undeclared(sr.OneFactorModel):
    rho: float = 0.5
    sigma: float = 0.01
    link: float = 0.0
    variables = (sr.Variable("r", "real"),)

    def drift(self, r):
        return -self.rho * r

    def volatility(self, r):
        return self.sigma + 0 * r


@model
class Declared(Undeclared):
    roles = {"rho": "speed", "sigma": "volatility", "link": "correlation"}


def test_bounds_follow_from_roles():
    assert Declared(rho=3).parameter_bounds() == {"rho": NONNEGATIVE, "sigma": NONNEGATIVE, "link": UNIT}
    for wrong in ({"rho": -0.5}, {"sigma": -0.01}, {"link": 2}):
        with pytest.raises(ValueError, match=next(iter(wrong))):
            Declared(**wrong)


def test_a_class_without_roles_is_read_by_its_names():
    assert Undeclared().parameter_bounds() == {"rho": UNIT, "sigma": FREE, "link": FREE}
    assert Undeclared().parameter_roles() == {"rho": "correlation", "sigma": "volatility", "link": "other"}


def test_a_subclass_of_a_shipped_model_may_add_fields_and_lift_bounds():
    @model
    class Explosive(sr.Vasicek):
        nonnegative_parameters = ("sigma",)
        rho_x: float = 0.0

    found = Explosive(**VASICEK | {"kappa": -0.1})
    assert (found.parameter_bounds()["kappa"], found.parameter_bounds()["rho_x"]) == (FREE, UNIT)
    assert found.parameter_roles()["theta"] == "level"


@pytest.mark.parametrize("own", [("a", "b"), {"rho": ["mine"]}, {"rho": "mine"}, property(lambda self: 1)])
def test_roles_may_be_the_name_of_something_else(own):
    mine = model(type("RolesOfItsOwn", (Undeclared,), {"roles": own}))
    assert mine().parameter_bounds() == Undeclared().parameter_bounds()


def test_roles_may_be_the_name_of_a_field():
    @model
    class RolesOfItsOwn(sr.Vasicek):
        roles: float

    assert RolesOfItsOwn(**VASICEK, roles=2).parameter_values()["roles"] == 2
    assert RolesOfItsOwn(**VASICEK, roles=2).parameter_roles()["kappa"] == "speed"


def test_a_correlation_matrix_of_any_name_stays_symmetric():
    @model
    class Linked(Undeclared):
        roles = {"links": "correlation"}
        links: tuple = ((1, 0.2), (0.2, 1))

    assert "links_21" not in Linked().parameter_values()
    assert Linked().with_parameters(links_12=0.7).links == ((1, 0.7), (0.7, 1))


def test_nested_models_pass_their_roles_on():
    roles = sr.EuroEntry(
        european=sr.Shifted(model=Declared(), shift=0), entry=2, sigma=0.01
    ).parameter_roles()
    assert (roles["european_rho"], roles["rho"], roles["shift"]) == ("speed", "correlation", "level")


def test_custom_model_takes_roles():
    functions = {"drift": lambda r, rho=2.0: -rho * r, "volatility": lambda r, s=0.01: s}
    custom = sr.CustomModel(**functions, roles={"rho": "speed", "s": "volatility"}, bounds={"s": (0, 1)})
    assert custom.parameter_bounds() == {"rho": NONNEGATIVE, "s": (0, 1)}
    assert custom.with_parameters(rho=3).parameter_roles() == {"rho": "speed", "s": "volatility"}
    assert sr.CustomModel(**functions).parameter_roles()["rho"] == "other"
    for wrong, message in (({"rho": "sped"}, "one of speed"), ({"k": "speed"}, "roles names k")):
        with pytest.raises(ValueError, match=message):
            sr.CustomModel(**functions, roles=wrong)
