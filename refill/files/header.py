"""Decide which field of an item table holds which column."""

from dataclasses import dataclass, field

from refill.files.faults import brief, some
from refill.files.labels import (
    DEFECTS,
    ITEM_LABELS,
    NAMES,
    REQUIRED,
    SYMBOLS,
    label,
    lookalike,
    words,
)
from refill.files.layout import SEARCHED, Table
from refill.files.numbers import is_number
from refill.files.sheet import Cell, Unusable, cell_at, text_of

UNIT_ROW_NAMES = ("", "unit", "units", "text", "name", "id", "symbol", "description")


@dataclass
class Header:
    item: int | None = None  #: The field with the names.
    fields: dict[str, int] = field(default_factory=dict)  #: The fields with numbers, by column.
    units: dict[str, str] = field(default_factory=dict)
    records: list[int] = field(default_factory=list)  #: The lines that follow the header.
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def columns_in(line: list[Cell]) -> dict[str, int]:
    """The columns of numbers that a line names, and their fields."""
    texts = [(at, cell) for at, cell in enumerate(line[: 2 * SEARCHED]) if isinstance(cell, str)]
    return {name: at for at, text in texts if (name := label(text).name) not in ("", "item")}


def merit(table: Table) -> int:
    """How much a table looks like ours: by its required columns, and by numbers under them."""
    fields = [at for name, at in columns_in(table.lines[table.start]).items() if name in REQUIRED]
    if not fields:
        return 0
    # A sheet that only explains the columns names them all, and has no numbers.
    below = table.lines[table.start + 1 : table.start + SEARCHED]
    filled = any(is_number(cell_at(line, at)) for line in below for at in fields)
    return len(fields) + len(REQUIRED) * filled


def read_header(table: Table) -> Header:
    header = Header(records=list(table.records()))
    texts = table.header
    for at, text in enumerate(texts):
        name, unit, stem = label(text)
        if name in header.fields:
            header.faults.append(
                f"`{name}` is given twice, in {table.field_place(header.fields[name])} and "
                f"{table.field_place(at)}: keep one of them."
            )
        elif name not in ("", "item"):
            header.fields[name], header.units[name] = at, unit
            if stem not in SYMBOLS and stem.casefold() in map(str.casefold, SYMBOLS):
                header.notes.append(f"`{stem}` was read as the paper's symbol for `{name}`.")
    header.item = _item_field(texts, min(header.fields.values()))
    while header.records and _continues_header(table.lines[header.records[0]], header):
        index = header.records.pop(0)
        header.notes.append(f"The text in {table.place(index)} was read as part of the header.")
        for name, at in header.fields.items():
            if label(text := text_of(cell_at(table.lines[index], at))).name != name:
                header.units[name] = f"{header.units[name]} {text}".strip()
    _check_the_rest(table, header)
    return header


def _item_field(texts: list[str], first_number: int) -> int | None:
    """The best label for names, or else an empty corner just before the numbers."""
    ranks = {"".join(words(text)): rank for rank, text in enumerate(ITEM_LABELS)}
    named = [at for at, text in enumerate(texts) if label(text).name == "item"]
    if named:
        return min(named, key=lambda at: ranks.get("".join(words(texts[at])), len(ranks)))
    return first_number - 1 if first_number and not texts[first_number - 1] else None


def _continues_header(line: list[Cell], header: Header) -> bool:
    """Whether a line holds units or symbols in place of an item."""
    cells = [cell_at(line, at) for at in header.fields.values()]
    name = text_of(cell_at(line, header.item))
    return (
        ("".join(words(name)) in UNIT_ROW_NAMES or label(name).name == "item")
        and any(cells)
        and not any(is_number(cell) or isinstance(cell, Unusable) for cell in cells)
        and not any(text_of(cell)[:2].isdecimal() for cell in cells)  # "12 pcs" is a value
    )


def _check_the_rest(table: Table, header: Header) -> None:
    """Refuse misspelled, missing and conflicting columns, and note the unrelated ones."""
    defects = [f"`{name}`" for name in DEFECTS if name in header.fields]
    if len(defects) > 1:
        header.faults.append(f"{' and '.join(defects)} each give the defects: keep one of them.")
    taken = {*header.fields, *(DEFECTS if defects else ())}
    absent = [name for name in NAMES if name not in taken]
    used = {header.item, *header.fields.values()}
    texts, ignored, meant = table.header, [], set()
    for at in range(max((len(table.lines[index]) for index in header.records), default=0)):
        if at in used or all(cell_at(table.lines[index], at) == "" for index in header.records):
            continue
        text = texts[at] if at < len(texts) else ""
        if not label(text).name and (name := lookalike(label(text).stem[:200], absent)):
            meant.add(name)
            header.faults.append(
                f"`{brief(text)}` is not a column: did you mean `{name}`? Rename or delete it "
                f"({table.place(table.start)}, {table.field_place(at)})."
            )
        else:
            ignored.append(f"`{brief(text)}`" if text else f"{table.field_place(at)} (no header)")
    if ignored:
        header.notes.append(f"Ignored, as no part of the model: {some(ignored)}.")
    header.faults += [
        f"`{name}` is missing from the header in {table.place(table.start)}: add it."
        + (f" These are not known: {some(ignored)}." if ignored else "")
        for name in REQUIRED
        if name in absent and name not in meant
    ]
