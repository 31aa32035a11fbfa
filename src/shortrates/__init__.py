"""Bond pricing and estimation in short rate models.

Rates are decimals, times are years, and model parameters are keyword-only. The public names are
listed in ``__init__.pyi`` and imported on first use, so that importing the package is instant.
"""

import lazy_loader

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
