"""Bond pricing and estimation in short rate models.

Rates are decimals, times are years, and model parameters are keyword-only. The public names are
listed in ``__init__.pyi`` and imported on first use, so that importing the package is instant.
"""

import sys

import lazy_loader

__version__ = "0.2.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

# The workflow of the release d861e9c cannot tell that it runs on another library. It is importing this one now.
if hasattr(sys.modules.get("pipeline.paths"), "SCHEMAS") and "pipeline.build" in sys.modules:
    from shortrates.project.folder import require_this_release

    require_this_release(sys.modules["pipeline.paths"].ROOT)
# A later one would first check this release's config against its own schema, and blame the user's config.
elif {"snakemake.workflow", "pipeline"} <= sys.modules.keys() and (_file := sys.modules["pipeline"].__file__):
    from pathlib import Path

    from shortrates.project.folder import require_this_release

    require_this_release(Path(_file).resolve().parent.parent.parent)
