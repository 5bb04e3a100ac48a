// A host serves this page at any depth, so it must first find out where the site begins.

const sections = [...document.querySelectorAll("section[lang]")];
const languages = sections.map((section) => section.lang);
const segments = location.pathname.split("/").filter(Boolean);

async function findRoot() {
  const depths = [...Array(Math.min(segments.length, 12) + 1).keys()];
  // The likeliest root is the part before a language.
  depths.sort((a, b) => languages.includes(segments[b]) - languages.includes(segments[a]) || b - a);
  for (const depth of depths) {
    const root = `${[location.origin, ...segments.slice(0, depth)].join("/")}/`;
    const response = await fetch(`${root}en/assets/js/search.js`, { method: "HEAD" }).catch(() => null);
    if (response?.ok) return [root, segments.slice(depth)];
  }
  return [null, []];
}

function readable(segment) {
  try {
    return decodeURIComponent(segment).replace(/\.\w{3,4}$(?<!\d)/, "").replaceAll("-", " ");
  } catch {
    return segment;
  }
}

const [root, rest] = await findRoot();
if (root) {
  const language = languages.includes(rest[0]) ? rest.shift() : preferredLanguage(languages);
  document.documentElement.lang = language;
  for (const link of document.querySelectorAll("[data-path]")) link.href = root + link.dataset.path;
  for (const section of sections) section.hidden = section.lang !== language;

  const search = await (await import(`${root}${language}/assets/js/search.js`)).loadSearch();
  const hits = rest.reverse().map((segment) => search(readable(segment)).hits).find((found) => found.length) ?? [];
  const list = sections.find((section) => !section.hidden).querySelector("ul");
  for (const hit of hits.slice(0, 6)) {
    const link = Object.assign(document.createElement("a"), { href: `${root}${language}/${hit.path}`, textContent: hit.title });
    list.appendChild(document.createElement("li")).append(link);
  }
  list.parentElement.hidden = !hits.length;
}
