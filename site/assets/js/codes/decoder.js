// Decodes an order code in every catalogue whose grammar it fits. The catalogues are assets/data/codes.json.

import { variantsOf, writeCode, writeOrder } from "./orders.js";
import { byRank, parse } from "./parser.js";
import { compact, compareRanks, editDistance, isDigits, normalised } from "./spelling.js";
import { judge, nearestValue, problem, readVariants } from "./variants.js";

const SUGGESTIONS = 4;
const LEAST_MATCHED = 3;

/** `editions` has what each catalogue makes of the text; it is empty if no grammar fits. */
export function decode(catalogues, text) {
  const typed = normalised(text);
  const readings = catalogues.flatMap((catalogue) =>
    catalogue.grammars.flatMap((grammar) => {
      const bare = withoutPublisher(catalogue, typed);
      const spelled = withoutSynonym(grammar, bare);
      const parsed = parse(grammar, spelled);
      const fits = parsed && (!parsed.faults.length || parsed.matched >= LEAST_MATCHED);
      return fits ? [{ catalogue, grammar, parsed, spelled, isSynonym: spelled !== bare }] : [];
    }),
  );
  if (!readings.length) return { valid: false, editions: [], suggestions: similarCodes(catalogues, text) };
  const [best] = readings.map(({ parsed }) => parsed).sort(byRank);
  const editions = readings.filter(({ parsed }) => byRank(parsed, best) === 0).map(edition);
  // Where the best grammar finds several faults, one mistyped character of another code is the likelier story.
  const slips = editions[0].errors.length > 1 ? oneSlipAway(catalogues, text) : [];
  if (slips.length) for (const each of editions) each.suggestions = slips;
  const accepting = editions.find(({ errors }) => !errors.length);
  return { valid: Boolean(accepting), editions, suggestions: (accepting ?? editions[0]).suggestions };
}

export function withoutPublisher(catalogue, typed) {
  const name = normalised(catalogue.publisher ?? "");
  return name && typed.startsWith(`${name} `) ? normalised(typed.slice(name.length)) : typed;
}

function withoutSynonym(grammar, typed) {
  const found = Object.entries(grammar.synonyms).find(([other]) => compact(other) === compact(typed));
  return found ? normalised(found[1]) : typed;
}

function everyCode(catalogues) {
  return [...new Set(catalogues.flatMap(({ products }) => products.map(({ code }) => code)))];
}

function oneSlipAway(catalogues, text) {
  return everyCode(catalogues)
    .filter((code) => editDistance(compact(text), compact(code)) === 1)
    .slice(0, SUGGESTIONS);
}

function similarCodes(catalogues, text) {
  const letters = compact(text);
  return everyCode(catalogues)
    .map((code) => ({ code, distance: editDistance(letters.slice(0, compact(code).length + 1), compact(code)) }))
    .filter(({ code, distance }) => distance * 2 <= compact(code).length)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, SUGGESTIONS)
    .map(({ code }) => code);
}

/** The fields with each customised option replaced by the standard one, whose figures apply. */
export function standardFields(grammar, chosen) {
  const standard = { ...chosen };
  for (const { name, options } of grammar.fields) {
    if (options.some((o) => o.code === chosen[name] && o.custom)) standard[name] = options.find((o) => !o.custom)?.code ?? chosen[name];
  }
  return standard;
}

function edition({ catalogue, grammar, parsed, spelled, isSynonym }) {
  const fields = Object.fromEntries(parsed.options);
  const products = catalogue.products.filter((product) => product.grammar === grammar.id);
  const standard = standardFields(grammar, fields);
  const product = products.find((candidate) => grammar.fields.every(({ name }) => candidate.fields[name] === standard[name]));
  if (!product || parsed.faults.length) {
    const errors = fieldErrors(grammar, parsed, standard, products);
    const suggestions = nearest(grammar, standard, products).map(({ code }) => code);
    return { catalogue, grammar, product: null, order: null, fields, values: {}, errors, warnings: [], suggestions };
  }

  const warnings = grammar.fields
    .filter(({ name, options }) => options.some((option) => option.code === fields[name] && option.custom))
    .map(({ name }) => problem("custom", name, fields[name]));
  if (parsed.respelt || isSynonym) warnings.push(problem("other-spelling", "type", spelled.slice(0, parsed.end), [writeCode(grammar, fields)]));

  const applying = variantsOf(grammar, fields);
  const { values, errors: unread } = readVariants(spelled.slice(parsed.end), product, applying);
  const verdicts = applying.filter(({ name }) => name in values).map((variant) => judge(product, variant, values[variant.name]));
  const errors = [...verdicts.flatMap(({ error }) => error ?? []), ...unread];
  warnings.push(...verdicts.flatMap(({ warning }) => warning ?? []));
  const order = errors.length ? null : writeOrder(grammar, fields, values);
  const suggestions = errors.length ? nearestOrders(grammar, product, values, products) : [];
  return { catalogue, grammar, product, order, fields, values, errors, warnings, suggestions };
}

/** Reads from the left, and blames each field whose option no remaining product has. */
function fieldErrors(grammar, parsed, chosen, products) {
  const errors = [];
  let remaining = products;
  for (const { name, options } of grammar.fields) {
    const having = (code) => remaining.filter((product) => product.fields[name] === code);
    if (having(chosen[name]).length) {
      remaining = having(chosen[name]);
      continue;
    }
    const reason = !chosen[name] ? "missing-option" : parsed.faults.includes(name) ? "unknown-option" : "no-combination";
    errors.push(problem(reason, name, chosen[name], options.map(({ code }) => code).filter((code) => having(code).length)));
  }
  return errors.length ? errors : [problem("missing-option", "type", "")];
}

/** The fewest fields changed, then the latest fields, then the smallest steps. */
function nearest(grammar, chosen, products) {
  const distance = ({ fields }) => {
    const changed = grammar.fields.map(({ name }) => Number(Boolean(chosen[name]) && fields[name] !== chosen[name]));
    return [sum(changed), ...changed, sum(grammar.fields.map(({ name }) => step(chosen[name], fields[name])))];
  };
  return products.toSorted((a, b) => compareRanks(distance(a), distance(b))).slice(0, SUGGESTIONS);
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function step(typed, code) {
  if (!typed || typed === code) return 0;
  return isDigits(typed) && isDigits(code) ? Math.abs(typed - code) / Math.max(typed, code, 1) : editDistance(typed, code);
}

/** The same product with the nearest figures, then the next size that takes the figures typed. */
function nearestOrders(grammar, product, values, products) {
  const given = variantsOf(grammar, product.fields).filter(({ name }) => name in values);
  const closest = Object.fromEntries(given.map((variant) => [variant.name, nearestValue(product, variant, values[variant.name])]));
  const takesThem = (other) => given.every((variant) => variant.name in other.limits && !judge(other, variant, values[variant.name]).error);
  const sizes = products.filter((other) => grammar.fields.every(({ name }) => name === "size" || other.fields[name] === product.fields[name]));
  const larger = !takesThem(product) && sizes.find(takesThem);
  return [writeOrder(grammar, product.fields, closest), ...(larger ? [writeOrder(grammar, larger.fields, values)] : [])];
}
