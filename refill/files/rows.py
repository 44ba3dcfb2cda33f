"""Tell the lines that hold numbers from footnotes and broken lines."""

import re

from refill.files.faults import some
from refill.files.header import Header, columns_in
from refill.files.layout import Table
from refill.files.numbers import is_number
from refill.files.sheet import Cell, Unusable, cell_at, text_of
from refill.files.totals import total_word

REMARK = re.compile(r"(remark|comment|note|description|source)s?:?", re.IGNORECASE)


def number_rows(table: Table, header: Header) -> tuple[list[int], list[str], list[str]]:
    """The lines of items and totals, the faults of broken lines, and notes on skipped ones."""
    records, footnotes = _without_footnotes(table, header)
    first_field, last_field = min(header.fields.values()), max(header.fields.values())
    rows, faults, notes = [], _uneven_rows(table, header), []
    for index in records:
        line = table.lines[index]
        wordy = not is_number(cell_at(line, first_field))
        if wordy and _is_remark(line, header):
            footnotes.append(index)
        elif wordy and len(columns_in(line)) > 2:
            faults.append(f"A second header stands in {table.place(index)}: keep one table.")
        elif (fault := table.ragged(index, last_field)) and not total_word(line, header.item):
            faults.append(fault)
        else:
            rows.append(index)
    if footnotes:
        notes.append(f"Skipped as a remark: {some(list(map(table.place, sorted(footnotes))))}.")
    return rows, faults, notes


def _is_remark(line: list[Cell], header: Header) -> bool:
    """Whether a line has text only in unrelated columns, or no numbers and a name like Notes."""
    name = text_of(cell_at(line, header.item))
    cells = [cell_at(line, at) for at in header.fields.values()]
    if REMARK.fullmatch(name):
        return not any(map(is_number, cells))
    return not name and all(cell == "" for cell in cells)


def _without_footnotes(table: Table, header: Header) -> tuple[list[int], list[int]]:
    """Split off the last lines, if they have no numbers and stand apart from the items."""
    records = header.records
    end = len(records)
    for position in range(len(records) - 1, 0, -1):
        line = table.lines[records[position]]
        cells = [cell_at(line, at) for at in header.fields.values()]
        if any(is_number(cell) or isinstance(cell, Unusable) for cell in cells):
            break
        after_gap = records[position] > records[position - 1] + 1
        if after_gap or re.match(r"[#*`]|\w+: ", text_of(line[0])):
            end = position
    return records[:end], records[end:]


def _uneven_rows(table: Table, header: Header) -> list[str]:
    """In a sideways text file, a delimiter too many or too few moves values to other items."""
    if not (table.sideways and table.sheet.delimiter):
        return []
    widths = {at: len(table.sheet.rows[at]) for at in header.fields.values()}
    usual = sorted(widths.values())[len(widths) // 2]
    return [
        f"Row {at + 1} has {width} cells but most have {usual}: give one for each item."
        for at, width in widths.items()
        if width < usual or any(table.sheet.rows[at][usual:])
    ]
