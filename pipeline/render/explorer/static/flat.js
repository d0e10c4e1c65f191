// Layers in an axonometric view made of plotly's flat traces, for a browser without WebGL.

const TILT = 0.35; // rad, of the line of sight below the level

function projection(turnDeg) {
  const turn = (turnDeg * Math.PI) / 180;
  const [cosine, sine] = [Math.cos(turn), Math.sin(turn)];
  return ([x, y, z]) => [x * cosine + y * sine, (y * cosine - x * sine) * Math.sin(TILT) + z * Math.cos(TILT)];
}

function flatTraces(layers, turnDeg) {
  const onPage = projection(turnDeg);
  return layers.flatMap((layer, index) => {
    if (!itemsOf(layer).length) return [];
    const items = layer.faces?.map((face) => [...face, null]) ?? (layer.lines ? pathsOf(layer.lines) : layer.marks.map((point) => [point]));
    const vertices = items.flat().map((point) => point && onPage(point));
    const [x, y] = range(2).map((axis) => vertices.map((point) => point && point[axis]));
    const trace = { ...layerTrace(layer, index, items.map((item) => item.length)), x, y };
    const { colour: color, opacity, width, symbol, size } = layer;
    if (layer.faces) return { ...trace, mode: "none", fill: "toself", fillcolor: color, opacity };
    if (layer.lines) return { ...trace, mode: "lines", line: { color, width: width / 2 } };
    return { ...trace, mode: "markers", marker: { color, symbol, size } };
  });
}

/** `reach` is 1 for the whole box, and less for a closer view. */
function flatLayout(box, turnDeg, reach) {
  const onPage = projection(turnDeg);
  const corners = range(8).map((corner) => onPage(box.map((ends, axis) => ends[(corner >> axis) & 1])));
  const [xaxis, yaxis] = range(2).map((axis) => {
    const [low, high] = [Math.min, Math.max].map((end) => end(...corners.map((corner) => corner[axis])));
    return { visible: false, range: [-1, 1].map((side) => (low + high + side * reach * (high - low)) / 2) };
  });
  // x and y are named at the ends of the box's edges from its first corner.
  const annotations = [["x", 1], ["y", 2]].map(([text, corner]) => ({ text, x: corners[corner][0], y: corners[corner][1], showarrow: false }));
  return { xaxis, yaxis: { ...yaxis, scaleanchor: "x" }, annotations, dragmode: "pan", hovermode: "closest" };
}
