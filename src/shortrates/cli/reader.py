"""Reading a command's files, and saying what each was taken to hold."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli.remarks import relay, remark
from shortrates.cli.wording import in_terms_of_flags

#: These choose a part of one file, so they do not carry over to another.
_PICKING = ("column", "label", "sheet", "rows", "where", "maturities")


def split_source(text: str) -> tuple[Path, str | None]:
    """FILE, or FILE:NAME for one of its series."""
    path, colon, name = text.rpartition(":")
    return (Path(path), name) if colon and Path(path).is_file() else (Path(text), None)


@dataclass(frozen=True)
class Twins:
    """The reading options that were given for a further file, as --PREFIX-column and so on."""

    prefix: str = ""
    given: dict[str, Any] = field(default_factory=dict)

    def require_file(self, file: object, flag: str) -> None:
        if self.given and not file:
            raise click.UsageError(f"The options --{self.prefix}-... describe a file; give it with {flag}.")


@dataclass(frozen=True)
class Reader:
    #: Those of `read_curves`.
    options: dict[str, Any]
    start: str | None = None
    end: str | None = None
    twins: Twins = field(default_factory=Twins)

    @property
    def in_period(self) -> dict[str, Any]:
        return self.options | {"start": self.start, "end": self.end}

    def updated(self, given: dict[str, Any]) -> "Reader":
        options = self.options | given
        return Reader(options, options.pop("start", self.start), options.pop("end", self.end))

    def beside(self, twins: Twins, *, same_file: bool = False) -> "Reader":
        """The reader of a further file. Where it has no option of its own, it takes this reader's."""
        shared = {key: value for key, value in self.options.items() if same_file or key not in _PICKING}
        return replace(replace(self, options=shared).updated(twins.given), twins=twins)

    @contextmanager
    def naming_flags(self) -> Iterator[None]:
        """Errors and warnings from within name the flags of this reader's file."""
        try:
            with warnings.catch_warnings(record=True) as caught:
                yield
        except ValueError as error:
            error.args = (in_terms_of_flags(str(error), prefix=self.twins.prefix),)
            raise
        for warning in caught:
            relay(warning.message, prefix=self.twins.prefix)

    def curves(self, path: Path, quotes: str | None = None) -> Any:
        """``quotes`` is the command's convention. Discount factors are taken as they stand."""
        unit = {"unit": "decimal"} if quotes == "discount_factors" else {}
        with self.naming_flags():
            curves = sr.read_curves(path, **(unit | self.in_period))
        implied = unit and "unit" not in self.options
        return self._reported(path, curves, "read as discount factors" if implied else None)

    def series(self, path: Path) -> Any:
        with self.naming_flags():
            return self._reported(path, sr.read_series(path, **self.in_period))

    def table(self, path: Path) -> Any:
        with self.naming_flags():
            return sr.read_table(path, **self.in_period)

    def named_series(self, source: str, table: Any = None) -> Any:
        """FILE:NAME, or the only series of FILE. ``table`` is the file's, if it has been read."""
        from shortrates.data.reading.names import listed, matching

        path, name = split_source(source)
        table = self.table(path) if table is None else table
        chosen = list(table) if name is None else matching(list(table), name)
        if len(chosen) != 1:
            raise ValueError(f"{path} holds the series {listed(list(table))}; name one as {path}:NAME")
        series = table[chosen[0]].dropna()
        if series.empty:
            raise ValueError(f"{source} has no quotes in that period; choose another period")
        return self._reported(source, series, table.attrs["notes"][0])

    def _reported(self, source: Path | str, data: Any, evidence: str | None = None) -> Any:
        prefix = self.twins.prefix if "unit" in self.twins.given else ""
        evidence = in_terms_of_flags(evidence or data.attrs["notes"][0], prefix=prefix)
        dates = f"{len(data)} dates from {data.index[0]:%Y-%m-%d} to {data.index[-1]:%Y-%m-%d}"
        remark("note", f"{source}: {dates}, {evidence}")
        return data
