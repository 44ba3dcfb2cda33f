// Python drew every state of an explorer when the site was built. This only picks one to show.

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(text).json();
}

async function bringToLife(explorer) {
  const { labels, lines, views } = await unpack(explorer.dataset.states);
  const sliders = [...explorer.querySelectorAll("input")];
  const readouts = explorer.querySelectorAll(".refill-setting");
  const view = explorer.querySelector(".refill-view");

  function show(positions) {
    let state = 0; // the last slider counts fastest, as in itertools.product
    sliders.forEach((slider, index) => {
      slider.value = positions[index];
      const label = labels[index][slider.valueAsNumber];
      readouts[index].textContent = label;
      slider.setAttribute("aria-valuetext", label);
      state = state * labels[index].length + slider.valueAsNumber;
    });
    view.innerHTML = views[state].map((line) => lines[line]).join("\n");
  }

  let chosen = sliders.map((slider) => slider.defaultValue);
  explorer.addEventListener("input", () => show((chosen = sliders.map(({ value }) => value))));
  // On paper the picture is the one that the text describes.
  addEventListener("beforeprint", () => show(sliders.map((slider) => slider.defaultValue)));
  addEventListener("afterprint", () => show(chosen));
  for (const slider of sliders) slider.disabled = false;
}

document.querySelectorAll(".refill-explorer[data-states]").forEach(bringToLife);
