"""The counts of comparison.csv and their caveats, worded once for the terminal, the report and the README."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

#: A row of comparison.csv, as text.
Row = Mapping[str, str]

_IN_THE_CAPTION = " in the caption"
_DRIFT_COLUMNS = ("alpha", "beta")


def wrong_caption(quantity: str) -> tuple[str, str]:
    """The verdict and cause of a number that comes back only if its caption's ``quantity`` is corrected."""
    return "erratum", f"wrong {quantity}{_IN_THE_CAPTION}"


def needs_corrected_caption(row: Row) -> bool:
    return row.get("cause", "").endswith(_IN_THE_CAPTION)


def counts(rows: Sequence[Row]) -> str:
    verdicts = Counter(row["verdict"] for row in rows)
    listed = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
    return f"{len(rows)} printed numbers: {listed}"


def caveats(rows: Sequence[Row]) -> list[str]:
    """What a reader must know to weigh the counts."""
    sentences = []
    if corrected := list(filter(needs_corrected_caption, rows)):
        errata = sum(row["verdict"] == "erratum" for row in rows)
        sentences.append(
            f"Of the {errata} errata, {len(corrected)} are reproduced only with a corrected caption "
            f"({tables(row['table'] for row in corrected)})."
        )
    # A file from an earlier release has no ranges, and a number that was not judged has none either.
    drift = [
        row for row in rows if row["table"] == "2" and row["column"] in _DRIFT_COLUMNS and row.get("low")
    ]
    if passing := sum(float(row["low"]) <= 0 <= float(row["high"]) for row in drift):
        share = "all" if passing == len(drift) else f"{passing} of the"
        sentences.append(
            f"The comparison with Table 2 is weak: zero would pass for {share} {len(drift)} drift parameters."
        )
    return sentences


def tables(numbers: Iterable[object]) -> str:
    *others, last = dict.fromkeys(map(str, numbers))
    return f"Tables {', '.join(others)} and {last}" if others else f"Table {last}"
