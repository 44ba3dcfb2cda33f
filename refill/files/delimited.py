"""Read a text file of delimited cells, in any usual encoding."""

import codecs
import csv
import io
import re
from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from statistics import median

from refill.files.sheet import Cell, Sheet, require_size
from refill.model.checks import InputError

DELIMITERS = ",;\t|"
BYTE_ORDER_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),  # first: it starts like UTF-16's
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8-sig": (codecs.BOM_UTF8,),
}
WESTERN = "cp1252"
CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1258), 874, 932, 949, 950)] + ["gbk"]
# Excel runs a cell that starts so as a formula. Writing adds an apostrophe, and reading drops it.
FORMULA_START = re.compile(r"'*\s*[=+\-@]")


def read_delimited(content: bytes, is_header: Callable[[str], object]) -> Sheet:
    text, notes = _decode(content)
    if not text.strip():
        raise InputError("It is empty: save the table again.")
    require_size(rows=max(text.count("\n"), text.count("\r")))
    start = text[:1_000_000]
    delimiter = max(DELIMITERS, key=lambda candidate: _fit(start, candidate, is_header))
    require_size(cells=text.count(delimiter))
    rows: list[list[Cell]] = []
    lines = io.StringIO(text, newline="")
    try:
        # Strict, or a quotation mark left open would swallow the rows below it.
        for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True):
            rows.append([_unguarded(cell) if cell[:1] == "'" else cell.strip() for cell in row])
    except csv.Error as error:
        raise InputError(
            f"Row {len(rows) + 1} cannot be split into cells ({error}): check its quotation marks."
        ) from None
    return Sheet(rows, delimiter=delimiter, point_is_usual=delimiter == ",", notes=notes)


def _unguarded(cell: str) -> str:
    return (cell[1:] if FORMULA_START.match(cell) else cell).strip()


def _fit(start: str, delimiter: str, is_header: Callable[[str], object]) -> tuple[int, float]:
    """How well a delimiter splits the first rows: by headers found, then by cells in a row."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        lines = io.StringIO(start, newline="")
        rows.extend(islice(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 100))
    headers = sum(bool(is_header(cell)) for row in rows for cell in row[:100])
    return headers, median([len(row) for row in rows if row] or [0])


def _decode(content: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding is a guess."""
    notes = []
    encoding = _marked_encoding(content)
    if not encoding:
        try:
            content.decode(encoding := "utf-8")
        except UnicodeDecodeError:
            encoding = _code_page(content)
            notes.append(
                f"The file is not UTF-8 and was read as {encoding}: "
                "if a name looks wrong, save it as CSV UTF-8."
            )
    with suppress(UnicodeDecodeError):
        if "\0" not in (text := content.decode(encoding)):
            return text.lstrip("\ufeff").rstrip("\x1a"), notes
    raise InputError("It is neither text nor a workbook: save the table as CSV UTF-8 or .xlsx.")


def _marked_encoding(content: bytes) -> str:
    for encoding, marks in BYTE_ORDER_MARKS.items():
        if content.startswith(marks):
            return encoding
    # In UTF-16 every other byte of digits and Latin letters is zero.
    even, odd = content[0:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) > len(content[:2000]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def _code_page(content: bytes) -> str:
    """The likeliest Windows code page: the Western one, unless another reads better."""
    from charset_normalizer import from_bytes

    # Thousands of digits would drown the few letters that tell code pages apart.
    cells = re.split(rb"[,;\t\r\n]", content[:1_000_000])
    sample = b" ".join(cell for cell in cells if not cell.isascii())
    matches = from_bytes(sample, cp_isolation=CODE_PAGES, threshold=1)
    best = matches.best()
    if best is None or any(
        WESTERN in match.could_be_from_charset and match.chaos <= best.chaos for match in matches
    ):
        return WESTERN
    return best.encoding
