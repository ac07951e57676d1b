// Draws each figure that plots.py packs. Its options:
//   isRecord  x is time, and all such plots zoom together
//   fromZero  the y axis includes 0
//   band      two values of y, shaded between
//   ticks     the labels of x = 0, 1, ...
//   isLog     x is logarithmic
const records = [];

function unpack({ size, bytes }) {
  return new (size === 8 ? Float64Array : Float32Array)(decode(bytes));
}

function addTo(parent, name, text = "") {
  return parent.appendChild(Object.assign(document.createElement(name), { textContent: text }));
}

// Users' text goes in as text here, and never to dygraphs, which would take it for HTML.
function makeKey(figure, series) {
  return series.map(({ label, color, linestyle }) => {
    const entry = addTo(figure.querySelector(".key"), "span");
    const dashes = { "-": "solid", ":": "dotted" }[linestyle ?? "-"] ?? "dashed";
    if (label) addTo(entry, "i").style.borderTop = `2px ${dashes} ${color}`;
    addTo(entry, "span", label);
    return addTo(entry, "output");
  });
}

function lineOptions({ color, linestyle, markers, doubted }) {
  return {
    color,
    strokeWidth: linestyle === "none" ? 0 : 1.4,
    strokePattern: { "--": [6, 4], ":": [2, 3], "-.": [7, 3, 2, 3] }[linestyle] ?? null,
    drawPoints: Boolean(markers) || doubted.includes(true),
    drawPointCallback(graph, name, pen, x, y, colour, size, row) {
      pen.beginPath();
      pen.setLineDash([]);
      pen.arc(x, y, doubted[row] ? 3.5 : markers ? 2.5 : 1, 0, 2 * Math.PI);
      Object.assign(pen, { fillStyle: doubted[row] ? "white" : colour, strokeStyle: colour, lineWidth: 1.2 });
      pen.fill();
      pen.stroke();
    },
  };
}

// Enough digits to tell neighbouring ticks apart.
function tickText(value, [low, high]) {
  if (Math.abs(value) < 1e-9 * (high - low)) return "0";
  return numberText(value, Math.min(12, 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(value) / (high - low))))));
}

let isZooming = false;
function zoomTo(range) {
  if (isZooming) return;
  isZooming = true;
  for (const graph of records)
    if (String(graph.xAxisRange()) !== String(range)) graph.updateOptions({ dateWindow: range });
  isZooming = false;
}

function drawPlot(figure) {
  const plot = JSON.parse(figure.querySelector("script").textContent);
  const [x, curves] = [unpack(plot.x), plot.series.map(({ y }) => unpack(y))];
  const values = makeKey(figure, plot.series);
  if (x.length === 0) return;
  const place = figure.querySelector(".abscissa output");
  const names = curves.map((_, i) => `s${i}`);
  const asHtml = (text) => addTo(document.createElement("p"), "span", text).innerHTML;
  const xAxis = {
    pixelsPerLabel: 45,
    logscale: Boolean(plot.isLog),
    axisLabelFormatter: (value) => numberText(value, 7),
  };
  if (plot.ticks) {
    xAxis.ticker = () => plot.ticks.map((text, v) => ({ v, label: asHtml(text) }));
    xAxis.axisLabelWidth = 90;
  }

  // A finger scrolls the page, and a tap reads the values. The buttons zoom.
  const { mousedown, dblclick, willDestroyContextMyself } = Dygraph.defaultInteractionModel;
  const graph = new Dygraph(
    figure.querySelector(".graph"),
    Array.from(x, (value, row) => [value, ...curves.map((curve) => curve[row])]),
    {
      labels: ["x", ...names],
      series: Object.fromEntries(names.map((name, i) => [name, lineOptions(plot.series[i])])),
      interactionModel: { mousedown, dblclick, willDestroyContextMyself },
      legend: "never",
      includeZero: Boolean(plot.fromZero),
      xRangePad: plot.ticks ? 40 : plot.series[0].markers ? 12 : 0,
      yRangePad: 6,
      rightGap: 10,
      gridLineColor: "#d5dde3",
      axisLineColor: "#9aa7b1",
      axisLabelFontSize: 12,
      axes: {
        x: xAxis,
        y: {
          axisLabelWidth: 54,
          pixelsPerLabel: 28,
          axisLabelFormatter: (value, _, __, self) => tickText(value, self.yAxisRange()),
        },
      },
      underlayCallback(pen, area, self) {
        if (!plot.band) return;
        const [bottom, top] = plot.band.map((y) => self.toDomYCoord(y));
        pen.fillStyle = "#1668a626";
        pen.fillRect(area.x, Math.max(top, area.y), area.w, Math.min(bottom, area.y + area.h) - Math.max(top, area.y));
      },
      highlightCallback(event, at, points, row) {
        place.value = `: ${plot.ticks ? plot.ticks[row] : numberText(x[row], 6)}`;
        curves.forEach((curve, i) => {
          values[i].value = numberText(curve[row], 4) + (plot.series[i].doubted[row] ? "?" : "");
        });
      },
      unhighlightCallback: () => [place, ...values].forEach((output) => (output.value = "")),
      drawCallback: (self, isFirst) => plot.isRecord && !isFirst && zoomTo(self.xAxisRange()),
    });
  figure.graph = graph;
  if (plot.isRecord) records.push(graph);
}

function zoomBy(action) {
  const [first, last] = records[0].xAxisExtremes();
  const [low, high] = records[0].xAxisRange();
  const factor = { in: 0.4, out: 2.5, all: Infinity }[action] ?? 1;
  const length = Math.min(last - first, factor * (high - low));
  const start = (low + high - length) / 2 + ({ earlier: -0.7, later: 0.7 }[action] ?? 0) * length;
  const begin = Math.max(first, Math.min(last - length, start));
  zoomTo([begin, begin + length]);
}

document.querySelectorAll(".plot").forEach(drawPlot);
for (const button of document.querySelectorAll("[data-zoom]"))
  button.onclick = () => records.length && zoomBy(button.dataset.zoom);
