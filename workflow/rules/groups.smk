"""Targets for a whole folder of results: the survey's tables, its figures, and all that we add to them."""


rule tables:
    input:
        results_in(f"{OUT}/tables"),


rule figures:
    input:
        results_in(f"{OUT}/figures"),


rule supplements:
    input:
        results_in(f"{OUT}/supplement"),
