"""The names that `fit_series` takes. The command line imports them, so nothing here may load numpy."""

from shortrates.models.choices import SERIES_MODELS

MODELS = SERIES_MODELS
METHODS = ("likelihood", "expansion", "gmm", "robust_gmm", "indirect", "bayes")
#: The options that only some methods take.
OPTIONS = {
    "order": ("expansion",),
    "lags": ("gmm", "robust_gmm", "indirect"),
    "seed": ("indirect", "bayes"),
    "simulations": ("indirect",),
    "priors": ("bayes",),
    "chains": ("bayes",),
    "draws": ("bayes",),
}
HIGHEST_ORDER = 8
