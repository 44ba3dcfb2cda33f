"""The machine works through its timetable, cycle after cycle."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from tqdm import tqdm

from refill.model.checks import InputError, checked
from refill.simulation.item import Item
from refill.simulation.result import BATCHES, BILLS, Record, Simulation

if TYPE_CHECKING:
    from refill.model.plan import Plan

RECORDED_CYCLES = 4
NOISE = 1e-7  # of a cycle or a lot: less than this is rounding, not lateness or shortage


def simulate(
    plan: "Plan",
    *,
    cycles: int = 4000,
    seed: int = 0,
    random_defects: bool = True,
    net_stock: bool = False,
    safety_stock: ArrayLike = 0,
    even_shipments: bool = False,
) -> Simulation:
    """Play a plan event by event, and add up the cost as it accrues.

    Each item has a fixed slot in the cycle, with a share of the idle time in proportion to
    its work. Its run starts on time, or as soon as the machine is free. The first shipment
    leaves when rework ends. The buyer begins with just enough to last until the planned first
    shipment, and unmet demand waits for the next one. One warm-up cycle is not counted.

    Args:
        plan: Only its system's parameters, n and T are read.
        cycles: How many to count, a multiple of 40 when defects are random. The second half
            replays the first with each draw mirrored, which cancels most of the noise.
        seed: The same seed gives the same draws.
        random_defects: Draw each lot's defect share, uniform on the widest interval inside
            [0, 1] that is centred on its mean. If false, every lot has the mean.
        net_stock: Count a shortage as negative stock, as the formulas do. By default the
            buyer pays for physical stock only.
        safety_stock: Extra units that the buyer begins with: one number, or one per item.
        even_shipments: Space the shipments T/n apart, not so as to end at the next run.

    Example:
        >>> import refill
        >>> plan = refill.optimize(refill.paper.example())
        >>> round(refill.simulate(plan, cycles=2, random_defects=False).cost)
        2637903
    """
    system = plan.system
    unit = 2 * BATCHES if random_defects else 1
    for name, value, least, step in (("cycles", cycles, unit, unit), ("seed", seed, 0, 1)):
        if not isinstance(value, int | np.integer) or value < least or value % step:
            wanted = f"a multiple of {step}" if step > 1 else "a whole number"
            raise InputError(f"{name} is {value!r}: give {wanted}, {least} or more.")
    if np.ndim(safety_stock) and np.size(safety_stock) != len(system.item):
        raise InputError(
            f"safety_stock has {np.size(safety_stock)} values for {len(system.item)} items: "
            "give one value per item, or a single number for all."
        )
    safety = np.full(len(system.item), checked("safety_stock", safety_stock, system.item))
    mean = np.asarray(system.defect_rate)
    if random_defects:
        draws = np.random.default_rng(seed).uniform(-1, 1, (cycles // 2, len(mean)))
        swing = np.minimum(mean, 1 - mean) * draws
        histories = [mean + swing, mean - swing]
    else:
        histories = [np.tile(mean, (cycles, 1))]
    records = [_play(plan, shares, safety, net_stock, even_shipments) for shares in histories]
    return Simulation(plan, tuple(records))


def _play(plan: "Plan", shares: Any, safety: Any, net_stock: bool, even: bool) -> Record:
    T, means = plan.cycle_time, plan.system.defect_rate.tolist()
    items = [Item(plan.system, index, T, net_stock) for index in range(len(means))]
    timetable = _timetable(items, means, T)
    for item, start, mean, extra in zip(items, timetable, means, safety.tolist()):
        item.clock = start - T
        item.buyer = item.demand * (item.run_time + item.repair_time(mean)) + extra

    bills, shortfalls = np.zeros((len(shares), len(BILLS))), np.zeros(shares.shape)
    overruns, late = np.zeros(len(shares), bool), np.zeros(shares.shape, bool)
    free = -np.inf
    for cycle in tqdm(range(-1, len(shares)), "simulate", delay=3, leave=False):
        drawn = means if cycle < 0 else shares[cycle].tolist()
        work, spent = 0.0, [0.0] * len(BILLS)
        for index, item in enumerate(items):
            item.recording = 0 <= cycle < RECORDED_CYCLES
            planned = cycle * T + timetable[index]
            start = max(planned, free + item.setup_time)
            free = item.make_lot(start, drawn[index])
            work += item.setup_time + free - start
            item.book_trucks(plan.shipments, T if even else max(planned + T - free, 0))
            item.wait(planned + T)
            paid, shortfall = item.close_books()
            spent = [so_far + paid[kind] for so_far, kind in zip(spent, BILLS)]
            if cycle >= 0:
                late[cycle, index] = start - planned > NOISE * T
                shortfalls[cycle, index] = shortfall if shortfall > NOISE * item.lot else 0
        if cycle >= 0:
            bills[cycle], overruns[cycle] = spent, work > (1 + NOISE) * T
    paths = [np.array(item.path) - [start, 0, 0, 0] for item, start in zip(items, timetable)]
    return Record(bills / T, overruns, late, shortfalls, paths)


def _timetable(items: list[Item], means: list[float], cycle_time: float) -> list[float]:
    """When each item's run should start, counted from the start of the cycle."""
    setups = np.array([item.setup_time for item in items])
    work = np.array([item.run_time + item.repair_time(mean) for item, mean in zip(items, means)])
    slots = setups + work * (cycle_time - setups.sum()) / (work.sum() or 1)
    return (slots.cumsum() - slots + setups).tolist()
