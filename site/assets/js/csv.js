// CSV that a spreadsheet in the page's language opens as it is.

import { el } from "./dom.js";
import { language } from "./i18n.js";

function cell(value) {
  if (value === null) return "";
  if (typeof value === "number") return language === "en" ? String(value) : String(value).replace(".", ",");
  // A spreadsheet would run text that begins like a formula.
  return `"${value.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;
}

export function saveCsv(name, rows) {
  const text = rows.map((row) => `${row.map(cell).join(language === "en" ? "," : ";")}\r\n`).join("");
  const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv;charset=utf-8" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
