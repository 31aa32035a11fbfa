"""Market data: fetching each source, and the figures that show the data as they are."""

from pipeline.experiments.datasets import attempt_number, catalogue
from shortrates.data.datasets import KNOWN_DATASETS

for dataset in KNOWN_DATASETS:
    record = OUT / "data" / f"{dataset}.json"
    own_file = SETTINGS["data"][dataset]["file"]

    rule:
        name:
            f"data_{dataset}"
        input:
            catalogue=catalogue(SETTINGS, dataset),
            own=data_file(own_file) if own_file else [],
            **code("scripts/data/fetch.py"),
        output:
            csv=data(dataset),
            record=str(record),
        params:
            **settings(
                "market_data",
                "stand_ins",
                "data.catalogue",
                f"data.{dataset}",
                dataset=dataset,
                attempt=attempt_number(SETTINGS, dataset, record),
            ),
        log:
            logged(f"data_{dataset}"),
        conda:
            ENVIRONMENT
        message:
            "Building {rule}"
        shell:
            RUN_STEP


use rule step as us_rates with:
    input:
        **code("scripts/data/us_rates.py"),
    output:
        irates=data("irates"),
        mishkin=data("mishkin"),
        record=f"{OUT}/data/us_rates.json",
    params:
        **settings(),
    log:
        logged("us_rates"),
    priority: 1  # the comparison waits for it


use rule step as sources with:
    input:
        records=[f"{OUT}/data/{dataset}.json" for dataset in (*KNOWN_DATASETS, "us_rates")],
        **code("scripts/data/sources.py"),
    output:
        csv=f"{OUT}/sources.csv",
    params:
        **settings(),
    log:
        logged("sources"),


use rule step as figure_02_numbers with:
    input:
        euribor=data("euribor"),
        eonia=data("eonia"),
        **code("scripts/data/figure_02.py"),
    output:
        **numbers("figure_02"),
    params:
        **settings("figure_02"),
    log:
        logged("figure_02_numbers"),


use rule step as figure_02 with:
    input:
        **drawn_from(rules.figure_02_numbers),
    output:
        **pictures("figure_02"),
    params:
        **look("figure_02"),
    log:
        logged("figure_02"),


use rule step as figure_03_numbers with:
    input:
        euribor=data("euribor"),
        **code("scripts/data/figure_03.py"),
    output:
        **numbers("figure_03"),
    params:
        **settings(),
    log:
        logged("figure_03_numbers"),


use rule step as figure_03 with:
    input:
        **drawn_from(rules.figure_03_numbers),
    output:
        **pictures("figure_03"),
    params:
        **look("figure_03"),
    log:
        logged("figure_03"),


use rule step as figure_05_numbers with:
    input:
        euribor=data("euribor"),
        **code("scripts/data/figure_05.py"),
    output:
        **numbers("figure_05"),
    params:
        **settings("figure_05"),
    log:
        logged("figure_05_numbers"),


use rule step as figure_05 with:
    input:
        **drawn_from(rules.figure_05_numbers),
    output:
        **pictures("figure_05"),
    params:
        **look("figure_05"),
    log:
        logged("figure_05"),


use rule step as figure_07_numbers with:
    input:
        vix=data("vix"),
        **code("scripts/data/figure_07.py"),
    output:
        **numbers("figure_07"),
    params:
        **settings("figure_07"),
    log:
        logged("figure_07_numbers"),


use rule step as figure_07 with:
    input:
        **drawn_from(rules.figure_07_numbers),
    output:
        **pictures("figure_07"),
    params:
        **look("figure_07"),
    log:
        logged("figure_07"),
