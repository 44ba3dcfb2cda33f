"""Check the units that a table states. Nothing is converted, so they must agree."""

import re

from refill.files.numbers import currencies

TIMES = {
    "year": "years?|yrs?|(?<=/)[ya]|annum|annual(?:ly)?|yearly|p\\.a|jahr|(?<=/)an|año",
    "quarter": "quarters?|qtr|quarterly",
    "month": "months?|mo|mth|monthly|monat|mois|mes",
    "week": "weeks?|wks?|(?<=/)w|weekly|woche|semaine|semana",
    "day": "days?|(?<=/)d|daily|tage?|jours?|días?",
    "shift": "shifts?",
    "hour": "hours?|hrs?|(?<=/)h|hourly|std|stunden?|heures?|horas?",
    "minute": "minutes?|mins?",
    "second": "seconds?|secs?|(?<=/)s",
}
MEASURES = {
    "pieces": "pcs?|pieces?|each|ea",
    "grams": "g|grams?",
    "kilograms": "kgs?|kilograms?",
    "tonnes": "t|tons?|tonnes?",
    "pounds": "lbs?",
    "litres": "l|litres?|liters?",
    "boxes": "box|boxes|cases?|cartons?",
    "pallets": "pallets?",
}
TIME_ADJECTIVES = ("annual", "yearly", "quarterly", "monthly", "weekly", "daily", "hourly")
TIME_WORD = r"(?:year|month|week|day|hour|hr|minute|min|second)s?\b"
SHARES = ("defect_rate", "defect_max", "yield", "rate_increase", "setup_increase", "cost_increase")
SPEEDS = ("demand", "production_rate", "rework_rate")
MULTIPLE = (
    r"\b(?:x ?)?(?:1[ ,.']?)?0{2,}s?\b|(?:per|/) ?\d|thousand|million|hundred|dozen|\bcents?\b|¢|‰"
    r"|\b(?:k|mio|tsd|ppm|ct|[kmt](?:eur|usd|gbp|pcs))\b|\bm[$€£]|[$€£] ?m\b"
)
PER_PIECE = r"(?:per|/) ?(?:unit|piece|pc|item|kg)"


def is_percent(unit: str) -> bool:
    return bool(re.search(r"%|percent|per cent|\bpct\b", unit, re.IGNORECASE))


def time_unit(units: dict[str, str]) -> str:
    """The unit of time that a table states, if any."""
    return next(iter(_stated(units, TIMES)), "")


def unit_faults(units: dict[str, str]) -> list[str]:
    """What is wrong with the units, given as text for each column.

    >>> unit_faults({"demand": "per year", "production_rate": "pcs/day"})
    ['`demand` is per year and `production_rate` is per day: give both in one unit.']
    """
    faults = [
        f"`{name}` is given in {unit!r}: {remedy}."
        for name, unit in units.items()
        if (remedy := _remedy(name, unit.casefold()))
    ]
    times = [
        f"`{name}` is " + (f"in {time}s" if name == "setup_time" else f"per {time}")
        for time, name in _stated(units, TIMES).items()
    ]
    measures = [f"`{name}` is in {what}" for what, name in _stated(units, MEASURES).items()]
    money = [f"`{name}` is in {sign}" for sign, name in _money(units).items()]
    for stated in (times, measures, money):
        faults += [f"{stated[0]} and {other}: give both in one unit." for other in stated[1:]]
    return faults


def _remedy(name: str, unit: str) -> str:
    if is_percent(unit):
        return "" if name in SHARES else "give the amount itself, and not a percentage"
    if re.search(MULTIPLE, unit):
        return "write the numbers out in full, and take the multiple out of the header"
    if name in SPEEDS and re.search(PER_PIECE + r"s?\b(?! time)", unit):
        return "give units per time, and not time per unit"
    if name in ("setup_cost", "shipment_cost") and re.search(PER_PIECE, unit):
        return "give the fixed cost of one " + name.removesuffix("_cost")
    if name == "defect_rate" and "x" in unit.split():
        return "x is an upper bound, so write `defect_max` for that, or `defect_rate` for a mean"
    return ""


def _stated(units: dict[str, str], spellings: dict[str, str]) -> dict[str, str]:
    """For each unit of one kind that the table uses, the first column that uses it."""
    found: dict[str, str] = {}
    for name, unit in units.items():
        # A single letter is a time only after "per", or for a setup: "Demand (D)" is not daily.
        unit = re.sub(r"(/|\bper\b|\bpar\b) *", "/", unit.casefold())
        if name == "setup_time":
            unit = "/" + unit.replace(" ", "/")
        for meaning, pattern in spellings.items():
            if name not in SHARES and re.search(rf"\b(?:{pattern})\b", unit):
                found.setdefault(meaning, name)
    return found


def _money(units: dict[str, str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, unit in units.items():
        for sign in currencies(unit):
            found.setdefault(sign, name)
    if any(code in found for code in ("CAD", "AUD", "NZD", "SGD", "HKD", "TWD", "MXN", "BRL")):
        found.pop("$", None)  # the sign that these are written with
    return found
