"""The book's own results, against known values, brute force and the simulation."""

import numpy as np
import pytest
from hypothesis import given
from pytest import approx
from strategies import seeded, systems

from refill import InputError, beyond, evaluate, optimize, simulate, sweep


def test_least_expediting_meets_the_target(example):
    assert example.expedited(beyond.least_expediting(example, 0.4)).utilization == approx(0.4)
    assert beyond.least_expediting(example, 0.9) == 0
    with pytest.raises(InputError, match="between 0 and 1"):
        beyond.least_expediting(example, 60)


def test_speed_pays_where_setups_bind(example):
    costs = sweep(example.replace(setup_time=0.2), expedite=[0, 0.2, 0.5])["cost"]
    assert costs.round().tolist() == [2_923_683, 2_780_485, 2_882_468]
    assert beyond.cheapest_expediting(example) == 0


@pytest.mark.parametrize(
    "setup_time, trucks, defects",
    [(0.2, 1, 1), (0.14, 1, 1), (0.21, 1, 1), (0.12, 40, 1), (0.13, 40, 1), (0.01, 1, 2)],
)
def test_cheapest_expediting_finds_the_lowest_dip(example, setup_time, trucks, defects):
    system = example.replace(setup_time=setup_time).scaled(shipment_cost=trucks, defect_max=defects)
    found = optimize(system.expedited(beyond.cheapest_expediting(system))).cost
    assert found <= sweep(system, expedite=np.linspace(0, 0.6, 100_001))["cost"].min() + 0.001


def test_break_even_machine_value(example):
    assert round(beyond.break_even_machine_value(example, 0.5)) == 1_879_577
    with pytest.raises(InputError, match="frees no machine time"):
        beyond.break_even_machine_value(example, 0)


def test_the_variance_term(example):
    n, T, cost = beyond.optimize_with_variance(example)
    assert (n, round(T, 4), round(cost)) == (3, 0.5488, 2_638_083)


def test_even_shipments(example):
    n, T, cost = beyond.optimize_even_shipments(example)
    assert (n, round(T, 4), round(cost)) == (3, 0.5679, 2_625_426)


@seeded
@given(systems())
def test_even_shipments_agree_with_the_simulation(system):
    n, T, cost = beyond.optimize_even_shipments(system)
    plan = evaluate(system, shipments=n, cycle_time=T)
    run = simulate(plan, cycles=2, random_defects=False, even_shipments=True)
    assert run.cost == approx(cost, rel=1e-9) and run.short_share == 0


@pytest.mark.parametrize("increase", [0.5, 0.2])  # at 0.2, one item's bad lot delays the next
def test_safety_stock_is_enough_and_no_more(example, increase):
    plan = optimize(example.expedited(increase))
    stock = beyond.safety_stock(plan)
    assert simulate(plan, safety_stock=stock).short_share == 0
    assert (simulate(plan, safety_stock=0.85 * stock).shortages["short_share"] > 0).all()


def test_no_safety_stock_is_enough_if_bad_lots_overload_the_machine(example):
    with pytest.raises(InputError, match="116%"):
        beyond.safety_stock(optimize(example.expedited(0)))
