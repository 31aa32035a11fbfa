"""One rate over time."""

import lazy_loader

from shortrates.moved import keep_renamed

# Earlier releases had these names in a module called `series`.
__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, submod_attrs={"fit": ["SeriesFit"]})
keep_renamed(
    "shortrates",
    {"estimation.series.named": "models.registry", "estimation.series.plots": "reporting.series"},
)
