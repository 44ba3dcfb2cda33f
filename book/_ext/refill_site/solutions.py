"""Fold a solution's code away together with its words."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

END = "</details>"


def fold_code(app: Sphinx, doctree: nodes.document) -> None:
    """Move the end of each fold to after the cell tagged `solution` that follows it."""
    for cell in list(doctree.findall(nodes.container)):
        if "tag_solution" not in cell["classes"]:
            continue
        before = cell.previous_sibling()
        html = before.astext().rstrip() if isinstance(before, nodes.raw) else ""
        if html.endswith(END):
            before[:] = [nodes.Text(html.removesuffix(END))]
            cell.parent.insert(cell.parent.index(cell) + 1, nodes.raw("", END, format="html"))
        else:
            logging.getLogger(__name__).warning(
                f"A cell tagged 'solution' must come right after {END}.", location=cell
            )
