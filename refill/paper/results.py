"""Every result that the paper prints, computed from the example alone."""

import numpy as np
import pandas as pd

from refill.model.plan import optimize
from refill.paper.inputs import example
from refill.studies import crossing, expediting_study

# For each table: the name of each column in code, its header and the paper's precision.
COLUMNS = {
    "1": {
        "demand": ("λ", ",.0f"),
        "defect_max": ("x", ".0%"),
        "rate_increase": ("α₁", ".2f"),
        "production_rate": ("P₁", ",.0f"),
        "expedited_production_rate": ("P₁A", ",.0f"),
        "setup_increase": ("α₂", ".2f"),
        "setup_cost": ("K", ",.0f"),
        "expedited_setup_cost": ("KA", ",.0f"),
        "holding_cost": ("h", ".0f"),
        "rework_rate": ("P₂", ",.0f"),
        "expedited_rework_rate": ("P₂A", ",.0f"),
        "cost_increase": ("α₃", ".2f"),
        "unit_cost": ("C", ".0f"),
        "expedited_unit_cost": ("CA", ".0f"),
        "rework_cost": ("CR", ".0f"),
        "expedited_rework_cost": ("CRA", ".1f"),
        "rework_holding_cost": ("h₁", ".0f"),
        "shipment_cost": ("K₁", ",.0f"),
        "unit_shipping_cost": ("CT", ".1f"),
        "buyer_holding_cost": ("h₂", ".0f"),
    },
    "D.1": {
        "shipments": ("n*", ".0f"),
        "cycle_time": ("T*", ".4f"),
        "cost": ("Cost", ",.0f"),
        "cost_rise": ("Cost rise", ".2%"),
        "rework": ("Rework", ",.0f"),
        "rework_share": ("Rework share", ".2%"),
        "fabrication": ("Fabrication", ",.0f"),
        "fabrication_share": ("Fabrication share", ".2%"),
        "fabrication_rise": ("Fabrication rise", ".2%"),
        "setup": ("Setup", ",.0f"),
        "setup_share": ("Setup share", ".2%"),
        "shipping": ("Shipping", ",.0f"),
        "shipping_share": ("Shipping share", ".2%"),
    },
    "D.2": {
        "setup_increase": ("α₂", ".2f"),
        "cost_increase": ("α₃", ".2f"),
        "cycle_time": ("T*", ".4f"),
        "uptime": ("Uptime", ".4f"),
        "rework_time": ("Rework time", ".4f"),
        "idle_time": ("Idle time", ".4f"),
        "uptime_utilization": ("Uptime utilization", ".4f"),
        "rework_utilization": ("Rework utilization", ".4f"),
        "utilization": ("Utilization", ".4f"),
        "utilization_change": ("Change in utilization", ".2%"),
    },
}


def table_1() -> pd.DataFrame:
    """Table 1, with the five expedited columns worked out by Eqs. 2-6."""
    system = example(own_alphas=True)
    columns = {name: getattr(system, name) for name in COLUMNS["1"]}
    return pd.DataFrame(columns, index=pd.Index(system.item, name="item"))


def appendix_d() -> pd.DataFrame:
    """The columns of Tables D.1 and D.2, for α1 from 0 to 2."""
    return expediting_study(example(), np.arange(21) / 10)


def prose() -> "pd.Series[float]":
    """The numbers in the text of Section 3.3, and the holding term that explains two of them."""
    system = example()
    plan, standard = optimize(system), optimize(system.expedited(0))
    row = expediting_study(system, system.rate_increase.mean()).iloc[0]
    speed_ratio = system.expedited_production_rate.mean() / system.production_rate.mean()
    ratio, change = crossing(system) or (np.nan, np.nan)
    shared = ["rework", "rework_holding", "rework_share", "fabrication_share", "fabrication_rise"]
    return pd.Series(
        {name: row[name] for name in shared}
        | {name: getattr(plan, name) for name in ("shipments", "cycle_time", "cost", "utilization")}
        | {
            "mean_rate_increase": example(own_alphas=True).rate_increase.mean(),
            "external_share": (plan.costs["shipping"] + plan.costs["buyer_holding"]) / plan.cost,
            "fabrication": plan.costs["fabrication"],
            "standard_fabrication": standard.costs["fabrication"],
            "standard_utilization": standard.utilization,
            "speed_rise": speed_ratio - 1,
            "speed_ratio": speed_ratio,
            "crossing_ratio": ratio,
            "crossing_fall": change,
            "crossing_rise": change,
        }
    )
