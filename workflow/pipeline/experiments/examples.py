"""The models that several results share, built from the config."""

import math
from typing import Any

import shortrates as sr


def cir_example(settings: dict[str, Any]) -> sr.CKLS:
    return sr.CKLS(**settings["cir_example"], gamma=0.5)


def black_karasinski_examples(settings: dict[str, Any]) -> dict[str, sr.BlackKarasinski]:
    """The model behind the printed numbers, and the one in their captions, by the suffix of their columns."""
    given = settings["black_karasinski"]
    return {
        suffix: sr.BlackKarasinski(kappa=given[key], theta=math.log(given["level"]), sigma=given["sigma"])
        for suffix, key in (("", "a"), ("_caption", "caption_a"))
    }


def ckls_with_volatility(settings: dict[str, Any], gamma: float) -> sr.CKLS:
    """The CIR example with another γ, and the σ that keeps its volatility at the reference rate."""
    given = settings["cir_example"]
    sigma = given["sigma"] * settings["reference_rate"] ** (0.5 - gamma)
    return sr.CKLS(alpha=given["alpha"], beta=given["beta"], sigma=sigma, gamma=gamma)
