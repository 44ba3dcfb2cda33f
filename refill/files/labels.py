"""What one header cell means: the column that it names, and the unit that it gives."""

import re
import unicodedata
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from refill.files.numbers import CURRENCY
from refill.files.units import TIME_ADJECTIVES, TIME_WORD
from refill.model.system import SETTABLE

REQUIRED = (
    "demand",
    "production_rate",
    "setup_cost",
    "holding_cost",
    "shipment_cost",
    "buyer_holding_cost",
)
DEFECTS = ("defect_rate", "defect_max", "yield")
SYMBOLS = {
    "λ": "demand",
    "P1": "production_rate",
    "K": "setup_cost",
    "S": "setup_time",
    "C": "unit_cost",
    "h": "holding_cost",
    "E[x]": "defect_rate",
    "x": "defect_max",
    "P2": "rework_rate",
    "CR": "rework_cost",
    "h1": "rework_holding_cost",
    "K1": "shipment_cost",
    "CT": "unit_shipping_cost",
    "h2": "buyer_holding_cost",
    "α1": "rate_increase",
    "α2": "setup_increase",
    "α3": "cost_increase",
    # Table 1 prints these too, though they follow from the others (Eqs. 2-6).
    "P1A": "expedited_production_rate",
    "P2A": "expedited_rework_rate",
    "KA": "expedited_setup_cost",
    "CA": "expedited_unit_cost",
    "CRA": "expedited_rework_cost",
}
# The first of these that a table has holds the names.
ITEM_LABELS = (
    "item",
    "item name",
    "item no",
    "item number",
    "item id",
    "items",
    "i",
    "name",
    "product",
    "product name",
    "part",
    "article",
    "sku",
    "parameter",
)
SYNONYMS = {
    "demand rate": "demand",
    "cost per unit": "unit_cost",
    "shipping cost per unit": "unit_shipping_cost",
    "cost per shipment": "shipment_cost",
    "buyer's holding cost": "buyer_holding_cost",
    "mean defect rate": "defect_rate",
    "max defect rate": "defect_max",
} | dict.fromkeys(ITEM_LABELS, "item")
NAMES = (*SETTABLE, "yield")

BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
LOOSE_UNIT = re.compile(
    rf"^(?:{'|'.join(TIME_ADJECTIVES)})\b"
    rf"|(?:\bper\b|/|%|\b(?:percent|pct|in|units|pcs)\b|{CURRENCY.pattern}|(?<= ){TIME_WORD}$).*",
    re.IGNORECASE,
)


class Label(NamedTuple):
    name: str  #: The column, or "" if it is none of ours.
    unit: str = ""
    stem: str = ""  #: The header without its unit.


def words(text: str) -> list[str]:
    """The words of a header, whatever their case and whatever stands between them."""
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())


def _spellings() -> dict[str, str]:
    """Each way to write a column: its words run together, and its words in sorted order."""
    known = {}
    for symbol, name in SYMBOLS.items():
        key = "".join(words(symbol))
        in_latin = key.replace("λ", "lambda").replace("α", "alpha"), key.replace("α", "a")
        for spelling in (key, *in_latin):
            known[spelling] = known[spelling + "i"] = name  # the paper's subscript
    for text, name in ({name: name for name in SYMBOLS.values()} | SYNONYMS).items():
        known["".join(words(text))] = known[" ".join(sorted(words(text)))] = name
    return known | {"yield": "yield"}


SPELLINGS = _spellings()


def _column(text: str) -> str:
    parts = words(text)
    return SPELLINGS.get("".join(parts)) or SPELLINGS.get(" ".join(sorted(parts)), "")


@lru_cache(maxsize=4096)
def label(text: str) -> Label:
    """The meaning of a header cell.

    >>> label("Production Rate [pcs/year]")[:2], label("K1")[:2]
    (('production_rate', 'pcs/year'), ('shipment_cost', ''))
    """
    if len(text) > 200 or not re.search(r"[^\W\d]", text):
        return Label("", "", text)
    text = re.sub(r"^\$(.+)\$$", r"\1", text)  # LaTeX, and not dollars
    text = unicodedata.normalize("NFKC", text).replace("_", " ").replace("\n", " ")
    bare = BRACKETS.sub(" ", text).strip()
    units, stem = BRACKETS.findall(text), LOOSE_UNIT.sub(" ", bare).strip()
    all_units = units + [match[0] for match in LOOSE_UNIT.finditer(bare)]
    name = _column(bare) or _column(stem)
    for unit in units:  # brackets may hold part of the name: "Holding cost (buyer)", "E[x]"
        if words(unit) and (longer := _column(f"{bare} {unit}")):
            name = longer
            all_units.remove(unit)
    if name:
        # In "Holding cost (h)" the h is the symbol, and not hours.
        return Label(name, " ".join(u for u in all_units if SYMBOLS.get(u) != name), stem)
    return Label("", "", stem)


def lookalike(stem: str, absent: list[str]) -> str:
    """The column that an unknown header may have been meant as. An absent one is likelier."""
    parts = words(stem)
    key = "".join(parts)
    for names, cutoff in ((NAMES, 0.86), (absent, 0.8)):
        keys = {name.replace("_", ""): name for name in names}
        for nearest in get_close_matches(key, keys, n=1, cutoff=cutoff):
            return keys[nearest]
    for name in sorted(absent, key=len, reverse=True):
        if set(words(name)) <= set(parts):
            return name
    about_defects = re.fullmatch(r"(defect(s|ives?)?|scrap|rejects?)(rate|share|fraction)?", key)
    return "defect_rate" if about_defects and "defect_rate" in absent else ""
