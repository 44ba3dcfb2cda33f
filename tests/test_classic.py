"""The classic models, entered as chapter 11 says, against their textbook formulas."""

import numpy as np
import pytest
from pytest import approx

from refill import InputError, System, optimize
from refill.classic import textbook_plan

D, P, K, h = 7000, 30_000, 420, 3.5


def test_eoq():
    plan = textbook_plan(demand=D, setup_cost=K, holding_cost=h)
    assert plan.items["lot_size"].item() == approx(np.sqrt(2 * K * D / h))
    assert plan.cost == approx(np.sqrt(2 * K * D * h))


def test_epq():
    plan = textbook_plan(demand=D, setup_cost=K, holding_cost=h, production_rate=P)
    assert plan.items["lot_size"].item() == approx(np.sqrt(2 * K * D / (h * (1 - D / P))))
    assert plan.cost == approx(np.sqrt(2 * K * D * h * (1 - D / P)))


@pytest.mark.parametrize("setup_time", [0, 0.2])
def test_common_cycle(setup_time):
    demand, rate, setup, holding = np.array([[D, 900], [P, 4000], [K, 80], [h, 9]])
    plan = textbook_plan(
        demand=demand,
        production_rate=rate,
        setup_cost=setup,
        holding_cost=holding,
        setup_time=setup_time,
    )
    slope, load = (holding * demand * (1 - demand / rate)).sum(), (demand / rate).sum()
    T = max(np.sqrt(2 * setup.sum() / slope), 2 * setup_time / (1 - load))
    assert (plan.cycle_time, plan.utilization) == approx((T, load))
    assert plan.cost == approx(setup.sum() / T + slope * T / 2)


def chain(rate):
    return System(
        demand=D,
        production_rate=rate,
        setup_cost=K,
        holding_cost=h,
        shipment_cost=25,
        buyer_holding_cost=8,
    )


def test_lot_for_lot():
    assert optimize(chain(P), shipments=1).cycle_time ** 2 == approx(
        2 * (K + 25) / (D * (8 + h * D / P))
    )


def test_two_echelons():
    plan, n = optimize(chain(np.inf)), np.arange(1, 50)
    costs = np.sqrt(2 * (K + 25 * n) * D * (h + (8 - h) / n))
    assert (plan.shipments, plan.cost) == approx((n[costs.argmin()], costs.min()))
    assert plan.cycle_time == approx(2 * (K + 25 * plan.shipments) / plan.cost)


def test_a_rate_below_demand_is_an_overload():
    with pytest.raises(InputError, match="loaded to 200%"):
        textbook_plan(demand=D, setup_cost=K, holding_cost=h, production_rate=D / 2)
