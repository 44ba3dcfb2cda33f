"""The paper's example, its numbered tables and figures, and the comparison with what it prints."""

from refill.paper.comparison import ledger
from refill.paper.figures import figure
from refill.paper.inputs import example
from refill.paper.report import check, differences, table, verdict

__all__ = ["check", "differences", "example", "figure", "ledger", "table", "verdict"]
