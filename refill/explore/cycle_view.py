"""The cycle: the item, α1 and n move the producer's, the defective and the buyer's stock."""

from contextlib import suppress
from functools import cache

import numpy as np

from refill import palette
from refill.explore.chart import Chart, axis
from refill.explore.definition import Explorer, Slider, Units
from refill.explore.markup import legend, numbers, remark
from refill.explore.ranges import number_slider, rate_slider, reference_plan
from refill.model.checks import InputError
from refill.model.cycle import Cycle
from refill.model.formatting import SHOWN_ITEMS, number
from refill.model.parameters import Value
from refill.model.plan import Plan, evaluate
from refill.model.system import System


def define(system: System, units: Units) -> Explorer:
    usual = reference_plan(system)
    T = usual.cycle_time
    items = item_slider(system)
    largest = usual.items.loc[list(items.values)].max()
    time = axis(f"Time since the run began ({units.time}s)", 0, T)
    lot, defects = 1.06 * largest["lot_size"], 1.06 * largest["defects"]
    stocks = [
        (Cycle.producer_stock, axis("Producer's good stock (units)", 0, lot), palette.PRODUCER),
        (Cycle.defective_stock, axis("Defective stock (units)", 0, defects), palette.DEFECTS),
        (Cycle.buyer_stock, axis("Buyer's stock (units)", 0, lot), palette.BUYER),
    ]
    key = legend(
        ("Run, t₁", palette.SKY + "66", "block"),
        ("Rework, t₂", palette.ORANGE + "66", "block"),
        ("At standard speed, α₁ = 0", palette.GREY, "dashed"),
    ) + remark(f"The cycle time stays at T = {number(T)} {units.time}s.")

    @cache
    def plan(rate_increase: float, shipments: int) -> Plan:
        return evaluate(system.expedited(rate_increase), shipments=shipments, cycle_time=T)

    def draw(item: str, rate_increase: float, shipments: int) -> str:
        cycle = plan(rate_increase, shipments).cycle(item)
        standard = None
        with suppress(InputError):  # the machine may be too slow without expediting
            standard = plan(0, shipments).cycle(item)
        charts = []
        for stock, level, colour in stocks:
            chart = Chart(time, level, height=105)
            chart.band(0, float(cycle.uptime), palette.SKY)
            chart.band(float(cycle.uptime), float(cycle.uptime + cycle.rework_time), palette.ORANGE)
            if standard:
                chart.line(*stock(standard), palette.GREY, "dashed")
            chart.line(*stock(cycle), colour, "filled")
            charts.append(str(chart))
        return "\n".join(
            [readout(cycle, units), '<div class="refill-stack">', *charts, "</div>", key]
        )

    counts = number_slider("Shipments, n (per lot)", range(1, 7), min(usual.shipments, 50))
    return Explorer("One cycle of one item", [items, rate_slider(system), counts], draw)


def item_slider(system: System) -> Slider:
    """The items that keep the machine busiest, in their own order. The busiest shows first."""
    busiest = np.argsort(-(system.uptime_share + system.rework_share), kind="stable")[:SHOWN_ITEMS]
    names = [system.item[index] for index in sorted(busiest)]
    label = "Item, i" + (f" (the {SHOWN_ITEMS} busiest)" if len(names) < len(system.item) else "")
    return Slider(label, names, names, names.index(system.item[busiest[0]]))


def readout(cycle: Cycle, units: Units) -> str:
    shown: dict[str, Value] = {
        f"Run, t₁ ({units.time}s)": cycle.uptime,
        f"Rework, t₂ ({units.time}s)": cycle.rework_time,
        f"Delivery, t₃ ({units.time}s)": cycle.delivery_time,
        "Lot, Q (units)": cycle.lot_size,
        "Shipment, D (units)": cycle.shipment_size,
        "Defects, xQ (units)": cycle.defects,
        "Producer's mean stock": cycle.producer_stock().area / cycle.cycle_time,
        "Buyer's mean stock": cycle.buyer_stock().area / cycle.cycle_time,
    }
    return numbers({label: number(float(value)) for label, value in shown.items()})
