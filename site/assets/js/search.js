// The site's search: type codes first, then words.

import { addStrings, loadJson, t } from "./i18n.js";
import { codeSearch } from "./search-codes.js";
import { wordSearch } from "./search-words.js";

const SHOWN = 20;
let ready = null;

/** A function from a query to its `hits` and a `message` about them. */
export async function loadSearch() {
  const [index, catalogues] = await Promise.all([loadJson("assets/data/search.json"), loadJson("assets/data/codes.json")]);
  ready ??= prepare(index, catalogues);
  return ready;
}

function prepare({ strings, entries }, catalogues) {
  addStrings(strings);
  const byPath = new Map(entries.map((entry) => [entry.path, entry]));
  const byWords = wordSearch(entries);

  return (query) => {
    const words = byWords(query);
    let code = codeSearch(catalogues, query);
    // "OLB Bremse" or a standard's number is better served by its words than by a guess at a code.
    if (code.loose && words.length && !(code.explain && /\d/.test(query) && !/\p{L}{4}/u.test(query))) code = { paths: [] };
    const found = [...new Set([...code.paths.map((path) => byPath.get(path)), ...words])];
    const hits = found.slice(0, SHOWN);
    let message = t(found.length > SHOWN ? "search.some" : "search.count", { shown: SHOWN, count: found.length });
    if (code.nearest) message = t("search.nearest");
    if (!found.length) message = t("search.none");
    if (code.explain) {
      const decoder = { path: `decoder/?code=${encodeURIComponent(query)}`, title: t("search.explain"), description: query, kind: "tool" };
      hits.splice(code.paths.length, 0, decoder);
    }
    return { hits, message };
  };
}
