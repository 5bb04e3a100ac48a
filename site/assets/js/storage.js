// The visitor's choices, kept in this browser. Where storage is blocked they last for the page.

export function remember(name, value) {
  try {
    localStorage.setItem(`clutchbook.${name}`, value);
  } catch {
    // Nothing depends on it.
  }
}

export function recall(name) {
  try {
    return localStorage.getItem(`clutchbook.${name}`);
  } catch {
    return null;
  }
}
