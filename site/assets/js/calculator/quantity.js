// Reads a number with an optional unit, by the patterns and tables of sizing/quantity.py.

import { AMBIGUOUS, FACTORS, INFINITE, JOINERS, LISTED, NOTATIONS, QUANTITY, SCRIPT_DIGITS, SMALLEST } from "./notation.js";

const tidy = (written) => written.trim().replace(/\s+/g, " ");
const refuse = (name, words = {}, limit = null) => ({ value: null, problem: { name, words, limit } });

/** The number and the unit of a quantity, both as text. */
export function splitQuantity(written) {
  const text = tidy(written);
  const unit = text.match(QUANTITY)?.[4] ?? "";
  return [text.slice(0, text.length - unit.length).trim(), unit];
}

export const looksAmbiguous = (digits) => digits.match(AMBIGUOUS) !== null;

function factorOf(written, unit) {
  if (written === "" || written === unit) return 1;
  const joined = written.toLowerCase().replace(new RegExp(JOINERS, "g"), "");
  const key = [...joined].map((character) => SCRIPT_DIGITS[character] ?? character).join("");
  return Object.hasOwn(FACTORS[unit], key) ? FACTORS[unit][key] : null;
}

function withDecimalPoint(digits) {
  const notation = NOTATIONS.find(([pattern]) => digits.match(pattern));
  return notation ? digits.replaceAll(notation[1], "").replace(",", ".") : null;
}

/** The value in the input's unit, or null and the problem. A value may come with a caution. */
export function readQuantity(entry, written) {
  const text = tidy(written);
  if (text === "") return refuse("empty");
  if (text.toLowerCase().match(INFINITE)) return refuse("infinite");
  const found = text.match(QUANTITY);
  if (!found || (found[1] === "±" && entry.unit !== "%")) return refuse("not_a_number");
  const [, sign, digits, exponent, unit] = found;
  const decimal = withDecimalPoint(digits.replace(/[ '’]/g, ""));
  if (decimal === null) return refuse("not_a_number");
  const factor = factorOf(unit, entry.unit);
  if (factor === null) {
    const units = LISTED[entry.unit].join(", ");
    return units ? refuse("wrong_unit", { units }) : refuse("no_unit");
  }
  const value = Number(`${decimal}e${exponent ?? 0}`) * factor * (sign === "-" || sign === "−" ? -1 : 1);

  let caution = null;
  if (exponent === undefined && value > 0 && looksAmbiguous(digits)) {
    const shorter = digits.replace(/[.,]?0+$/, "");
    const words = { written: digits, whole: digits.replace(/[.,]/, ""), decimal: shorter === digits ? `${digits}0` : shorter };
    if (1000 * value <= entry.usual) return refuse("ambiguous", words);
    caution = { name: "read_as_decimal", words, limit: null };
  }
  return outOfRange(entry, value) ?? { value: Math.abs(value), problem: caution };
}

function outOfRange(entry, value) {
  if (!Number.isFinite(value)) return refuse("infinite");
  if (value < 0) return refuse("negative");
  if (value === 0 && entry.least === null) return refuse("zero");
  if (value > entry.most) return refuse("too_large", {}, entry.most);
  const least = entry.least || SMALLEST;
  return value < least && !(value === 0 && entry.least === 0) ? refuse("too_small", {}, least) : null;
}
