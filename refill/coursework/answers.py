"""The answer to each numerical exercise, and the answers that the usual slips lead to."""

from collections.abc import Callable, Mapping
from math import sqrt
from pathlib import Path
from typing import NamedTuple

import numpy as np

from refill import beyond
from refill.classic import textbook_plan
from refill.files import read_items
from refill.model.cost import cost_curve
from refill.model.plan import evaluate, optimize, real_optimum
from refill.model.sweep import sweep
from refill.model.system import System
from refill.paper import example
from refill.studies import rework_total

TILE_WORKS = Path(__file__).parent / "data" / "tiles.csv"

X_FOR_MEAN = "Did you use the largest defect rate where its mean, E[x], belongs?"
NO_SPEED = "Did you forget that expediting multiplies both rates by 1 + α1?"
NEAREST = "Did you round n to the nearest whole number? Compare the costs of both neighbours."


class Key(NamedTuple):
    value: float
    tolerance: float  # one unit of the last digit asked for; none for a count
    slips: Mapping[str, float]


ANSWERS: dict[str, Callable[[], Key]] = {}


def answers(exercise: str) -> Callable[[Callable[[], Key]], Callable[[], Key]]:
    return lambda work_out: ANSWERS.setdefault(exercise, work_out)


def on_example(work_out: Callable[[System], float], tolerance: float, **more: float) -> Key:
    """An answer about the example, with the two slips that the same working invites."""
    slips = {
        X_FOR_MEAN: work_out(example(x_is_mean=True)),
        NO_SPEED: work_out(example().replace(rate_increase=0)),
    }
    return Key(work_out(example()), tolerance, slips | more)


def lot_size(**item: float) -> float:
    return float(textbook_plan(**item).items["lot_size"].iloc[0])


@answers("1.1")
def economic_order_quantity() -> Key:
    lot = lot_size(demand=9000, setup_cost=400, holding_cost=5)
    slip = "The average stock is half a lot: did you lose a factor of 2?"
    return Key(lot, 1, {slip: lot / sqrt(2), "That is the cycle time, not the lot.": lot / 9000})


@answers("1.2")
def load_at_which_waiting_costs_half_more() -> Key:
    def load(holding_ratio: float) -> float:
        return (holding_ratio - 1) / (holding_ratio + 1)

    slip = "The lowest cost grows with the square root of the holding cost."
    return Key(load(1.5**2), 0.001, {slip: load(1.5)})


@answers("2.1")
def share_of_item_5() -> Key:
    slip = {"Rework takes machine time too.": example().uptime_share[4]}
    return on_example(lambda system: (system.uptime_share + system.rework_share)[4], 0.001, **slip)


@answers("2.2")
def room_for_growth() -> Key:
    slips = {
        "That is for the expedited machine.": 1 / example().utilization,
        X_FOR_MEAN: 1 / example(x_is_mean=True).expedited(0).utilization,
    }
    return Key(1 / example().expedited(0).utilization, 0.01, slips)


@answers("3.1")
def rework_time_of_item_3() -> Key:
    return on_example(lambda system: system.rework_share[2] * 0.6, 0.0001)


@answers("3.2")
def buyers_peak() -> Key:
    cycle = evaluate(example(), shipments=4, cycle_time=0.6).cycle(5)
    peak = cycle.buyer_stock().stock.max()
    slips = {
        "That is one shipment. What is still on the shelf when it arrives?": cycle.shipment_size,
        "Count the gaps that come before the last shipment.": peak + cycle.leftover,
    }
    return Key(peak, 1, {hint: float(value) for hint, value in slips.items()})


@answers("4.1")
def cost_by_hand() -> Key:
    curve = cost_curve(example())
    cost = float(curve.cost(2, 0.4))
    slips = {
        "Add V.": cost - curve.variable,
        "K1 is paid for each of the n shipments.": cost - curve.per_shipment / 0.4,
    }
    return Key(cost, 1, {hint: float(value) for hint, value in slips.items()})


@answers("4.3")
def producers_burden() -> Key:
    def burden(system: System) -> float:
        one, three = (evaluate(system, shipments=n, cycle_time=0.5).costs for n in (1, 3))
        return (three - one)["producer_holding"]

    return on_example(burden, 100)


@answers("5.1")
def cycle_for_five_shipments() -> Key:
    slip = {"That is T for n = 3.": optimize(example()).cycle_time}
    return on_example(lambda system: optimize(system, shipments=5).cycle_time, 0.0001, **slip)


@answers("5.2")
def rounding_rule() -> Key:
    system = example().expedited(0.3)
    real = real_optimum(system)[0]
    return Key(optimize(system).shipments, 0, {NEAREST: round(real)})


@answers("5.3")
def shipments_when_setups_bind() -> Key:
    slip = {"Once Tmin binds, n must be chosen again.": optimize(example()).shipments}
    return Key(optimize(example().replace(setup_time=0.12)).shipments, 0, slip)


@answers("5.4")
def price_of_a_half_year_cycle() -> Key:
    best = optimize(example()).cost
    rounded = evaluate(example(), shipments=2, cycle_time=0.5)
    return Key(optimize(example(), cycle_time=0.5).cost - best, 1, {NEAREST: rounded.cost - best})


@answers("6.1")
def rework_share_if_triangular() -> Key:
    standard = example().expedited(0)
    share = standard.replace(defect_rate=standard.defect_max / 3).utilization
    share -= standard.uptime_share.sum()
    return Key(share, 0.001, {"Table D.2's value is for half of the upper end.": share / 2})


@answers("6.2")
def price_of_own_alphas() -> Key:
    own, common = optimize(example(own_alphas=True)), optimize(example())
    slip = {"That is the gap in total cost. Take fabrication alone.": own.cost - common.cost}
    return Key((own.costs - common.costs)["fabrication"], 1, slip)


@answers("7.1")
def speed_for_forty_percent() -> Key:
    increase = beyond.least_expediting(example(), 0.4)
    return Key(1 + increase, 0.1, {"That is α1. The ratio is 1 + α1.": increase})


@answers("7.3")
def best_item_to_expedite() -> Key:
    standard = optimize(example().expedited(0))
    prices = []
    for one in np.eye(5):
        changes = {"rate_increase": one, "setup_increase": one / 5, "cost_increase": one / 2}
        plan = optimize(example().replace(**changes))
        prices.append((plan.cost - standard.cost) / (standard.utilization - plan.utilization))
    slip = "That item adds the least cost, but how much time does it free?"
    return Key(int(np.argmin(prices)) + 1, 0, {slip: 1})


@answers("8.1")
def units_reworked() -> Key:
    mean = float(example().defect_rate @ example().demand)
    return Key(mean, 1, {X_FOR_MEAN: 2 * mean})


@answers("8.2")
def most_defects_that_fit() -> Key:
    def limit(system: System) -> float:
        scale = (1 - system.uptime_share.sum()) / system.rework_share.sum()
        return float(scale * system.defect_max.mean())

    value = limit(example().expedited(0))
    slips = {"That is the average E[x]. The upper ends are twice as high.": value / 2}
    return Key(value, 0.001, slips | {"That is for the expedited machine.": limit(example())})


@answers("8.3")
def worth_of_halving_defects() -> Key:
    now, better = optimize(example()), optimize(example().scaled(defect_max=0.5))
    slip = "That is half the rework bill. What else changes when rework is shorter?"
    return Key(now.cost - better.cost, 1, {slip: rework_total(now.item_costs).sum() / 2})


@answers("9.1")
def worst_shortage_of_item_4() -> Key:
    worst = beyond.safety_stock(optimize(example(), cycle_time=0.8))["4"]
    return Key(worst, 1, {"The reserve already covers the mean rework time.": 2 * worst})


@answers("9.3")
def holding_that_net_stock_hides() -> Key:
    plan = optimize(example())
    rates = plan.system.buyer_holding_cost * plan.system.demand
    hidden = rates @ plan.items["rework_time"] ** 2 / (12 * plan.cycle_time)
    return Key(hidden, 1, {"Only half of the lots are late.": 2 * hidden})


@answers("10.1")
def speed_for_a_target() -> Key:
    increase = beyond.least_expediting(example(), 0.55)
    return Key(increase, 0.001, {"That is 1 + α1.": 1 + increase})


@answers("10.2")
def safety_stock_for_95_percent() -> Key:
    full = beyond.safety_stock(optimize(example()))["5"]
    return Key(0.9 * full, 1, {"Half of the lots are early, and need none.": 0.95 * full})


@answers("10.4")
def best_speed_when_time_is_rented() -> Key:
    rows = sweep(example(), expedite=np.linspace(0, 2, 2001))
    best = rows["expedite"].iloc[int(np.argmin(rows["cost"] + 2_500_000 * rows["utilization"]))]
    return Key(best, 0.01, {"That is 1 + α1.": 1 + best})


@answers("11.2")
def lot_in_mixed_units() -> Key:
    item = {"demand": 500, "setup_cost": 200}
    slips = {
        "Holding is per year and demand is per week.": lot_size(
            **item, holding_cost=2.6, production_rate=2000
        ),
        "That is the EOQ, which ignores the production rate.": lot_size(**item, holding_cost=0.05),
    }
    return Key(lot_size(**item, holding_cost=0.05, production_rate=2000), 1, slips)


@answers("11.3")
def worth_of_quicker_setups() -> Key:
    busy = read_items(TILE_WORKS).scaled(demand=1.4)
    now, quick = optimize(busy), busy.scaled(setup_time=0.5)
    slip = {"Choose n again.": now.cost - optimize(quick, shipments=now.shipments).cost}
    return Key(now.cost - optimize(quick).cost, 1, slip)
