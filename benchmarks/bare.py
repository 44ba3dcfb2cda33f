"""The yardstick: the closed form in bare NumPy, giving n, T and the total, with no checks."""

from typing import Any

import numpy as np


def five_numbers(s: Any, a1: Any, a2: Any, a3: Any) -> tuple[Any, ...]:
    lam, x, h, h2 = s.demand, s.defect_rate, s.holding_cost, s.buyer_holding_cost
    e1 = (1 / s.production_rate + x / s.rework_rate) / (1 + a1)
    e2 = x * lam / ((1 + a1) * s.rework_rate)
    V = (((1 + a3) * (s.unit_cost + s.rework_cost * x) + s.unit_shipping_cost) * lam).sum(-1)
    K = ((1 + a2) * s.setup_cost).sum(-1)
    A = (lam / 2 * (x * (s.rework_holding_cost - h) * e2 + h * (1 + e2) + h2 * lam * e1)).sum(-1)
    B = (lam / 2 * (h2 - h) * (1 - lam * e1)).sum(-1)
    return V, K, s.shipment_cost.sum(), A, B


def cost(numbers: tuple[Any, ...], n: Any, T: Any) -> Any:
    V, K, K1, A, B = numbers
    return V + (K + n * K1) / T + T * (A + B / n)


def optimum(s: Any, a1: Any, a2: Any, a3: Any) -> tuple[Any, Any, Any]:
    numbers = _, K, K1, A, B = five_numbers(s, a1, a2, a3)
    squared = K * B / (K1 * A)
    n = np.floor(np.sqrt(squared))
    n = n + (n * (n + 1) < squared)
    T = np.sqrt((K + n * K1) / (A + B / n))
    return n, T, cost(numbers, n, T)
