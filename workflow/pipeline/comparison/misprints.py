"""Tables 5 to 8: numbers that stand in the wrong place, and captions with a wrong parameter."""

from collections.abc import Sequence

import numpy as np

from pipeline.comparison.cells import Cell, Expectation, Judge


class Table5(Judge):
    keys = ("sigma_squared", "tau")
    #: Neighbouring blocks differ by little, so this must not be offered for every cell.
    repeated = (("sigma_squared=0.02, tau=5", "taylor_3"), ("sigma_squared=0.02, tau=10", "taylor_3"))

    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        expected = super().expectations(cell, cells)
        if (cell.row, cell.column) not in self.repeated:
            return expected
        variances = self.settings["table_05"]["variances"]
        following = variances[variances.index(cell.key["sigma_squared"]) + 1]
        value, note = (
            cell.value_in(self.ours, sigma_squared=following),
            f"The print repeats the block σ² = {following:g}.",
        )
        return [*expected, Expectation.near(cell, value, "erratum", "copied from the next block", note)]


class Table6(Judge):
    keys: tuple[str, ...] = ("tau", "order")

    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        given, other = (
            self.settings["black_karasinski"],
            cell.row_of(self.ours)[f"{self.column(cell)}_caption"],
        )
        note = (
            f"Erratum in the caption: this needs a = {given['a']:g}. The caption's a = {given['caption_a']:g} gives "
            + ("no price." if np.isnan(other) else f"{other:.6f}.")
        )
        if self.column(cell) != cell.column:
            note += " The print's paths are unknown, so it is held against the exact price."
        if Expectation.near(cell, other, "match").holds_for(cell):  # the first orders do not depend on a
            return super().expectations(cell, cells)
        return [Expectation.near(cell, self.computed(cell), "match", "wrong a in the caption", note)]

    def column(self, cell: Cell) -> str:
        """Our own Monte Carlo estimate would make the verdict depend on a seed."""
        return "exact" if cell.column == "monte_carlo" else cell.column

    def computed(self, cell: Cell) -> float:
        return float(cell.row_of(self.ours)[self.column(cell)])


class Table7(Table6):
    keys = ("tau",)


class Table8(Judge):
    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        """The heading is wrong for the whole column, so a match with the true order 1 would be chance."""
        if cell.column != "order_1":
            return super().expectations(cell, cells)
        value, y = (
            cell.row_of(self.ours)["printed_as_order_1"],
            self.settings["table_08"]["printed_as_order_1"],
        )
        note = f"The column headed order 1 is the exact yield at y = {y:g}. Ours is the true order 1."
        return [Expectation.near(cell, value, "erratum", "exact yields under a wrong heading", note)]
