// A calculator page: reads the form, sizes, and shows the result after every key.

import { inputsInAddress, isProduct, keepInAddress, parameters } from "./calculator/address.js";
import { CandidateList } from "./calculator/candidates.js";
import { DutyForm } from "./calculator/form.js";
import { inertiaText, linkInertia } from "./calculator/inertia.js";
import { reveal } from "./calculator/render.js";
import { nearest, size } from "./calculator/selection.js";
import { showSheet, stampSheet } from "./calculator/sheet.js";
import { showSummary } from "./calculator/summary.js";
import { remarks, typed } from "./calculator/words.js";
import { pageData, t } from "./i18n.js";

const data = pageData("calculator");
const { default: method } = await import(`./calculator/methods/${data.method}.js`);
const part = (id) => document.getElementById(id);

const form = new DutyForm(method);
const list = method.offers.length ? new CandidateList(data, choose) : null;
let product = parameters().get("product");
let sizing;

function recalculate() {
  const given = form.read();
  sizing = size(method, data, given);
  const chosen = sizing.candidates.find(({ unit }) => isProduct(unit, product));
  const shown = chosen ?? nearest(sizing.candidates);
  const said = sizing.usable ? remarks(method, sizing, shown, data) : [];
  const [warnings, notes] = [true, false].map((kind) => said.filter((r) => r.warning === kind).map((r) => r.content));
  if (list && product && !chosen && sizing.usable) warnings.unshift(t("calculator.result.not_a_candidate"));

  form.annotate(sizing, given);
  showSummary(method, sizing, shown, chosen, warnings, data);
  list?.show(sizing.candidates, shown);
  showSheet(method, sizing, shown, notes, data);
  reveal(part("actions"), sizing.usable);
  if (list) reveal(part("clear-choice"), product);
  keepInAddress(method, given, product);
  linkInertia(method, sizing);
  stampSheet();
}

function choose(key) {
  product = key;
  recalculate();
  if (!key) return;
  part("sheet-title").focus({ preventScroll: true });
  part("sheet").scrollIntoView();
}

function loadPreset(index, settings = {}) {
  const local = Object.entries(data.presets[index] ?? {}).map(([name, value]) => [name, value === true || typed(value)]);
  form.write({ ...Object.fromEntries(local), ...settings });
  part("preset").value = index;
}

/** Without inputs in the address, the page opens with an example to which the named product is a candidate. */
function start() {
  const given = inputsInAddress(method);
  const offer = method.offers.find((_, index) => data.offers[index].some((unit) => isProduct(unit, product)));
  const needed = Object.entries(offer?.settings ?? {}).map(([name, allowed]) => [name, allowed[0]]);
  const settings = { ...Object.fromEntries(needed), ...given };
  if (method.inputs.some(({ type, name }) => type === "number" && name in given)) {
    form.write(settings);
    part("preset").value = "";
  } else {
    const suits = (preset) => Object.entries(settings).every(([name, value]) => (preset[name] ?? value) === value);
    loadPreset(Math.max(data.presets.findIndex(suits), 0), settings);
  }
  recalculate();
}

part("duty").addEventListener("submit", (event) => event.preventDefault());
part("duty").addEventListener("input", ({ target }) => {
  if (target.id === "preset") loadPreset(target.value);
  else part("preset").value = "";
  recalculate();
});
part("print").addEventListener("click", () => print());
part("clear-choice")?.addEventListener("click", () => choose(null));
part("add-part")?.addEventListener("click", () => {
  form.write({ shape: sizing.inputs.shape, other_inertia: inertiaText(sizing) });
  part("preset").value = "";
  recalculate();
  part("shape").focus();
});
start();
