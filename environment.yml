# conda env create -f environment.yml && conda activate shortrates && snakemake --cores all
name: shortrates
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pip
  - pip:
      - -c requirements.lock
      - -e .[pipeline]
