// What the chart and the 3D view share: their drop-down lists, and how plotly is set up.

const NONE = ""; // in a list, in place of a name
const INK = "#1b1f24";
const LIMIT_COLOUR = "#B2182B";
const FONT = { family: 'system-ui, "Segoe UI", Roboto, Arial, sans-serif', size: 13, color: INK };
const HOVER_LABEL = { align: "left", bgcolor: "#fff", font: { ...FONT, size: 12 } };
const AXIS = {
  automargin: true, showline: true, linecolor: INK, ticks: "outside", gridcolor: "#e6e6e6",
  zeroline: false, exponentformat: "none", separatethousands: true,
};
const LEGEND_BELOW = { orientation: "h", x: 0.5, xanchor: "center", xref: "container", y: 0, yanchor: "bottom", yref: "container" };
// Without plotly's own buttons, one of which would send the data to its makers' site.
const PLOT_CONFIG = { displayModeBar: false, showTips: false };

/** Fill a fieldset with lists. Each is {label, options: [[value, words]], value, choose(value)}. */
function showLists(fieldset, lists) {
  const focused = fieldset.contains(document.activeElement) && document.activeElement.name;
  fieldset.replaceChildren(fieldset.querySelector("legend"), ...lists.map(labelledList));
  fieldset.hidden = !lists.length;
  if (focused) [...fieldset.elements].find((select) => select.name === focused)?.focus({ preventScroll: true });
}

function labelledList({ label, options, value, choose, broad }) {
  const select = document.createElement("select");
  select.name = label;
  options.forEach(([, words]) => select.add(new Option(words)));
  select.selectedIndex = options.findIndex(([each]) => each === value);
  select.title = options[select.selectedIndex][1];
  select.addEventListener("change", () => choose(options[select.selectedIndex][0]));
  const element = document.createElement("label");
  element.classList.toggle("broad", Boolean(broad));
  element.append(label, select);
  return element;
}

/** Write sentences in an element, which is hidden if there are none. */
function say(element, sentences) {
  element.textContent = sentences.filter(Boolean).join(" ");
  element.hidden = !element.textContent;
}

/** Draw one state at a time. `aria-busy` is true until the latest is on the screen. */
function inTurn(root, draw) {
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    root.ariaBusy = "true";
    try {
      while (again) {
        again = false;
        await draw();
      }
    } finally {
      running = false;
      root.ariaBusy = "false";
    }
  };
}

function onNewWidth(element, redraw) {
  let width = element.clientWidth;
  new ResizeObserver(() => {
    if (element.clientWidth && element.clientWidth !== width) redraw();
    width = element.clientWidth;
  }).observe(element);
}

function saveOnClick(root, name) {
  const plot = root.querySelector(".plot");
  for (const button of root.querySelectorAll("[data-save]")) {
    const format = button.dataset.save;
    button.addEventListener("click", () =>
      Plotly.downloadImage(plot, { format, filename: name(), scale: format === "png" ? 3 : 1 }),
    );
  }
}

let webGL;

function hasWebGL() {
  if (webGL === undefined) {
    const context = document.createElement("canvas").getContext("webgl");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    webGL = Boolean(context);
  }
  return webGL;
}
