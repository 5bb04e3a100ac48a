// Makes the site's zip work from a disk. publish/offline.py puts the modules' sources above this.
{
  globalThis.offlineRoot = new URL("../", document.currentScript.src).href;

  const imports = Object.entries(globalThis.offlineModules).map(([name, source]) => [
    name,
    `data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`,
  ]);
  const map = document.createElement("script");
  map.type = "importmap";
  map.textContent = JSON.stringify({ imports: Object.fromEntries(imports) });
  document.currentScript.after(map);

  // Each JSON file is a script that leaves its text on its own element.
  const fetchOnline = globalThis.fetch;
  globalThis.fetch = (address, options) => {
    const { href } = new URL(address, location.href);
    if (!href.startsWith(globalThis.offlineRoot) || !href.endsWith(".json")) return fetchOnline(address, options);
    return new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = `${href}.js`;
      script.onload = () => resolve(new Response(script.content));
      script.onerror = () => reject(new TypeError(`${href} is missing`));
      document.head.append(script);
    });
  };

  // Links that scripts make end in a slash too.
  for (const type of ["pointerdown", "focusin", "click"]) {
    const nameThePage = (event) => {
      const link = event.target.closest?.("a[href]");
      const address = link && new URL(link.getAttribute("href"), location.href);
      if (address?.protocol !== "file:" || !address.pathname.endsWith("/")) return;
      address.pathname += "index.html";
      link.setAttribute("href", address.href);
    };
    document.addEventListener(type, nameThePage, true);
  }
}
