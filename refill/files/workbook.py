"""Read the sheets of an .xlsx workbook."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook

from refill.files.sheet import Cell, Sheet, Shown, Unusable, require_size, with_progress
from refill.model.checks import InputError

NOT_CALCULATED = Unusable("a formula with no saved result (open the workbook and save it again)")


def read_workbook(content: bytes) -> list[Sheet]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and features that we do not read
            return list(_sheets(content))
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail anywhere inside openpyxl
        raise InputError(
            "It is damaged, or not an .xlsx workbook: open it and save it as .xlsx or CSV."
        ) from error


def _sheets(content: bytes) -> Iterator[Sheet]:
    with ZipFile(io.BytesIO(content)) as archive:
        require_size(size=sum(member.file_size for member in archive.infolist()))
        row_count = max(archive.read(name).count(b"</row>") for name in archive.namelist())
        require_size(rows=row_count)
        # Programs that cannot calculate ask Excel to, and some save 0 as every result meanwhile.
        provisional = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
    results = None
    cell_count = 0
    for page in load_workbook(io.BytesIO(content), read_only=True).worksheets:
        rows: list[list[Cell]] = []
        formulas: dict[int, list[int]] = {}
        for index, row in enumerate(
            with_progress(_rows(page), row_count, "Reading", row_count > 5000)
        ):
            require_size(cells=(cell_count := cell_count + len(row) + 1))
            rows.append([_cell(cell) for cell in row])
            if places := [place for place, cell in enumerate(row) if cell.data_type == "f"]:
                formulas[index] = places
        if formulas:  # openpyxl gives either the formulas or their results
            results = results or load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            for index, row in enumerate(_rows(results[page.title])):
                for place in formulas.get(index, ()):
                    rows[index][place] = _result(row[place], bool(provisional))
        yield Sheet(_trimmed(rows), page.title, hidden=page.sheet_state != "visible")


def _rows(page: Any) -> Iterator[Any]:
    page.reset_dimensions()  # the size that a file declares may be wrong
    return page.iter_rows()


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "d":
        return Unusable(f"the date or time {value}".removesuffix(" 00:00:00"))
    if cell.data_type != "n":
        return str(value).strip()
    style = cell.number_format
    if "%" in style and "%" in re.sub(r'"[^"]*"|[\\_*].', "", style):
        text = f"{100 * value:.12g}%"
    elif style.startswith("00") and not style.strip("0") and value == int(value):
        text = f"{int(value):0{len(style)}}"
    else:
        return float(value)
    shown = Shown(value)
    shown.text = text
    return shown


def _result(cell: Any, provisional: bool) -> Cell:
    missing = cell.value is None and cell.data_type == "n"
    return NOT_CALCULATED if missing or (provisional and cell.value == 0) else _cell(cell)


def _trimmed(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Without the cells at the edges that have a format and no value."""
    for row in rows:
        while row and row[-1] == "":
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
    return rows
