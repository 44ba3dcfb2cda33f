"""Make the list of references a list for screen readers too."""

from typing import Any

from sphinx.application import Sphinx


def mark_list_items(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Replace the deprecated role that docutils gives to each reference."""
    if "body" in context:
        context["body"] = context["body"].replace('role="doc-biblioentry"', 'role="listitem"')
