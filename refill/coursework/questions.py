"""The questions that each student gets, with their answers."""

from math import ceil, floor
from typing import NamedTuple

from refill.coursework.problems import draw, normalized_id, student_system
from refill.model.cost import cost_curve
from refill.model.formatting import number
from refill.model.plan import Plan, optimize, real_optimum
from refill.model.system import System


class Question(NamedTuple):
    title: str
    text: str
    answers: dict[str, float | str]


def questions(student_id: str) -> list[Question]:
    system, key = student_system(student_id), normalized_id(student_id)
    plan = optimize(system)
    return [
        _utilization(system),
        _five_numbers(system),
        _best_plan(plan),
        _on_the_floor(plan),
        _buyers_offer(plan, _near(key, "offer")),
        _setup_times(plan, draw(key, "setup_time", 140, 190) / 100),
        _expediting(plan, draw(key, "rate_increase", 2, 6) / 10, _near(key, "rent")),
        _cheap_warehouse(system),
    ]


def _near(key: str, purpose: str) -> float:
    """A factor that puts a price clearly below or clearly above its break-even value."""
    return (0.7, 1.4)[draw(key, purpose, 0, 1)]


def _round(value: float) -> float:
    return float(f"{value:.2g}")


def _utilization(system: System) -> Question:
    return Question(
        "Does it fit?",
        "What share of its time does the machine spend making and reworking? By what percentage "
        "could all three demands grow together before the machine is full?",
        {
            "utilization": system.utilization,
            "growth_percent": 100 * (1 / system.utilization - 1),
        },
    )


def _five_numbers(system: System) -> Question:
    return Question(
        "Five numbers.",
        "Compute V, K, K1, A and B. One of them has no bearing on the best plan: which, and why?",
        dict(zip(("V", "K", "K1", "A", "B"), map(float, cost_curve(system))))
        | {"no_bearing": "V: it depends on neither n nor T"},
    )


def _best_plan(plan: Plan) -> Question:
    real, _ = real_optimum(plan.system)
    return Question(
        "The best plan.",
        "Derive the best T for a given n, and then the best n ≥ 1 if n could be any real number. "
        "Price the whole numbers on either side of it, each with its own best T. "
        "Give the best n, its T and the cost per year.",
        {
            "real_n": real,
            "cost_below": optimize(plan.system, shipments=floor(real)).cost,
            "cost_above": optimize(plan.system, shipments=floor(real) + 1).cost,
            "n": plan.shipments,
            "T": plan.cycle_time,
            "cost": plan.cost,
        },
    )


def _on_the_floor(plan: Plan) -> Question:
    item = plan.system.item[0]
    cycle = plan.cycle(item)
    return Question(
        "On the shop floor.",
        f"For the {item} in your best plan, find the lot size, the time to make the lot, the time "
        "to rework it and the size of a shipment. Sketch the producer's good stock over one "
        "cycle, and label each corner.",
        {
            name: getattr(cycle, name)
            for name in ("lot_size", "uptime", "rework_time", "shipment_size")
        },
    )


def _buyers_offer(plan: Plan, factor: float) -> Question:
    shipments = 2 * plan.shipments + 1
    extra = optimize(plan.system, shipments=shipments).cost - plan.cost
    worth = _round(extra * factor)
    return Question(
        "More trucks?",
        f"With {shipments} shipments per lot the buyer could give up a storeroom, which saves "
        f"{number(worth)} a year that the model does not count. You may choose T again. How much "
        "does the model's cost rise? Should the two firms agree to it?",
        {"extra_cost": extra, "decision": "agree" if worth > extra else "decline"},
    )


def _setup_times(plan: Plan, stretch: float) -> Question:
    idle_time = stretch * plan.cycle_time * (1 - plan.utilization)
    setup_time = ceil(100 * idle_time / len(plan.system.item)) / 100
    slow = optimize(plan.system.replace(setup_time=setup_time))
    return Question(
        "Setups take time.",
        f"In this question only, each item's setup takes {setup_time:g} years. Find the shortest "
        "cycle that has room for the setups, and the best n and its cost. How much a year would "
        "you lose by keeping the n of question 3?",
        {
            "Tmin": slow.min_cycle_time,
            "n": slow.shipments,
            "cost": slow.cost,
            "loss": optimize(slow.system, shipments=plan.shipments).cost - slow.cost,
        },
    )


def _expediting(plan: Plan, rate_increase: float, factor: float) -> Question:
    fast = optimize(plan.system.expedited(rate_increase))
    extra, freed = fast.cost - plan.cost, plan.utilization - fast.utilization
    rent = _round(extra / freed * factor)
    return Question(
        "Run faster?",
        f"Expediting raises P1 and P2 by {rate_increase:.0%}, each setup cost by "
        f"{fast.system.setup_increase[0]:.0%}, and C and CR by {fast.system.cost_increase[0]:.0%}. "
        "Find the new utilization and the new best cost. Machine time that this frees can be let "
        f"at {number(rent)} per machine-year. At what rent does expediting break even? "
        "Would you expedite?",
        {
            "utilization": fast.utilization,
            "cost": fast.cost,
            "break_even_rent": extra / freed,
            "decision": "expedite" if rent * freed > extra else "do not expedite",
        },
    )


def _cheap_warehouse(system: System) -> Question:
    plan = optimize(system.replace(buyer_holding_cost=system.holding_cost))
    return Question(
        "A cheaper warehouse.",
        "The buyer moves to a warehouse where holding each item costs just what it costs the "
        "producer. Argue without computing what the best n becomes. Then find the best T.",
        {
            "n": plan.shipments,
            "reason": "B = 0: a further shipment costs K1 and saves no holding cost",
            "T": plan.cycle_time,
        },
    )
