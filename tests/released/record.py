"""The interface of each release, as describe.py wrote it down. Never edit a record to make a test pass."""

from pathlib import Path

from pipeline.settings import read_yaml

COMMITS = ("d861e9c", "73fff0a")
#: Data files with a column for each country of the real source.
BY_COUNTRY = ("data/government_yields.csv", "data/oecd_rates.csv", "data/pre_euro_rates.csv")
#: The columns of fits that no release makes on stand-ins.
ONLY_WITH_REAL_DATA = {
    "supplement/euro_entry_fits.csv": ("lambda_d", "lambda_d_error", "lambda_e", "lambda_e_error"),
}
RELEASES = {commit: read_yaml(Path(__file__).with_name(f"{commit}.yaml")) for commit in COMMITS}


def entries(section):
    """(commit, key) for each key of this section of each record."""
    return [(commit, key) for commit, record in RELEASES.items() for key in record[section]]
