// Reads what follows the type code in an order, and checks it against the product.

import { plainNumber } from "./orders.js";
import { NOT_WORD, WORD } from "./spelling.js";

const ITEM = new RegExp(
  `(?<fit>[HJKG]S?[0-9]{1,2}(?!${WORD}))` +
    "|(?<diameter>(?:Ø|D(?:IA)?\\.?)[ =]*)?(?<number>[0-9]{1,6}(?:[.,][0-9]{1,2}(?![0-9]))?) ?" +
    "(?<unit>VOLTS?|V ?DC|V ?CC|V|N[ .·]?M|MM)?(?![A-FI-Z0-9])" +
    `|(?<filler>[DC]C(?!${WORD})|Ø|${NOT_WORD})` +
    `|(?<other>${WORD}+)`,
  "gu",
);
const UNITS = { V: "V", N: "N.m", M: "mm" };

export const problem = (reason, field, typed, allowed = []) => ({ reason, field, typed, allowed });

function unitOf(item, text) {
  if (item.groups.unit) return UNITS[item.groups.unit[0]];
  return item.groups.diameter || /^ ?(?:Ø(?! ?[0-9])|H[0-9])/.test(text.slice(item.index + item[0].length)) ? "mm" : null;
}

/** A number with a unit goes to the next variant in that unit; a bare one to the next variant of any. */
export function readVariants(rest, product, applying) {
  // Whoever sets the first comma so means none as a decimal mark.
  const text = /^,[0-9]/.test(rest) ? rest.replaceAll(",", " ") : rest;
  const values = {};
  const errors = [];
  const items = [...text.matchAll(ITEM)].filter(({ groups }) => groups.number || groups.other);
  const units = items.map((item) => unitOf(item, text));
  const isSpokenFor = ({ unit }) => units.filter((u) => u === unit).length >= applying.filter((v) => v.unit === unit).length;
  let position = 0;
  items.forEach((item, index) => {
    // A bare number leaves room for the figures that name their unit.
    const fitting = units[index] ? applying.filter((v) => v.unit === units[index]) : applying.slice(position).filter((v) => !isSpokenFor(v));
    const free = fitting.filter((variant) => !(variant.name in values));
    if (item.groups.other || !free.length) {
      errors.push(problem("unexpected-text", "variants", item[0].trim(), applying.map(({ name }) => name)));
    } else {
      const value = Number(item.groups.number.replace(",", "."));
      const isStandard = ({ name }) => product.limits[name].standard.includes(value);
      // `24` alone is the voltage, though a torque would come first; two bores go by their order.
      const variant = free.find((v, i) => isStandard(v) && (i === 0 || ![free[0].unit, "mm"].includes(v.unit))) ?? free[0];
      values[variant.name] = value;
      position = applying.indexOf(variant) + 1;
    }
  });
  return { values, errors };
}

/** The error or the warning, if any. */
export function judge(product, { name }, value) {
  const { standard, largest } = product.limits[name];
  const found = (reason, allowed) => problem(reason, name, plainNumber(value), allowed.map(plainNumber));
  if (value === 0) return { error: found("not-offered", standard) };
  if (largest !== null && value > largest) return { error: found("above-maximum", [largest]) };
  if (standard.length && !standard.includes(value) && value !== largest) return { warning: found("not-standard", standard) };
  return !standard.length && largest === null ? { warning: found("not-given", []) } : {};
}

/** The value itself if it can be ordered, else the closest that can. */
export function nearestValue(product, { name }, value) {
  const { standard, largest } = product.limits[name];
  return value === 0 ? (standard[0] ?? (largest || 1)) : Math.min(value, largest ?? Infinity);
}
