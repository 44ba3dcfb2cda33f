"""An upload button for an item table, with its plan underneath."""

from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets

from refill.files.faults import about
from refill.files.items import system_in
from refill.model.checks import InputError
from refill.model.plan import optimize
from refill.model.system import System

__all__ = ["uploader"]

Then = Callable[[System], ipywidgets.Widget]


def uploader(system: System, then: Then | None = None) -> "Uploader":
    """A button that reads a CSV or .xlsx item table and shows its plan.

    The box's `system` is the latest table that gave a plan.

    Args:
        system: What to show until the first upload.
        then: Makes a widget from a system, to show under each new plan.

    Example:
        >>> import refill
        >>> uploader(refill.paper.example()).system
        System(items=5, utilization=0.4795)
    """
    return Uploader(system, then)


class Uploader(ipywidgets.VBox):
    def __init__(self, system: System, then: Then | None) -> None:
        super().__init__()
        self.system, self._then = system, then
        self._button = ipywidgets.FileUpload(
            accept=".csv,.tsv,.txt,.xlsx,.xlsm",
            description="Upload an item table",
            layout={"width": "16em"},
        )
        self._status = ipywidgets.HTML().add_class("jp-RenderedHTMLCommon")  # for tidy tables
        self._button.observe(self._on_upload, "value")
        self._show("", lambda: system)

    def _on_upload(self, change: Any) -> None:
        if change.new:
            file = change.new[0]
            self._show(file["name"], lambda: system_in(bytes(file["content"])))

    def _show(self, source: str, read: Callable[[], System]) -> None:
        self.children = [self._button, self._status]
        self._status.value = _paragraph(f"Reading {source}…")
        try:
            with about(source):
                plan = optimize(read())
        except InputError as error:
            self._status.value = _paragraph(str(error), role="alert")
            return
        self.system = plan.system
        heading = f"The plan for {source}:" if source else "The plan until you upload a table:"
        self._status.value = _paragraph(heading) + plan._repr_html_()
        if self._then:
            try:
                self.children = [*self.children, self._then(plan.system)]
            except InputError as error:
                self._status.value += _paragraph(str(error), role="alert")

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return super()._repr_mimebundle_(**options) | {
            "text/plain": "An upload button for an item table",
            "text/html": "<p><em>The upload button needs a running notebook.</em></p>",
        }


def _paragraph(text: str, role: str = "status") -> str:
    return (
        f'<p role="{role}" class="tex2jax_ignore mathjax_ignore" '
        f'style="white-space:pre-wrap;line-height:1.5">{escape(text)}</p>'
    )
