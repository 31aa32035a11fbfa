"""Tables 5 to 8: numbers that stand in the wrong place, and captions with a wrong parameter."""

from collections.abc import Sequence

from pipeline.comparison.cells import Cell, Expectation, Judge
from pipeline.engine.headline import wrong_caption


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
            f"The printed number repeats the one in the next block, for σ² = {following:g}.",
        )
        return [*expected, Expectation.near(cell, value, "erratum", "copied from the next block", note)]


class Table6(Judge):
    keys: tuple[str, ...] = ("tau", "order")

    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        if Expectation.near(cell, self.as_captioned(cell), "match").holds_for(cell):
            return super().expectations(cell, cells)  # Taylor's first order does not depend on a
        given = self.settings["black_karasinski"]
        note = (
            f"The caption says a = {given['caption_a']:g}, but the printed number belongs to a = {given['a']:g}, "
            "which our table uses."
        )
        if self.column(cell) != cell.column:
            note += " The survey's Monte Carlo paths are unknown, so we compare with the exact price."
        return [Expectation.near(cell, self.computed(cell), *wrong_caption("a"), note)]

    def as_captioned(self, cell: Cell) -> float:
        return float(cell.row_of(self.ours)[f"{self.column(cell)}_caption"])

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
        note = f"The column headed order 1 is the exact yield at y = {y:g}. Our value is the true approximation of order 1."
        return [Expectation.near(cell, value, "erratum", "exact yields under a wrong heading", note)]
