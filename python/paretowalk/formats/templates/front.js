// The page of a front. A user's text enters it only as text nodes, or escaped for Plotly.
"use strict";

const COLOURS = { within: "#0072b2", outside: "#cfd4da", compared: ["#d55e00", "#009e73"] };
const ARRAYS = { "<i1": Int8Array, "<i2": Int16Array, "<i4": Int32Array, "<f8": Float64Array };
// Beyond this many marks, SVG is slow and the plot uses WebGL.
const MOST_SVG_MARKS = 3000;
// More lines than this would be slow to draw, and would show nothing but ink.
const MOST_LINES = 1000;
const MOST_LISTED = 100;
const MOST_ENTRIES_SHOWN = 2000;
const SLIDER_STEPS = 1000;

const byId = (id) => document.getElementById(id);
const range = (count) => Array.from({ length: count }, (_, at) => at);

/** At most `most` of the rows, evenly spread from the first to the last. */
function spread(rows, most) {
  return rows.length <= most ? rows : range(most).map((at) => rows[Math.round((at * (rows.length - 1)) / (most - 1))]);
}

const front = JSON.parse(byId("front").textContent);
const [pointCount, size] = front.shape;
const naming = front.naming;
const exact = front.objectives.map((column) => (column ? column.split(" ") : []));
const objectives = front.names.map((name, at) => {
  const values = Float64Array.from(exact[at], Number);
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const isMaximised = front.maximise[at];
  const [best, worst] = isMaximised ? [high, low] : [low, high];
  return { name, values, isMaximised, best, worst, limit: worst, isWhole: values.every(Number.isInteger) };
});
const isParallel = objectives.length > 3 || objectives.length === 1;

let solutions;
let within = range(pointCount);
let compared = [];

// Text

const numberFormat = new Intl.NumberFormat("en", { maximumSignificantDigits: 7 });
const shown = (value) => (Number.isInteger(value) ? value.toLocaleString("en") : numberFormat.format(value));
const forPlotly = (text) => text.replace(/[&<>%]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const direction = (objective) => (objective.isMaximised ? "higher is better" : "lower is better");
const variableName = (at) => (naming.variables ? naming.variables[at] : `x${at}`);
const entry = (row, at) => solutions[row * size + at];
const valueName = (value) => (naming.values ? naming.values[value - naming.first_value] : String(value));

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function tableRow(tag, cells, properties = {}) {
  return element("tr", properties, ...cells.map((cell) => element(tag, {}, cell)));
}

// The plot

function hasWebGL() {
  return Boolean(document.createElement("canvas").getContext("webgl"));
}

const markCount = isParallel ? Math.min(pointCount, MOST_LINES) * objectives.length : pointCount;
const traceType = markCount > MOST_SVG_MARKS && hasWebGL() ? "scattergl" : "scatter";
const markSize = pointCount > 1000 ? 4 : 8;

function height(objective, row) {
  return (objective.values[row] - objective.worst) / (objective.best - objective.worst || 1);
}

/** One trace for many rows. In parallel coordinates, a gap parts each line from the next. */
function trace(rows, colour, emphasis = 1) {
  const common = { type: traceType, hoverinfo: "none", marker: { color: colour, size: markSize * emphasis } };
  if (!isParallel) {
    const [x, y] = objectives.slice(0, 2).map((objective) => rows.map((row) => objective.values[row]));
    return { ...common, mode: "markers", x, y, meta: { rows, marksPerRow: 1 } };
  }
  const x = rows.flatMap(() => [...objectives.keys(), NaN]);
  const y = rows.flatMap((row) => [...objectives.map((objective) => height(objective, row)), NaN]);
  const opacity = emphasis > 1 ? 1 : Math.max(0.04, Math.min(0.8, 6 / Math.sqrt(rows.length)));
  const line = { color: colour, width: emphasis > 1 ? 3 : 1 };
  return { ...common, mode: "lines+markers", x, y, line, opacity, meta: { rows, marksPerRow: objectives.length + 1 } };
}

function traces() {
  const isWithin = new Set(within);
  const most = isParallel ? MOST_LINES : Infinity;
  const outside = trace(spread(range(pointCount).filter((row) => !isWithin.has(row)), most / 4), COLOURS.outside);
  const inside = trace(spread(within, most), COLOURS.within);
  if (objectives.length === 3) {
    const third = objectives[2];
    Object.assign(inside.marker, {
      color: within.map((row) => third.values[row]),
      cmin: Math.min(third.best, third.worst),
      cmax: Math.max(third.best, third.worst),
      colorscale: "Viridis",
      colorbar: { thickness: 12, title: { text: axisTitle(third), side: "right" } },
    });
  }
  const marked = compared.map((row, at) => trace([row], COLOURS.compared[at], isParallel ? 1.5 : 15 / markSize));
  return [{ ...outside, hoverinfo: "skip" }, inside, ...marked];
}

const axisTitle = (objective) => `${forPlotly(objective.name)} (${direction(objective)})`;

function layout() {
  const common = { showlegend: false, hovermode: "closest", uirevision: "kept", margin: { l: 70, r: 20, t: 25, b: 55 } };
  if (!isParallel) {
    const [xaxis, yaxis] = objectives.map((each) => ({ title: { text: axisTitle(each) }, automargin: true, zeroline: false }));
    return { ...common, xaxis, yaxis };
  }
  const ends = objectives.flatMap((objective, x) => [
    { x, y: 1, yshift: 14, text: shown(objective.best), bgcolor: "#fff", showarrow: false },
    { x, y: 0, yshift: -14, text: shown(objective.worst), bgcolor: "#fff", showarrow: false },
  ]);
  const ticktext = objectives.map((objective) => forPlotly(objective.name));
  return {
    ...common,
    annotations: pointCount ? ends : [],
    xaxis: { tickvals: [...objectives.keys()], ticktext, automargin: true, zeroline: false, gridcolor: "#888" },
    yaxis: { tickvals: [0, 1], ticktext: ["worst", "best"], range: [-0.1, 1.1], showgrid: false, zeroline: false },
  };
}

const draw = () => Plotly.react("plot", traces(), layout(), { responsive: true, displayModeBar: false });

function rowAt(event) {
  const { data, pointIndex } = event.points[0];
  return data.meta.rows[Math.floor(pointIndex / data.meta.marksPerRow)];
}

function listenToPlot() {
  const plot = byId("plot");
  plot.on("plotly_click", (event) => compare(rowAt(event)));
  plot.on("plotly_hover", (event) => {
    const row = rowAt(event);
    const values = objectives.map((objective) => `${objective.name}: ${shown(objective.values[row])}`);
    plot.title = [`Plan ${row}`, ...values].join("\n");
  });
  plot.on("plotly_unhover", () => plot.removeAttribute("title"));
}

// Limits

function addLimit(objective, at) {
  const name = `${objective.name}: at ${objective.isMaximised ? "least" : "most"}`;
  const slider = element("input", { type: "range", min: 0, max: SLIDER_STEPS, ariaLabel: name });
  const box = element("input", { type: "number", step: "any", id: `limit-${at}` });
  const [low, high] = [objective.best, objective.worst].sort((a, b) => a - b);
  const rounded = (value) => (objective.isWhole ? Math.round(value) : Number(value.toPrecision(7)));
  objective.show = () => {
    box.value = pointCount ? rounded(objective.limit) : "";
    slider.value = (SLIDER_STEPS * (objective.limit - low)) / (high - low || 1);
  };
  slider.oninput = () => {
    const value = low + ((high - low) * slider.value) / SLIDER_STEPS;
    objective.limit = { 0: low, [SLIDER_STEPS]: high }[slider.value] ?? rounded(value);
    box.value = rounded(objective.limit);
    applyLimitsSoon();
  };
  box.oninput = () => {
    objective.limit = Number.isNaN(box.valueAsNumber) ? objective.worst : box.valueAsNumber;
    slider.value = (SLIDER_STEPS * (objective.limit - low)) / (high - low || 1);
    applyLimitsSoon();
  };
  objective.show();
  byId("limits").append(element("label", { htmlFor: box.id }, name), slider, box);
}

let pendingFrame = 0;

/** A dragged slider reports faster than a large front is drawn. */
function applyLimitsSoon() {
  cancelAnimationFrame(pendingFrame);
  pendingFrame = requestAnimationFrame(applyLimits);
}

function applyLimits() {
  const passes = (row) =>
    objectives.every(({ values, limit, isMaximised }) => (isMaximised ? values[row] >= limit : values[row] <= limit));
  within = range(pointCount).filter(passes);
  const drawn = isParallel && within.length > MOST_LINES ? ` (${shown(MOST_LINES)} drawn)` : "";
  byId("count").textContent = `${shown(within.length)} of ${shown(pointCount)} plans${drawn}`;
  byId("download-shown").disabled = !within.length;
  showList();
  return draw();
}

function showList() {
  const listed = spread(within, MOST_LISTED);
  const rows = listed.map((row) =>
    tableRow("td", [String(row), ...objectives.map((objective) => shown(objective.values[row]))], {
      className: ["first", "second"][compared.indexOf(row)] ?? "",
      tabIndex: 0,
      onclick: () => compare(row),
      onkeydown: (event) => event.key === "Enter" && compare(row),
    }),
  );
  byId("list").replaceChildren(
    element("caption", {}, listed.length < within.length ? `${listed.length} of them, evenly spread.` : ""),
    element("thead", {}, tableRow("th", ["plan", ...front.names])),
    element("tbody", {}, ...rows),
  );
}

// Two plans side by side

/** The first plan stays while others are tried beside it. A second click drops a plan. */
function compare(row) {
  compared = compared.includes(row) ? compared.filter((each) => each !== row) : [...compared.slice(0, 1), row];
  showComparison();
}

function objectiveRow(objective) {
  const [first, second] = compared.map((row) => objective.values[row]);
  const cells = [objective.name, shown(first)];
  if (second !== undefined) {
    const change = second - first;
    const verdict = change > 0 === objective.isMaximised ? "better" : "worse";
    cells.push(change ? `${shown(second)} (${shown(Math.abs(change))} ${verdict})` : shown(second));
  }
  return tableRow("td", cells);
}

function entryRows() {
  const differs = (at) => compared.some((row) => entry(row, at) !== entry(compared[0], at));
  const isOfInterest = (at) =>
    byId("only-differences").checked && compared.length > 1
      ? differs(at)
      : !naming.is_choice || compared.some((row) => entry(row, at));
  const spelt = (value) => (naming.is_choice ? ["no", "yes"][value] : valueName(value));
  return range(size).filter(isOfInterest).map((at) => ({
    cells: [variableName(at), ...compared.map((row) => spelt(entry(row, at)))],
    className: differs(at) ? "differs" : "",
  }));
}

function showComparison() {
  byId("hint").hidden = compared.length > 0;
  byId("comparison-actions").hidden = !compared.length;
  byId("plans").replaceChildren();
  if (compared.length) {
    const entries = entryRows();
    const [variable, value] = naming.headings;
    byId("plans").append(
      element("caption", {}, entries.length > MOST_ENTRIES_SHOWN ? "The download has the rest." : ""),
      element("thead", {}, tableRow("th", ["", ...compared.map((row) => `Plan ${row}`)])),
      element(
        "tbody",
        {},
        ...objectives.map(objectiveRow),
        size ? tableRow("th", [variable, ...compared.map(() => value)]) : "",
        ...entries.slice(0, MOST_ENTRIES_SHOWN).map(({ cells, className }) => tableRow("td", cells, { className })),
      ),
    );
  }
  showList();
  draw();
}

// Downloads, in the layout of a saved CSV file

function csvCell(text) {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;#\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function download(rows) {
  const genes = range(size).map((at) => `x${at}`);
  const isNamed = naming.values || naming.variables?.some((name, at) => name !== genes[at]);
  const header = [...front.names, ...genes, ...(isNamed ? naming.variables : [])];
  if (front.maximise.includes(true)) {
    header.push(`directions: ${front.maximise.map((flag) => (flag ? "max" : "min")).join(" ")}`);
  }
  const values = naming.values?.map(csvCell);
  const lines = rows.map((row) => {
    const solution = Array.from(solutions.subarray(row * size, (row + 1) * size));
    const spelt = values ? solution.map((value) => values[value - naming.first_value]) : solution;
    return `${[...exact.map((column) => column[row]), ...solution, ...(isNamed ? spelt : [])].join(",")}\n`;
  });
  // The mark tells a spreadsheet that the names are in UTF-8.
  const file = new Blob([`\ufeff${header.map(csvCell).join(",")}\n`, ...lines], { type: "text/csv" });
  element("a", { href: URL.createObjectURL(file), download: "plans.csv" }).click();
}

async function unpackSolutions() {
  const text = atob(front.solutions);
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new ARRAYS[front.entry_type](await new Response(stream).arrayBuffer());
}

async function start() {
  solutions = await unpackSolutions();
  objectives.forEach(addLimit);
  byId("limits").onsubmit = (event) => event.preventDefault();
  byId("reset").onclick = () => {
    for (const objective of objectives) {
      objective.limit = objective.worst;
      objective.show();
    }
    applyLimits();
  };
  byId("clear").onclick = () => {
    compared = [];
    showComparison();
  };
  byId("only-differences").onchange = showComparison;
  byId("download-shown").onclick = () => download(within);
  byId("download-compared").onclick = () => download(compared);
  await applyLimits();
  listenToPlot();
  document.body.dataset.ready = "true";
}

start();
