// The verdict at the head of the results, with its warnings.

import { el, fill, subscripts } from "../dom.js";
import { t } from "../i18n.js";
import { amount, origin, reasons, verdictBadge } from "./words.js";

const headline = (caption, ...content) => [el("p", { class: "muted" }, caption), el("p", { class: "calc-headline" }, content)];

function verdict(method, sizing, shown, chosen, data) {
  if (!sizing.usable) {
    const inputs = Object.keys(sizing.problems).map((name) => t(`sizing.input.${name}`));
    return ["warn", el("p", {}, t("calculator.result.incomplete", { inputs: inputs.join(", ") }))];
  }
  if (method.offers.length === 0) {
    const { symbol } = method.steps.at(-1);
    const { label, unit } = method.quantities[symbol];
    return ["good", headline(t(label), amount(sizing.values[symbol], unit))];
  }
  if (!shown) return ["bad", el("p", {}, t("sizing.note.no_unit_fits"))];

  const passing = sizing.candidates.filter(({ passes }) => passes).length;
  const caption = t(`calculator.result.${chosen ? "chosen" : passing ? "smallest" : "nearest"}`);
  const count = t("calculator.result.count", { passing, all: sizing.candidates.length });
  const why = reasons(shown).join(" ");
  return [
    !shown.passes ? "bad" : shown.unknown.length ? "warn" : "good",
    headline(caption, el("span", { class: "code" }, shown.unit.code), " ", verdictBadge(shown)),
    el("p", {}, `${origin(shown.unit, data)}. ${count}`),
    why !== "" && el("p", { class: "no-print" }, subscripts(why)),
  ];
}

export function showSummary(method, sizing, shown, chosen, warnings, data) {
  const [tone, ...content] = verdict(method, sizing, shown, chosen, data);
  fill(document.getElementById("summary"), content).dataset.tone = tone;
  fill(document.getElementById("warnings"), warnings.map((words) => el("p", { class: "note note--warn" }, words)));
}
