"""The one-factor approximations that the accuracy map and its table of costs compare."""

from typing import Any

from pipeline.experiments import wording
from shortrates.pricing.accuracy import ORDERS


def compared_methods(settings: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """The arguments of ``zero_yield``, by label."""
    taylor, exponent = settings["taylor_order"], settings["exponent_order"]
    return {
        **{
            wording.approximation(method, improved): {"method": method, "improved": improved}
            for method, improved in ORDERS
        },
        f"Series of ln P, order {taylor}": {"method": "log_taylor", "order": taylor},
        f"Exponent expansion, order {exponent}": {"method": "exponent_expansion", "order": exponent},
    }
