"""The models that several results share, built from the config."""

from typing import Any

import shortrates as sr


def cir_example(settings: dict[str, Any]) -> sr.CKLS:
    return sr.CKLS(**settings["cir_example"], gamma=0.5)
