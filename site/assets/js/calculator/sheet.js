// The calculation to file: inputs, figures, the typeset steps with their numbers, criteria and charts.

import { el, fill, subscripts } from "../dom.js";
import { formatNumber, language, siteUrl, t } from "../i18n.js";
import { drawChart } from "./chart.js";
import { holds, known } from "./operations.js";
import { branchOf } from "./selection.js";
import { DIGITS, TONES, amount, errataLinks, errataOf, marginText, reasonText, symbol } from "./words.js";

const part = (id) => document.getElementById(id);
const pair = (term, ...value) => el("div", {}, el("dt", {}, term), el("dd", {}, value));
const named = (quantity) => [t(quantity.label), " ", symbol(quantity)];
const lines = new Map([...part("steps").children].map((line) => [line.dataset.line, line]));
const dateFormat = new Intl.DateTimeFormat(language, { dateStyle: "long" });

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
    const explained = mark?.errata.length ? el("a", { href: siteUrl(mark.errata[0].path) }, status) : status;
    return pair([named(quantity), mark && el("small", {}, " (", explained, ")")], amount(unit.values[key], quantity.unit));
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
        setText(slot, /[−·]/.test(number) ? `(${number})` : number);
      }
      setText(line.querySelector(".calc-answer"), amount(values[step.symbol], quantities[step.symbol].unit));
      fill(line.querySelector(".calc-errata"), errataLinks(errataOf(step, candidate, data)));
    }
  }
  for (const line of lines.values()) line.hidden = !visible.has(line);
}

/** Unchanged text is left alone, which spares the formula a new layout. */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function criterionRow(candidate, judgement, data) {
  const { criterion, state, reason } = judgement;
  const side = (key) => {
    const quantity = candidate.procedure.quantities[key];
    const value = candidate.values[key];
    return el("span", {}, symbol(quantity), " = ", known(value) ? amount(value, quantity.unit) : "?");
  };
  const relation = reason !== criterion.name ? ["≤", "<"] : [">", "≥"];
  const links = errataLinks(errataOf(criterion, candidate, data));
  return el(
    "li",
    {},
    el("strong", {}, t(`sizing.criterion.${criterion.name}`)),
    el(
      "span",
      { class: "calc-comparison" },
      side(criterion.demand),
      Number.isNaN(judgement.margin) ? " ; " : ` ${relation[Number(criterion.strict)]} `,
      side(criterion.limit),
      el("span", { class: "calc-errata" }, links),
    ),
    el("span", { class: `badge badge--${TONES[state]}` }, `${marginText(judgement)} ${t(`calculator.state.${state}`)}`),
    reason && el("p", { class: "muted" }, subscripts(reasonText(candidate, judgement))),
  );
}

function showList(id, items) {
  fill(part(id), items.map((item) => el("li", {}, item))).parentElement.hidden = items.length === 0;
}

export function showSheet(method, sizing, candidate, notes, data) {
  part("sheet").hidden = !sizing.usable;
  if (!sizing.usable) return;
  fill(part("sheet-inputs"), inputRows(method, sizing));
  showSteps(method, candidate, (candidate ?? sizing).values, data);
  showList("sheet-notes", notes);
  const link = ({ path, code }) => el("a", { href: siteUrl(path), class: "code" }, code);
  const accessories = candidate ? data.catalogues[candidate.unit.catalogue].accessories : [];
  showList("sheet-accessories", accessories.map((accessory) => [link(accessory), ` ${accessory.name}`]));
  for (const section of document.querySelectorAll("[data-for-unit]")) section.hidden = !candidate;
  part("sheet-unit").hidden = !candidate;
  if (!candidate) return;

  const { unit, procedure, criteria } = candidate;
  const how = subscripts(t(`calculator.procedure.${procedure.name}`));
  fill(part("sheet-unit"), link(unit), ` · ${data.catalogues[unit.catalogue].name} · `, how);
  fill(part("sheet-figures"), figureRows(candidate));
  fill(part("sheet-criteria"), criteria.map((judgement) => criterionRow(candidate, judgement, data)));
  fill(part("charts"), procedure.charts.map((chart) => drawChart(chart, method, candidate)));
}

/** The day and the address, by which a printed calculation can be opened again. */
export function stampSheet() {
  fill(part("stamp"), `· ${dateFormat.format(new Date())} `, el("span", { class: "calc-address" }, location.href));
}
