"""This book's own results. The paper has none of them."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from refill.model.checks import InputError, checked_number
from refill.model.cost import CostCurve, cost_curve, cost_terms
from refill.model.optimum import ROUNDING, best_cycle_time, best_shipments
from refill.model.parameters import total
from refill.model.plan import Plan, optimize
from refill.model.sweep import sweep
from refill.model.system import System
from refill.simulation import simulate


class Optimum(NamedTuple):
    """The best decisions under a cost other than the paper's."""

    shipments: int  #: n
    cycle_time: float  #: T, in years
    cost: float  #: per year


def least_expediting(system: System, utilization: float) -> float:
    """The smallest α1, common to all items, that brings utilization down to a target.

    Example:
        >>> import refill
        >>> round(least_expediting(refill.paper.example(), utilization=0.6), 4)
        0.1988
    """
    if not 0 < checked_number("utilization", utilization) < 1:
        raise InputError(f"utilization is {utilization!r}: give a fraction between 0 and 1.")
    return max(0.0, system.expedited(0).utilization / utilization - 1)


def cheapest_expediting(system: System, most: float = 2) -> float:
    """The α1 from 0 to `most` whose best plan is cheapest, with α2 = α1/5 and α3 = α1/2.

    The cost has kinks and may have several dips, so a descent could stop in the wrong one.
    This tries 2,001 values, and then looks closely at every dip among them.
    """
    optimize(system.expedited(most))  # names the cause if even this speed gives no plan

    def costs(tried: np.ndarray) -> np.ndarray:
        return sweep(system, expedite=tried)["cost"].fillna(np.inf).to_numpy()

    coarse, step = np.linspace(0, most, 2001, retstep=True)
    padded = np.r_[np.inf, costs(coarse), np.inf]
    dips = coarse[(padded[1:-1] < padded[:-2]) & (padded[1:-1] <= padded[2:])]
    fine = np.add.outer(dips, step * np.linspace(-1, 1, 2001)).clip(0, most).ravel()
    return float(fine[np.argmin(costs(fine))])


def break_even_machine_value(system: System, rate_increase: float) -> float:
    """What a year of freed machine time must earn for this α1 to pay for itself."""
    standard, fast = optimize(system.expedited(0)), optimize(system.expedited(rate_increase))
    freed = standard.utilization - fast.utilization
    if freed <= 0:
        raise InputError(
            f"rate_increase {rate_increase!r} frees no machine time: give one above 0, "
            "for a system with finite rates."
        )
    return (fast.cost - standard.cost) / freed


def variance_curve(system: System) -> CostCurve:
    """The five numbers with E[x²] in place of E[x]², for uniform defect rates."""
    mean = system.defect_rate
    variance = (system.defect_max - mean) ** 2 / 3
    rework_share_per_defect = system.rework_share / np.where(mean > 0, mean, 1)
    premium = system.rework_holding_cost - system.holding_cost
    curve = cost_curve(system)
    extra = total(premium * system.demand / 2 * rework_share_per_defect * variance)
    return curve._replace(holding=curve.holding + extra)


def optimize_with_variance(system: System) -> Optimum:
    """The best plan when the variance of the defect rate is counted."""
    return _optimum(system, variance_curve(system))


def even_shipments_curve(system: System) -> CostCurve:
    """The five numbers when shipments leave T/n apart, the first as rework ends."""
    terms = cost_terms(system)
    producer, buyer = system.holding_cost, system.buyer_holding_cost
    waiting_longer = producer * system.demand / 2 - terms.producer_relief
    even = terms._replace(
        producer_holding=terms.producer_holding + waiting_longer,
        producer_relief=producer * system.demand / 2,
        buyer_holding=0 * buyer,
        buyer_sawtooth=buyer * system.demand / 2,
    )
    return even.summed().curve()


def optimize_even_shipments(system: System) -> Optimum:
    """The best plan when shipments are spread evenly over the whole cycle."""
    return _optimum(system, even_shipments_curve(system))


def safety_stock(plan: Plan) -> "pd.Series[float]":
    """The least stock at the buyer, by item, that rules out a shortage.

    It covers demand while the first shipment is as late as it can be under the rules of
    `simulate`: when every lot draws its worst defect rate.
    """
    system, T = plan.system, plan.cycle_time
    worst = system.replace(defect_rate=system.defect_max)
    room = T - system.setup_time.sum()
    if worst.utilization * T > room * (1 + ROUNDING):
        raise InputError(
            "No safety stock is enough: a run of bad lots needs "
            f"{(worst.utilization * T + T - room) / T:.0%} of the machine's time, so delays "
            "can grow without limit. Raise rate_increase, or cut defects or setup times."
        )
    overtime = (worst.rework_share - system.rework_share) * T
    work = (system.uptime_share + system.rework_share) * T
    slack = work * (room / (work.sum() or 1) - 1)
    lateness, inherited = np.zeros(len(work)), 0.0
    for index in [*range(len(work))] * 2:  # twice, since the last item can delay the first
        lateness[index] = inherited + overtime[index]
        inherited = max(0, lateness[index] - slack[index])
    return pd.Series(
        system.demand * lateness, pd.Index(system.item, name="item"), name="safety_stock"
    )


def safety_study(plan: Plan, cycles: int = 1000) -> pd.DataFrame:
    """Simulated shortages and extra cost with 0, 25, 50, 75 and 100% of the safety stock."""
    full, shares = safety_stock(plan).to_numpy(), np.linspace(0, 1, 5)
    runs = [simulate(plan, cycles=cycles, safety_stock=share * full) for share in shares]
    columns = {
        "short_share": [run.short_share for run in runs],
        "extra_cost": [run.cost - runs[0].cost for run in runs],
    }
    return pd.DataFrame(columns, index=pd.Index(shares, name="safety_share"))


def _optimum(system: System, curve: CostCurve) -> Optimum:
    shortest = optimize(system).min_cycle_time
    with np.errstate(all="ignore"):
        shipments = best_shipments(curve, shortest, None)
        cycle_time = best_cycle_time(curve, shipments, shortest)
        cost = curve.cost(shipments, cycle_time)
    if not np.isfinite(cost):
        raise InputError(
            "This variant has no finite optimum: give shipment and holding costs above 0."
        )
    return Optimum(int(shipments), float(cycle_time), float(cost))
