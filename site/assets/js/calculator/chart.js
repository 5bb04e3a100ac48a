// Draws a declared chart. Its curves are the method's own steps, evaluated again along one axis.

import { formatNumber, formatUnit, t } from "../i18n.js";
import { known } from "./operations.js";
import { h } from "./render.js";
import { runSteps } from "./selection.js";
import { amount, symbol } from "./words.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [340, 200, 52, 314, 22, 162];
const SAMPLES = 48;

/** Round ticks that enclose the values, and where a value lies between the pixels `from` and `to`. */
function axis(values, logarithmic, from, to, clearance = 1) {
  const scale = logarithmic ? Math.log10 : (value) => value;
  const low = logarithmic ? scale(Math.min(...values) / clearance) : 0;
  const high = scale(Math.max(...values));
  const rough = (high - low || 1) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = logarithmic ? Math.ceil(rough) : [1, 2, 5, 10].find((size) => size * decade >= rough) * decade;
  const first = Math.floor(low / step);
  const last = Math.max(Math.ceil(high / step - 1e-9), first + 1);
  const marks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  return {
    ticks: marks.map((mark) => (logarithmic ? 10 ** mark : mark)),
    place: (value) => (from + ((to - from) * (scale(value) / step - first)) / (last - first)).toFixed(1),
  };
}

function sample(chart, method, { procedure, values }) {
  const [start, end] = [chart.start(values), chart.end(values)];
  const steps = [...method.steps, ...procedure.steps];
  const along = (share) => (chart.logarithmic ? start * (end / start) ** share : start + (end - start) * share);
  const places = Array.from({ length: SAMPLES + 1 }, (_, index) => along(index / SAMPLES));
  const swept = { ...values };
  const series = [...chart.curves, ...chart.limits].map((key) => ({ key, limit: chart.limits.includes(key), points: [] }));
  for (const x of places) {
    for (const key of chart.sweep) swept[key] = x;
    runSteps(steps, swept, chart.sweep);
    for (const { key, points } of series) points.push([x, swept[key]]);
  }
  // Without a tolerance, the curves for the highest and the lowest tension are one.
  const repeats = (line, index) => !line.limit && series.slice(0, index).some((other) => `${other.points}` === `${line.points}`);
  return series.filter((line, index) => !repeats(line, index));
}

function frame(x, y, xLabel, yLabel) {
  const label = (text, attributes) => h("text", attributes, text);
  const grid = [
    ...x.ticks.map((tick) => `M${x.place(tick)} ${TOP}V${BOTTOM}`),
    ...y.ticks.map((tick) => `M${LEFT} ${y.place(tick)}H${RIGHT}`),
  ];
  return [
    h("path", { class: "calc-grid", d: grid.join("") }),
    x.ticks.map((tick) => label(formatNumber(tick, 3), { x: x.place(tick), y: BOTTOM + 15, "text-anchor": "middle" })),
    y.ticks.map((tick) => label(formatNumber(tick, 3), { x: LEFT - 5, y: y.place(tick), dy: 4, "text-anchor": "end" })),
    label(xLabel, { x: RIGHT, y: HEIGHT - 5, "text-anchor": "end" }),
    label(yLabel, { x: LEFT - 5, y: 11, "text-anchor": "end" }),
  ];
}

/** A figure with its legend, or null where there is nothing to draw. */
export function drawChart(chart, method, candidate) {
  const { values, procedure: { quantities } } = candidate;
  const drawable = (point) => point.every((value) => known(value) && (value > 0 || !chart.logarithmic));
  const series = sample(chart, method, candidate)
    .map((line) => ({ ...line, points: line.points.filter(drawable) }))
    .filter(({ points }) => points.length > 1);
  if (series.length === 0) return null;
  const duty = chart.points.map((keys) => keys.map((key) => values[key])).filter(drawable);
  const everything = [...series.flatMap(({ points }) => points), ...duty];
  const x = axis(everything.map(([across]) => across), chart.logarithmic, LEFT, RIGHT);
  const y = axis(everything.map(([, up]) => up), chart.logarithmic, BOTTOM, TOP, 1.5);

  const xUnit = quantities[chart.sweep[0]].unit;
  const yUnit = quantities[series[0].key].unit;
  const title = t(`calculator.chart.${chart.name}`);
  const points = duty.map(([across, up]) => t("calculator.chart.point", { x: amount(across, xUnit), y: amount(up, yUnit) }));
  const style = ({ limit }, index) => `calc-series calc-series--${index + 1}${limit ? " calc-series--limit" : ""}`;
  const path = (line) => `M${line.points.map(([across, up]) => `${x.place(across)} ${y.place(up)}`).join("L")}`;
  const legend = (line, index) =>
    h("li", {}, h("span", { class: style(line, index) }), t(quantities[line.key].label), " ", symbol(quantities[line.key]));
  return h(
    "figure",
    {},
    h("figcaption", {}, title),
    h(
      "svg",
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": [title, ...points].join("; ") },
      frame(x, y, formatUnit(xUnit), formatUnit(yUnit)),
      series.map((line, index) => h("path", { class: style(line, index), d: path(line) })),
      duty.map(([across, up]) => h("circle", { cx: x.place(across), cy: y.place(up), r: 4.5 })),
    ),
    h(
      "ul",
      { class: "calc-legend" },
      chart.limits.length > 0 && series.map(legend),
      points.length > 0 && h("li", {}, h("span", { class: "calc-dot" }), t("calculator.chart.duty", { points: points.join(" · ") })),
    ),
  );
}
