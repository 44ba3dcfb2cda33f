"""Turn a spreadsheet into a system, and a system or a plan into a spreadsheet.

A file becomes sheets of cells (loading, encoding, delimited, workbook), a sheet becomes a
table (layout, labels, header, units), and a table becomes a system (rows, numbers, values,
totals, items).
"""

from refill.files.items import read_items
from refill.files.writing import write_items

__all__ = ["read_items", "write_items"]
