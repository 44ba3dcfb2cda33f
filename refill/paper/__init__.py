"""The paper's example, its numbered tables and figures, and the comparison with what it prints."""

from refill.paper.inputs import example

__all__ = ["example"]
