"""The table that the survey describes after Table 3, and omits."""

from pipeline.experiments.error_norms import error_norms, save_norms
from pipeline.job import Job


def main(job: Job) -> None:
    frame = error_norms(job.settings, job.settings["long_maturity_errors"]["maturities"])
    longest = frame[frame["norm"] == "l2"].sort_values("tau").iloc[-1]
    is_resolved = longest.improved > longest.improved_uncertainty
    ratio = f"{longest.original / longest.improved:.2f}" if is_resolved else "not resolved by the reference"
    save_norms(
        job,
        frame,
        "Errors of both Choi–Wirjanto forms at long maturities",
        f"The survey says that the improved form is about twice as good up to 10 years. At τ = {longest.tau:g} the "
        f"ratio of the L₂ errors is {ratio}.",
    )
