"""Fit the cells' outputs to a page that has no kernel."""

import re

from docutils import nodes
from myst_nb.sphinx_ import NbMetadataCollector
from sphinx.application import Sphinx


def describe_figures(app: Sphinx, doctree: nodes.document) -> None:
    """Make the plain text that comes with a picture its alt text."""
    for bundle in doctree.findall(nodes.container):
        if bundle.get("nb_element") == "mime_bundle":
            forms = {form["mime_type"]: form for form in bundle.children}
            if "image/png" in forms and "text/plain" in forms:
                image = forms["image/png"].next_node(nodes.image)
                image["alt"] = forms["text/plain"].astext()
                image["classes"].append("no-scaled-link")


def hang_daggers(app: Sphinx, doctree: nodes.document) -> None:
    """Put a table's daggers in the margin of their cells, so that the digits line up."""
    for raw in doctree.findall(nodes.raw):
        html = re.sub(r"\s?†</td>", '<span class="refill-dagger">†</span></td>', raw.astext())
        raw[:] = [nodes.Text(html)]


def drop_widget_state(app: Sphinx, doctree: nodes.document) -> None:
    """Leave out the saved state of live widgets, which nothing on the site reads."""
    scripts = NbMetadataCollector.get_js_files(app.env, app.env.docname)
    scripts.pop("ipywidgets_state", None)
