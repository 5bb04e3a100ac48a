// A classic script in the head, so that the page is never painted in the wrong theme.
{
  let chosen = null;
  try {
    chosen = localStorage.getItem("clutchbook.theme");
  } catch {
    // Storage is blocked: follow the system.
  }
  const dark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  document.documentElement.dataset.mdColorScheme = dark ? "slate" : "default";
  document.documentElement.classList.replace("no-js", "js");
}
