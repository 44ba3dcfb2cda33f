"""Read the students of a class from a CSV file or a workbook."""

import re
from typing import NamedTuple

from refill.coursework.problems import normalized_id
from refill.files.faults import about, brief, refuse
from refill.files.labels import BRACKETS, words
from refill.files.layout import Table, find_table
from refill.files.loading import FilePath, read_bytes, sheets_of
from refill.files.sheet import Sheet, Unusable, cell_at, text_of
from refill.files.totals import TOTAL
from refill.model.checks import InputError

MOST_STUDENTS = 5000
# The first of these that a list has holds the ids.
ID_HEADERS = (
    r"(student|matriculation|matric)(id|no|nr|number)s?|idnumber|matrikel(nummer|nr)",
    r"ids?",
    r"(user|net|sisuser|login)(id|name)|login",
    r"students?",
)
NAME_HEADER = r"(student|full|first|last|given|family|sur)?name|student"


class Student(NamedTuple):
    id: str
    name: str


def read_class_list(path: FilePath) -> tuple[list[Student], list[str]]:
    """The students in the order of the list, and notes on how it was read."""
    with about(path):
        sheets = sheets_of(read_bytes(path), lambda text: _id_rank(text) or _is_name(text))
        table = find_table(sheets, _merit) or _bare_list(sheets)
        return _students(table), table.sheet.notes


def _key(text: str) -> str:
    return "".join(words(BRACKETS.sub("", text[:100]).replace("#", "no")))


def _id_rank(text: str) -> int:
    """How surely a header marks the ids, with 0 for not at all."""
    ranked = enumerate(reversed(ID_HEADERS), start=1)
    return max((rank for rank, form in ranked if re.fullmatch(form, _key(text))), default=0)


def _is_name(text: str) -> bool:
    return bool(re.fullmatch(NAME_HEADER, _key(text)))


def _merit(table: Table) -> int:
    header = table.header[:100]
    if not any(map(_id_rank, header)) or next(table.records(), None) is None:
        return 0
    if table.sideways and sum(cell != "" for cell in table.lines[table.start]) < 2:
        return 0  # a header with no students under it
    return 1 + any(_is_name(text) and not _id_rank(text) for text in header)


def _bare_list(sheets: list[Sheet]) -> Table:
    """A single column of ids needs no header."""
    filled = [sheet for sheet in sheets if sheet.rows and not sheet.hidden]
    if len(filled) != 1 or any(cell != "" for row in filled[0].rows for cell in row[1:]):
        raise InputError("No students were found: list them under the header `id`.")
    sheet = filled[0]
    first = next((text_of(row[0]) for row in sheet.rows if row and row[0] != ""), "")
    if not first or _id_rank(first) or _is_name(first):
        raise InputError("No students were found: list them under the header `id`.")
    sheet.first_row = 0
    sheet.notes.append(f"No header `id` was found, so the first student is {brief(first)!r}.")
    return Table(sheet, [["id"], *sheet.rows], start=0)


def _students(table: Table) -> list[Student]:
    header, records = table.header, list(table.records())
    if len(records) > MOST_STUDENTS:
        raise InputError(f"It has more than {MOST_STUDENTS:,} students: split the list.")
    ranks = [_id_rank(text) for text in header]
    id_field = ranks.index(max(ranks))
    name_fields = [at for at, text in enumerate(header) if _is_name(text) and at != id_field]
    students, faults = [], []
    if ranks.count(max(ranks)) > 1:
        faults.append(f"Two columns of ids stand in {table.place(table.start)}: keep one.")
    first_use: dict[str, int] = {}
    for index in records:
        line, place = table.lines[index], table.place(index)
        cell = cell_at(line, id_field)
        first = text_of(cell or next(cell for cell in line if cell != ""))
        if index == records[-1] and TOTAL.fullmatch(first.rstrip(":")):
            table.sheet.notes.append(f"Skipped as a total: {place}.")
        elif cell == "":
            faults.append(f"`id` is empty in {place}: give one, or delete the row.")
        elif isinstance(cell, Unusable) or re.fullmatch(r"#.*[!?]|#N/A|\d[.,]\d+E\+\d+", first):
            faults.append(f"`id` in {place} is {brief(first, 90)}: type the id as text.")
        elif fault := table.ragged(index, id_field):
            faults.append(fault)
        elif (earlier := first_use.setdefault(normalized_id(first), index)) != index:
            faults.append(
                f"`id` {brief(first)!r} is in both {table.place(earlier)} and {place}: "
                "list each student once."
            )
        else:
            name = " ".join(text_of(cell_at(line, at)) for at in name_fields)
            students.append(Student(first, name.strip()))
    refuse(faults or ([] if students else ["No students were found: add a row for each."]))
    return students
