"""Table 3: errors of the Choi–Wirjanto approximation and of its improvement."""

from pipeline.experiments.error_norms import error_norms, save_norms
from pipeline.job import Job


def main(job: Job) -> None:
    frame = error_norms(job.settings, job.settings["table_03"]["maturities"])
    save_norms(job, frame, "Errors of the original and the improved Choi–Wirjanto approximation")
