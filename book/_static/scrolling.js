// A box that scrolls sideways must take the focus, or a keyboard cannot scroll it.
{
  const boxes = document.querySelectorAll(
    ".refill-table, .pst-scrollable-table-container, div.math, .bd-article pre",
  );
  const markScrolling = () => {
    for (const box of boxes) {
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
  };
  // Sizes change with the window, when a fold opens, and when MathJax has typeset.
  const observer = new ResizeObserver(markScrolling);
  for (const box of boxes) observer.observe(box);
  addEventListener("load", () => window.MathJax?.startup?.promise.then(markScrolling));
}
