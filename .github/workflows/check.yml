# This workflow has never been run on GitHub. Its two scripts are those of .ci/run.
name: Check

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      SHORTRATES_OFFLINE: "1"
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # the upgrade tests take the earlier releases from the history
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: ./check
      - run: ./manual
