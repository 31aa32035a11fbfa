"""Targets for a whole folder of results: the survey's tables, its figures, and all that we add to them."""


def results_in(folder):
    return lambda wildcards: [path for path in RESULTS if Path(path).parent == Path(folder)]


rule tables:
    input:
        results_in(f"{OUT}/tables"),


rule figures:
    input:
        results_in(f"{OUT}/figures"),


rule supplements:
    input:
        results_in(f"{OUT}/supplement"),
