// The ranked list of candidates.

import { t } from "../i18n.js";
import { productKey } from "./address.js";
import { h, render, reveal, subscripts } from "./render.js";
import { TONES, amount, marginText, noteText, origin, reasons, verdictBadge } from "./words.js";

const ROWS_IN_VIEW = 4;

/** Units of one family with the same outcome, such as those that differ only in their armature, share a row. */
function rowsOf(candidates) {
  const rows = new Map();
  for (const candidate of candidates) {
    const { unit, values, criteria } = candidate;
    const outcome = criteria.map(({ reason, margin }) => [reason, margin]);
    const key = [unit.catalogue, unit.family, values.M_K, outcome].join();
    if (rows.has(key)) rows.get(key).push(candidate);
    else rows.set(key, [candidate]);
  }
  return [...rows.values()];
}

function chip(judgement) {
  const name = t(`sizing.criterion.${judgement.criterion.name}`);
  const title = t(`calculator.state.${judgement.state}`);
  return h("li", { class: `badge badge--${TONES[judgement.state]}`, title }, marginText(judgement, name));
}

function row(group, shown, data) {
  const [first] = group;
  const { values, procedure } = first;
  const button = (candidate) => {
    const state = { "data-product": productKey(candidate.unit), "aria-pressed": String(candidate === shown) };
    return h("button", { type: "button", class: "code", title: candidate.unit.options.join(", "), ...state }, candidate.unit.code);
  };
  const remedy = first.notes.filter(({ name }) => name === "ratio_range");
  const sentences = [...reasons(first), ...remedy.map((note) => noteText(note, procedure.quantities, values, data))];
  return h(
    "li",
    {},
    h("div", { class: "calc-units__codes" }, group.map(button), verdictBadge(first)),
    h("p", { class: "muted" }, "M_K" in values && `${amount(values.M_K, "N.m")} · `, origin(group.map(({ unit }) => unit), data)),
    h("ul", { class: "calc-margins" }, first.criteria.map(chip)),
    sentences.length > 0 && h("p", {}, subscripts(sentences.join(" "))),
  );
}

export class CandidateList {
  constructor(data, choose) {
    this.data = data;
    this.section = document.getElementById("candidates");
    this.section.addEventListener("click", ({ target }) => target.dataset.product && choose(target.dataset.product));
    this.noneFitted = false;
  }

  show(candidates, shown) {
    reveal(this.section, candidates.length > 0);
    const fitting = rowsOf(candidates.filter(({ passes }) => passes));
    const failing = rowsOf(candidates.filter(({ passes }) => !passes));
    const described = (rows) => rows.map((group) => row(group, shown, this.data));
    render(document.getElementById("fitting"), described(fitting.slice(0, ROWS_IN_VIEW)));
    for (const [id, rows] of [["larger", fitting.slice(ROWS_IN_VIEW)], ["failing", failing]]) {
      const details = document.getElementById(id);
      reveal(details, rows.length > 0);
      render(details.firstElementChild, t(`calculator.result.${id}`, { count: rows.flat().length }));
      render(details.lastElementChild, described(rows));
    }
    if (candidates.length === 0) return;
    // The reasons open by themselves once nothing fits, but the reader's own choice lasts until that changes.
    const noneFits = fitting.length === 0;
    if (noneFits !== this.noneFitted) document.getElementById("failing").open = noneFits;
    this.noneFitted = noneFits;
  }
}
