// The calculation to file: inputs, figures, the typeset steps with their numbers, criteria and charts.

import { formatNumber, language, siteUrl, t } from "../i18n.js";
import { drawChart } from "./chart.js";
import { holds, known } from "./operations.js";
import { h, render, reveal, subscripts } from "./render.js";
import { branchOf } from "./selection.js";
import { DIGITS, TONES, amount, errataLinks, errataOf, marginText, reasonText, symbol } from "./words.js";

const part = (id) => document.getElementById(id);
const pair = (term, ...value) => h("div", {}, h("dt", {}, term), h("dd", {}, value));
const named = (quantity) => [t(quantity.label), " ", symbol(quantity)];
const lines = new Map([...part("steps").children].map((line) => [line.dataset.line, line]));
const today = new Date().toLocaleDateString(language, { dateStyle: "long" });

function inputRows(method, sizing) {
  return method.inputs.map(({ type, name, symbol: key, unit }) => {
    const value = sizing.inputs[name];
    if (value === undefined || value === false) return null;
    if (type === "number") return pair(named(method.quantities[key]), amount(value, unit, 6));
    return pair(t(`sizing.input.${name}`), t(type === "flag" ? "calculator.form.yes" : `sizing.option.${value}`));
  });
}

function figureRows({ unit, procedure }) {
  return procedure.readings.filter((key) => key in unit.values).map((key) => {
    const quantity = procedure.quantities[key];
    const mark = unit.marks[key];
    const status = mark && t(`status.${mark.status}`);
    const explained = mark?.errata.length ? h("a", { href: siteUrl(mark.errata[0].path) }, status) : status;
    return pair([named(quantity), mark && h("small", {}, " (", explained, ")")], amount(unit.values[key], quantity.unit));
  });
}

function showSteps(method, candidate, values, data) {
  const { quantities } = candidate?.procedure ?? method;
  const visible = new Set();
  for (const [prefix, steps] of [["", method.steps], [candidate?.procedure.name, candidate?.procedure.steps ?? []]]) {
    for (const step of steps.filter(({ symbol: key, shown }) => known(values[key]) && holds(shown, values))) {
      const line = lines.get(`${prefix}/${step.symbol}/${branchOf(step, values)}`);
      visible.add(line);
      for (const slot of line.querySelectorAll("[data-symbol]")) {
        const number = formatNumber(values[slot.dataset.symbol], DIGITS);
        // Brackets keep a sign or a power of ten apart from the operators around it.
        render(slot, /[−·]/.test(number) ? `(${number})` : number);
      }
      render(line.querySelector(".calc-answer"), amount(values[step.symbol], quantities[step.symbol].unit));
      render(line.querySelector(".calc-errata"), errataLinks(errataOf(step, candidate, data)));
    }
  }
  for (const line of lines.values()) reveal(line, visible.has(line));
}

function criterionRow(candidate, judgement, data) {
  const { criterion, state, reason } = judgement;
  const side = (key) => {
    const quantity = candidate.procedure.quantities[key];
    const value = candidate.values[key];
    return h("span", {}, symbol(quantity), " = ", known(value) ? amount(value, quantity.unit) : "?");
  };
  const relation = reason !== criterion.name ? ["≤", "<"] : [">", "≥"];
  const links = errataLinks(errataOf(criterion, candidate, data));
  return h(
    "li",
    {},
    h("strong", {}, t(`sizing.criterion.${criterion.name}`)),
    h(
      "span",
      { class: "calc-comparison" },
      side(criterion.demand),
      Number.isNaN(judgement.margin) ? " ; " : ` ${relation[Number(criterion.strict)]} `,
      side(criterion.limit),
      h("span", { class: "calc-errata" }, links),
    ),
    h("span", { class: `badge badge--${TONES[state]}` }, marginText(judgement, t(`calculator.state.${state}`))),
    reason && h("p", { class: "muted" }, subscripts(reasonText(candidate, judgement))),
  );
}

function showList(id, items) {
  render(part(id), items.map((item) => h("li", {}, item)));
  reveal(part(id).parentElement, items.length > 0);
}

export function showSheet(method, sizing, candidate, notes, data) {
  reveal(part("sheet"), sizing.usable);
  if (!sizing.usable) return;
  render(part("sheet-inputs"), inputRows(method, sizing));
  showSteps(method, candidate, (candidate ?? sizing).values, data);
  showList("sheet-notes", notes);
  const link = ({ path, code }) => h("a", { href: siteUrl(path), class: "code" }, code);
  const accessories = candidate ? data.catalogues[candidate.unit.catalogue].accessories : [];
  showList("sheet-accessories", accessories.map((accessory) => [link(accessory), ` ${accessory.name}`]));
  for (const section of document.querySelectorAll("[data-for-unit]")) reveal(section, candidate);
  reveal(part("sheet-unit"), candidate);
  if (!candidate) return;

  const { unit, procedure, criteria } = candidate;
  const how = subscripts(t(`calculator.procedure.${procedure.name}`));
  render(part("sheet-unit"), link(unit), ` · ${data.catalogues[unit.catalogue].name} · `, how);
  render(part("sheet-figures"), figureRows(candidate));
  render(part("sheet-criteria"), criteria.map((judgement) => criterionRow(candidate, judgement, data)));
  render(part("charts"), procedure.charts.map((chart) => drawChart(chart, method, candidate)));
}

/** The day and the address, by which a printed calculation can be opened again. */
export function stampSheet() {
  render(part("stamp"), `· ${today} `, h("span", { class: "calc-address" }, location.href));
}
