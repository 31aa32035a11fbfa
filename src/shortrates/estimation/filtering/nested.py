"""`fit_curves` as the first step of another estimator, which has the option ``factors`` but few of its others."""

import re

from shortrates.estimation.core.findings import Finding, with_remedy

#: The penalty applies exactly when the number of factors is left to the fit.
_WITHOUT_THE_OPTION = {
    "use penalty=True": "leave out the option factors, which turns on a penalty that keeps the model plausible",
    "use penalty=False": "give the number of factors with the option factors",
    "thin its dates with the option every": "keep only the last curve of each month",
    r'use every="(\w+)"': r"keep only the last curve of each period of \1",
}


def for_outer_fit(finding: Finding) -> Finding:
    """The finding, with a remedy that a user of the outer estimator can follow."""
    remedy = finding.remedy
    for option, instead in _WITHOUT_THE_OPTION.items():
        remedy = re.sub(option, instead, remedy)
    return with_remedy(finding, remedy)
