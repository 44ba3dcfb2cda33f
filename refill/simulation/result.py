"""What a simulation saw, summed up."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from refill.model.checks import require_known
from refill.model.formatting import html_table, number

if TYPE_CHECKING:
    from refill.model.plan import Plan

BILLS = (
    "setup",
    "fabrication",
    "rework",
    "rework_holding",
    "producer_holding",
    "shipping",
    "buyer_holding",
)
BATCHES = 20
STUDENT_T = 2.093  # the 97.5% point with BATCHES - 1 degrees of freedom


class Record(NamedTuple):
    """One history of the factory. Each array has a row per cycle."""

    costs: Any
    overruns: Any
    late_starts: Any
    shortfalls: Any
    paths: list[Any]


@dataclass(frozen=True, eq=False)
class Simulation:
    """The result of `simulate`."""

    plan: "Plan"  #: The plan that was played.
    _records: tuple[Record, ...]

    @property
    def costs(self) -> "pd.Series[float]":
        """Mean cost per year by kind."""
        return pd.Series(self._all("costs").mean(axis=0), BILLS, name="cost")

    @property
    def cost(self) -> float:
        """Mean cost per year."""
        return float(self.costs.sum())

    @property
    def interval(self) -> tuple[float, float]:
        """A 95% confidence interval for the cost, from the means of 20 batches of cycles."""
        if len(self._records) == 1:
            return self.cost, self.cost
        paired = np.mean([record.costs.sum(axis=1) for record in self._records], axis=0)
        batches = paired.reshape(BATCHES, -1).mean(axis=1)
        margin = float(STUDENT_T * batches.std(ddof=1) / np.sqrt(BATCHES))
        return self.cost - margin, self.cost + margin

    @property
    def overrun_share(self) -> float:
        """Share of cycles whose setups, runs and rework add up to more than T."""
        return float(self._all("overruns").mean())

    @property
    def late_start_share(self) -> float:
        """Share of runs that had to wait for the machine."""
        return float(self._all("late_starts").mean())

    @property
    def short_share(self) -> float:
        """Share of lots for which the buyer ran short."""
        return float(self.shortages["short_share"].mean())

    @property
    def shortages(self) -> pd.DataFrame:
        """Each item's share of cycles with a shortage, and its mean and worst depth in units."""
        depth = self._all("shortfalls")
        times_short = (depth > 0).sum(axis=0)
        columns = {
            "short_share": times_short / len(depth),
            "mean_shortage": depth.sum(axis=0) / np.maximum(times_short, 1),
            "worst_shortage": depth.max(axis=0),
        }
        return pd.DataFrame(columns, index=pd.Index(self.plan.system.item, name="item"))

    def path(self, item: object) -> pd.DataFrame:
        """An item's stocks at each event of the first four cycles, from its first planned run."""
        names = self.plan.system.item
        require_known([str(item)], names, "an item")
        events = self._records[0].paths[names.index(str(item))]
        return pd.DataFrame(events, columns=["time", "producer", "defective", "buyer"])

    def _all(self, field: str) -> Any:
        return np.concatenate([getattr(record, field) for record in self._records])

    def __repr__(self) -> str:
        return f"Simulation(cycles={len(self._all('costs'))}, cost={number(self.cost)})"

    def _repr_html_(self) -> str:
        rows = [
            ["Cycles", f"{len(self._all('costs')):,}"],
            ["Cost per unit of time", number(self.cost)],
            ["95% confidence interval", " to ".join(map(number, self.interval))],
            ["Cycles with more work than time", f"{self.overrun_share:.2%}"],
            ["Runs that start late", f"{self.late_start_share:.2%}"],
            ["Lots for which the buyer runs short", f"{self.short_share:.2%}"],
        ]
        return html_table(["Simulation", "Value"], rows)
