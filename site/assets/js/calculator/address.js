// The page's address holds the inputs under the names of the command line's options, and the chosen product.

import { parameterOf } from "./form.js";

const FLAG_VALUES = new Map([
  ...["", "1", "true", "on", "yes"].map((text) => [text, true]),
  ...["0", "false", "off", "no"].map((text) => [text, false]),
]);

export const parameters = () => new URLSearchParams(location.search);

/** The inputs that the address names. A flag that is neither on nor off stays text, and so gets a message. */
export function inputsInAddress(method) {
  const query = parameters();
  const given = {};
  for (const entry of method.inputs) {
    const text = query.get(parameterOf(entry)) ?? query.get(entry.name);
    if (text !== null) given[entry.name] = entry.type === "flag" ? (FLAG_VALUES.get(text.toLowerCase()) ?? text) : text;
  }
  return given;
}

/** Writes the inputs and the product into the address, and leaves its other parameters alone. */
export function keepInAddress(method, given, product) {
  const query = parameters();
  for (const entry of method.inputs) {
    const value = given[entry.name] ?? false;
    for (const name of [entry.name, parameterOf(entry)]) query.delete(name);
    if (value !== false) query.set(parameterOf(entry), value === true ? "1" : value);
  }
  query.delete("product");
  if (product) query.set("product", product);
  history.replaceState(null, "", `?${query}`);
}

export const productKey = (unit) => `${unit.catalogue}/${unit.slug}`;
export const isProduct = (unit, key) => key === productKey(unit) || key === `${unit.catalogue}/${unit.code}`;
