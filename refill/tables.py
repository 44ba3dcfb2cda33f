"""Results as tables for people: readable headers, separators and fitting precision."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from refill.model.cost import cost_curve
from refill.model.formatting import html_notes, html_table, number
from refill.model.plan import Plan
from refill.model.system import System
from refill.palette import KIND_LABELS

__all__ = ["Table", "compare", "costs", "five_numbers", "show", "source"]

MOST_ROWS = 60
HEADERS = KIND_LABELS | {
    "expedite": "α₁",
    "shipments": "Shipments n",
    "cycle_time": "Cycle time T",
    "min_cycle_time": "Tmin",
    "lot_size": "Lot Q",
    "uptime": "Uptime t₁",
    "rework_time": "Rework t₂",
    "delivery_time": "Delivery t₃",
    "defects": "Defects xQ",
    "stock_after_run": "H₁",
    "stock_after_rework": "H",
    "shipment_size": "Shipment D",
    "shipment_interval": "Gap tₙ",
    "leftover": "Leftover I",
    "short_share": "Lots with a shortage",
    "safety_share": "Share of full safety stock",
}


@dataclass(frozen=True, eq=False)
class Table:
    """A table to display. Its numbers stay available, unrounded, in `frame`."""

    frame: pd.DataFrame  #: The values.
    text: pd.DataFrame  #: The same cells as shown.
    caption: str = ""
    notes: tuple[str, ...] = field(default=())

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self.caption, self.text.to_string(), *self.notes]))

    def _repr_html_(self) -> str:
        header = [str(self.text.index.name or "Quantity"), *map(str, self.text.columns)]
        rows = [[str(label), *cells] for label, *cells in self.text.itertuples(name=None)]
        html = html_table(header, rows, self.caption)
        if any(len(cell) > 30 for row in rows for cell in row[1:]):
            html = html.replace("refill-table", "refill-table refill-text", 1)
        return html + html_notes(self.notes)


def show(
    data: "pd.DataFrame | pd.Series[Any] | Mapping[str, Any]",
    caption: str = "",
    *,
    label: str | None = None,
) -> Table:
    """Any frame, series or dictionary of numbers. `label` heads the first column.

    Example:
        >>> show({"cycle_time": 0.549104, "utilization": 0.47953}).text["Value"].tolist()
        ['0.5491', '47.95%']
    """
    if not isinstance(data, pd.DataFrame):
        values = pd.Series(data)
        title = _header(values.name or "value")
        cells = {
            _header(name) if values.index.name is None else name: _cell(name, value)
            for name, value in values.items()
        }
        text = pd.Series(cells, name=title).to_frame()
        return Table(
            values.to_frame(),
            text.rename_axis(label or _header(values.index.name or "quantity")),
            caption,
        )
    shown = data.head(MOST_ROWS)
    if shown.index.name is None and pd.api.types.is_integer_dtype(shown.index):
        shown = shown.set_index(shown.columns[0])
    text = pd.DataFrame(
        {_header(name): [_cell(name, value) for value in column] for name, column in shown.items()},
        index=[_row_label(shown.index.name, value) for value in shown.index],
    )
    cut = [f"The first {MOST_ROWS} of {len(data):,} rows."] * (len(data) > MOST_ROWS)
    return Table(
        data, text.rename_axis(label or _header(shown.index.name or "case")), caption, tuple(cut)
    )


def compare(plans: Mapping[str, Any], caption: str = "") -> Table:
    """Named plans side by side: n, T, cost, and the difference in cost from the first."""
    names = ["shipments", "cycle_time", "utilization", "cost"]
    names = [name for name in names if all(hasattr(plan, name) for plan in plans.values())]
    rows = [[getattr(plan, name) for name in names] for plan in plans.values()]
    frame = pd.DataFrame(rows, pd.Index(list(plans), name="plan"), names)
    frame["difference"] = frame["cost"] - frame["cost"].iloc[0]
    table = show(frame, caption)
    # A difference is no more precise than the costs that it comes from.
    decimals = len(number(frame["cost"].max()).partition(".")[2])
    table.text["Difference"] = ["", *(f"{gap:+,.{decimals}f}" for gap in frame["difference"][1:])]
    return table


def costs(plan: Plan) -> Table:
    """Cost per year by kind: for each item if there are few, and in all."""
    frame = plan.item_costs.T.rename(columns=lambda name: f"Item {name}")
    frame = frame.iloc[:, : 8 if len(frame.columns) <= 8 else 0].assign(All=plan.costs)
    frame.loc["Total"] = frame.sum()
    decimals = len(number(plan.cost).partition(".")[2])
    text = frame.map(lambda cost: f"{cost:,.{decimals}f}").rename(index=KIND_LABELS)
    return Table(frame, text.rename_axis("Kind of cost"), "Cost per unit of time")


def five_numbers(system: System) -> Table:
    """V, K, K1, A and B of the cost V + (K + n·K1)/T + T·(A + B/n)."""
    names = ["V, variable", "K, setups", "K₁, shipments", "A, holding", "B, saved by splitting"]
    return show(dict(zip(names, cost_curve(system))), "The five numbers")


@dataclass(frozen=True)
class Source:
    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_markdown_(self) -> str:
        return f"```python\n{self.code}```"


def source(function: Callable[..., Any]) -> Source:
    """A function's own code, to read in a notebook."""
    return Source(inspect.getsource(function))


def _header(name: object) -> str:
    words = str(name)
    return HEADERS.get(
        words,
        words.replace("_", " ").capitalize() if words.isidentifier() and words.islower() else words,
    )


def _row_label(index_name: object, value: Any) -> str:
    if isinstance(value, float) and not _is_share(index_name):
        return f"{value:,.6g}"
    return _cell(index_name, value)


def _is_share(name: object) -> bool:
    return str(name).lower().endswith(("utilization", "share"))


def _cell(name: object, value: Any) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, str) or pd.api.types.is_bool(value):
        return str(value)
    return f"{value:.2%}" if _is_share(name) else number(value)
