"""Turn the cells of the items into checked numbers, and say what is wrong with the rest."""

from collections.abc import Iterator

import numpy as np

from refill.files.faults import brief, some
from refill.files.header import Header
from refill.files.labels import DEFECTS, REQUIRED
from refill.files.layout import Table
from refill.files.numbers import currencies, readings
from refill.files.sheet import Cell, Unusable, cell_at, text_of, with_progress
from refill.files.units import SHARES, is_percent
from refill.model.checks import rules
from refill.model.parameters import Array, Value

POINT, COMMA = 0, 1
REWORK = ("rework_rate", "rework_cost", "rework_holding_cost")


class Values:
    """The numbers of a table by column, with nan for an empty cell."""

    def __init__(self, table: Table, header: Header, rows: list[int]) -> None:
        self.table, self.header, self.rows = table, header, rows
        self.notes: list[str] = []
        self.ambiguity = ""  # why the decimal mark cannot be told, if it cannot
        names = with_progress(header.fields, len(header.fields), "Checking", len(rows) > 10_000)
        both = {name: self._readings(name) for name in names}
        mark = self._decimal_mark(both)
        self.columns = {name: pair[mark] for name, pair in both.items()}

    def cells(self, name: str) -> list[Cell]:
        at = self.header.fields[name]
        return [cell_at(self.table.lines[index], at) for index in self.rows]

    def keep(self, rows: np.ndarray) -> None:
        """Forget all other rows."""
        self.rows = [self.rows[row] for row in rows]
        self.columns = {name: values[rows] for name, values in self.columns.items()}

    def place(self, row: int) -> str:
        return self.table.place(self.rows[row], self.header.item)

    def currencies(self, name: str) -> list[str]:
        """The currency signs in a column's cells."""
        texts = (cell for cell in self.cells(name) if isinstance(cell, str) and cell)
        return currencies(" ".join(t for t in texts if not (t[0] + t[-1]).isdecimal()))

    def faults(self) -> list[str]:
        """What is wrong with the cells, in the order of the file."""
        found = [fault for name in self.columns for fault in self._column_faults(name)]
        found += self._rework_faults()
        return [text for _, text in sorted(found, key=lambda fault: fault[0])]

    def filled(self) -> dict[str, Array]:
        """The columns with their defaults in the empty cells, which a note points out."""
        defaults: dict[str, tuple[Value, str]] = {
            "rework_holding_cost": (self.columns["holding_cost"], "`holding_cost`"),
            "yield": (1, "1"),
        }
        columns = {}
        for name, values in self.columns.items():
            if name.startswith("expedited_"):
                continue
            empty = np.isnan(values)
            default, word = defaults.get(name, (0, "0"))
            columns[name] = np.where(empty, default, values)
            matters = np.flatnonzero(empty & self._has_defects() if name in REWORK else empty)
            if matters.size:
                places = some([self.place(row) for row in matters.tolist()])
                self.notes.append(f"`{name}` is empty in {places}, and was taken as {word}.")
        return columns

    def _readings(self, name: str) -> Array:
        percent = is_percent(self.header.units[name])
        cells = self.cells(name)
        pair = np.fromiter((readings(cell, percent) for cell in cells), (float, 2)).T
        bare = percent and not any("%" in text_of(cell) for cell in cells)
        if bare and 0 < np.fmax.reduce(np.fmin(*pair)) <= 0.01:  # they may be fractions already
            self.notes.append(f"`{name}` is in percent by its header, so 0.5 was read as 0.5%.")
        return pair

    def _decimal_mark(self, both: dict[str, Array]) -> int:
        """One mark for the whole file, from the cells that can be read in only one way."""
        point = comma = either = ""
        for name, (with_point, with_comma) in both.items():
            no_point, no_comma = np.isnan(with_point), np.isnan(with_comma)
            point = point or self._first(name, no_comma & ~no_point)
            comma = comma or self._first(name, no_point & ~no_comma)
            either = either or self._first(name, (with_point != with_comma) & ~no_point & ~no_comma)
        if point and comma:
            self.ambiguity = (
                f"{point} needs a decimal point, but {comma} needs a decimal comma: "
                "write all numbers in one way."
            )
        elif either and not (point or comma):
            if not self.table.sheet.point_is_usual:
                self.ambiguity = (
                    f"{either} is ambiguous, as no cell shows whether its mark sets off decimals "
                    "or thousands: leave out thousands separators, or add a 0 to the decimals."
                )
            self.notes.append(f"Points were read as decimal, commas as thousands, as in {either}.")
        return COMMA if comma else POINT

    def _first(self, name: str, where: Array) -> str:
        return self._quote(name, int(np.argmax(where))) if where.any() else ""

    def _quote(self, name: str, row: int) -> str:
        cell = cell_at(self.table.lines[self.rows[row]], self.header.fields[name])
        return f"`{name}` {brief(text_of(cell))} in {self.place(row)}"

    def _has_defects(self) -> Array:
        name = next((name for name in DEFECTS if name in self.columns), "")
        values = self.columns.get(name, np.zeros(len(self.rows)))
        return values < 1 if name == "yield" else values > 0

    def _column_faults(self, name: str) -> Iterator[tuple[int, str]]:
        values = self.columns[name]
        as_named = "defect_rate" if name == "yield" else name.removeprefix("expedited_")
        broken = rules(as_named, values)
        remedies = {
            row: text for text in reversed(broken) for row in np.flatnonzero(broken[text]).tolist()
        }
        for row, cell in enumerate(self.cells(name)):
            if cell == "":
                if name in REQUIRED:
                    yield row, f"`{name}` is empty in {self.place(row)}: give a number."
            elif isinstance(cell, Unusable):
                yield row, f"`{name}` in {self.place(row)} is {cell}: give a number."
            elif name in DEFECTS and 1 < values[row] <= 100 and self._is_bare(name, cell):
                both_ways = f"{values[row]:g}% or {values[row] / 100:g}"
                yield row, f"{self._quote(name, row)} is above 1: write {both_ways}."
            elif remedy := remedies.get(row):
                yield row, f"{self._quote(name, row)} cannot be used: {remedy}."
            elif name not in SHARES and type(cell) is not float and "%" in text_of(cell):
                yield row, f"{self._quote(name, row)} is a percentage: give the amount itself."

    def _rework_faults(self) -> Iterator[tuple[int, str]]:
        defects, remedy = self._has_defects(), "give the rate at which they are reworked."
        if "rework_rate" in self.columns:
            empty = np.array([cell == "" for cell in self.cells("rework_rate")])
            lacking = defects & (empty | (self.columns["rework_rate"] == 0))
            for row in np.flatnonzero(lacking).tolist():
                fault = f"`rework_rate` is empty or 0 in {self.place(row)}, which has defects"
                yield row, f"{fault}: {remedy}"
        elif defects.any():
            yield -1, f"`rework_rate` is missing, but there are defects: {remedy}"

    def _is_bare(self, name: str, cell: Cell) -> bool:
        return not is_percent(self.header.units[name] + text_of(cell))
