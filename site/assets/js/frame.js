// The header of every page: theme, language and search; and its tables' headers.

import { attachSearch } from "./search-box.js";
import { remember } from "./storage.js";

const root = document.documentElement;
const themeButton = document.querySelector(".top__theme");
const isDark = () => root.dataset.mdColorScheme === "slate";

themeButton.setAttribute("aria-pressed", isDark());
themeButton.addEventListener("click", () => {
  root.dataset.mdColorScheme = isDark() ? "default" : "slate";
  themeButton.setAttribute("aria-pressed", isDark());
  remember("theme", isDark() ? "dark" : "light");
});

// Tools keep their state in the address, and it changes after the page has loaded.
for (const link of document.querySelectorAll(".top__languages a")) {
  for (const type of ["pointerdown", "focus", "click"]) {
    link.addEventListener(type, () => Object.assign(link, { search: location.search, hash: location.hash }));
  }
  link.addEventListener("click", () => remember("language", link.hreflang));
}

// A table that fits needs no scrolling box of its own: its header can stick to the window.
for (const box of document.querySelectorAll(".table-scroll.sticky")) {
  const table = box.querySelector("table");
  const fit = () => {
    box.classList.toggle("fits", table.offsetWidth <= box.clientWidth + 1);
    box.classList.toggle("more-below", box.scrollTop + box.clientHeight < box.scrollHeight - 2);
    box.classList.toggle("more-right", box.scrollLeft + box.clientWidth < box.scrollWidth - 2);
  };
  box.addEventListener("scroll", fit, { passive: true });
  const observer = new ResizeObserver(() => requestAnimationFrame(fit));
  for (const element of [box, table]) observer.observe(element);
}

attachSearch(document.querySelector(".search"));
