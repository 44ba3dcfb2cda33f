"""One item's three stocks, and the bills that they run up as time passes."""

from collections import defaultdict
from heapq import heappop, heappush
from typing import Any


class Item:
    """Good stock, defective stock and the buyer's stock, moved on from event to event."""

    def __init__(self, system: Any, index: int, cycle_time: float, net_stock: bool) -> None:
        def parameter(name: str) -> float:
            return float(getattr(system, name)[index])

        speed, price = 1 + parameter("rate_increase"), 1 + parameter("cost_increase")
        self.demand = parameter("demand")
        self.lot = self.demand * cycle_time
        self.setup_time = parameter("setup_time")
        self.run_time = self.lot / (speed * parameter("production_rate"))
        self.repair_rate = speed * parameter("rework_rate")
        self.setup_cost = parameter("setup_cost") * (1 + parameter("setup_increase"))
        self.unit_cost = price * parameter("unit_cost")
        self.repair_cost = price * parameter("rework_cost")
        self.truck_cost = parameter("shipment_cost")
        self.freight_cost = parameter("unit_shipping_cost")
        self.holding_cost = parameter("holding_cost")
        self.repair_holding_cost = parameter("rework_holding_cost")
        self.buyer_holding_cost = parameter("buyer_holding_cost")
        self.net_stock = net_stock

        self.clock = self.good = self.defective = self.buyer = self.shortfall = 0.0
        self.reworking = False
        self.trucks: list[tuple[float, float]] = []  # a heap of (departure, load)
        self.bills: defaultdict[str, float] = defaultdict(float)
        self.path: list[tuple[float, float, float, float]] = []
        self.recording = False

    def repair_time(self, defect_share: float) -> float:
        return defect_share * self.lot / self.repair_rate if defect_share else 0.0

    def make_lot(self, start: float, defect_share: float) -> float:
        """Run the lot and repair its defects. Returns the time when the machine is free."""
        defects = defect_share * self.lot
        self.wait(start)
        self.bills["setup"] += self.setup_cost
        self.wait(start + self.run_time, good=self.lot - defects, defective=defects)
        self.bills["fabrication"] += self.unit_cost * self.lot
        self.reworking = True
        self.wait(self.clock + self.repair_time(defect_share), good=defects, defective=-defects)
        self.reworking = False
        self.bills["rework"] += self.repair_cost * defects
        return self.clock

    def book_trucks(self, count: int, window: float) -> None:
        """The first leaves now, and the others at equal gaps that fill the window."""
        for truck in range(count):
            heappush(self.trucks, (self.clock + truck * window / count, self.lot / count))

    def wait(self, until: float, good: float = 0, defective: float = 0) -> None:
        """Let time pass while the machine adds these units, and send the trucks that fall due."""
        until = max(until, self.clock)
        while self.trucks and self.trucks[0][0] <= until:
            departure, load = heappop(self.trucks)
            done = (departure - self.clock) / (until - self.clock) if until > self.clock else 0
            self._flow(departure, done * good, done * defective)
            good, defective = (1 - done) * good, (1 - done) * defective
            self.good -= load
            self.buyer += load
            self.bills["shipping"] += self.truck_cost + self.freight_cost * load
            self._record()
        self._flow(until, good, defective)

    def close_books(self) -> tuple[dict[str, float], float]:
        """The bills and the deepest shortage since the books were last closed."""
        closed = self.bills, self.shortfall
        self.bills, self.shortfall = defaultdict(float), 0.0
        return closed

    def _flow(self, until: float, good: float, defective: float) -> None:
        """A stretch without events: every stock moves in a straight line."""
        span = until - self.clock
        self.bills["producer_holding"] += self.holding_cost * (self.good + good / 2) * span
        waiting = (self.defective + defective / 2) * span
        if self.reworking:
            self.bills["rework_holding"] += self.repair_holding_cost * waiting
        else:
            self.bills["producer_holding"] += self.holding_cost * waiting
        used = self.demand * span
        charged = span if self.net_stock else min(span, max(self.buyer, 0) / self.demand)
        held = (self.buyer - self.demand * charged / 2) * charged
        self.bills["buyer_holding"] += self.buyer_holding_cost * held
        self.clock = until
        self.good += good
        self.defective += defective
        self.buyer -= used
        self.shortfall = max(self.shortfall, -self.buyer)
        self._record()

    def _record(self) -> None:
        if self.recording:
            self.path.append((self.clock, self.good, self.defective, self.buyer))
