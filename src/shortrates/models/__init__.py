"""What a model is: parameters, drift, volatility and domain."""

from shortrates.moved import keep_renamed

keep_renamed(__name__, {"named": "registry"})
