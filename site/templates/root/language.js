function preferredLanguage(languages) {
  let chosen = null;
  try {
    chosen = localStorage.getItem("clutchbook.language");
  } catch {
    // Storage is blocked: follow the browser.
  }
  const wishes = [chosen, ...navigator.languages.map((tag) => tag.split("-")[0].toLowerCase())];
  return wishes.find((wish) => languages.includes(wish)) ?? "en";
}

