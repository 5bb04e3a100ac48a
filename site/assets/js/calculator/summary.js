// The verdict at the head of the results, with its warnings.

import { t } from "../i18n.js";
import { h, render, setAttribute, subscripts } from "./render.js";
import { amount, origin, reasons, verdictBadge } from "./words.js";

const headline = (caption, ...content) => [h("p", { class: "muted" }, caption), h("p", { class: "calc-headline" }, content)];

function verdict(method, sizing, shown, chosen, data) {
  if (!sizing.usable) {
    const inputs = Object.keys(sizing.problems).map((name) => t(`sizing.input.${name}`));
    return ["warn", h("p", {}, t("calculator.result.incomplete", { inputs: inputs.join(", ") }))];
  }
  if (method.offers.length === 0) {
    const { symbol } = method.steps.at(-1);
    const { label, unit } = method.quantities[symbol];
    return ["good", headline(t(label), amount(sizing.values[symbol], unit))];
  }
  if (!shown) return ["bad", h("p", {}, t("sizing.note.no_unit_fits"))];

  const passing = sizing.candidates.filter(({ passes }) => passes).length;
  const best = shown === sizing.candidates[0] ? "smallest" : "surest";
  const caption = t(`calculator.result.${chosen ? "chosen" : passing ? best : "nearest"}`);
  const count = t("calculator.result.count", { passing, all: sizing.candidates.length });
  const why = reasons(shown).join(" ");
  return [
    !shown.passes ? "bad" : shown.unknown.length ? "warn" : "good",
    headline(caption, h("span", { class: "code" }, shown.unit.code), " ", verdictBadge(shown)),
    h("p", {}, `${origin([shown.unit], data)}. ${count}`),
    why !== "" && h("p", { class: "no-print" }, subscripts(why)),
  ];
}

export function showSummary(method, sizing, shown, chosen, warnings, data) {
  const [tone, ...content] = verdict(method, sizing, shown, chosen, data);
  setAttribute(render(document.getElementById("summary"), content), "data-tone", tone);
  render(document.getElementById("warnings"), warnings.map((words) => h("p", { class: "note note--warn" }, words)));
}
