// This folder follows pipeline/clutchbook/codes/ module for module; a test holds the two equal.

const MAX_LENGTH = 200;
export const WORD = "[\\p{L}\\p{N}_]";
export const NOT_WORD = "[^\\p{L}\\p{N}_]";
const PREFIX = new RegExp(`^${NOT_WORD}*(?:(?:TYPE?|CODE|REF|NR|NO)(?!${WORD})${NOT_WORD}*)*`, "u");

/** Upper case, one kind of dash and of diameter sign, single spaces, and no `Type:` in front. */
export function normalised(text) {
  const upper = [...text].slice(0, MAX_LENGTH).join("").normalize("NFKC").toUpperCase();
  const plain = upper.replace(/[\u00ad\u200b\ufeff]/g, "").replace(/[⌀∅Φ]/g, "Ø").replace(/[‐-―−]/g, "-");
  return plain.trim().replace(/\s+/g, " ").replace(PREFIX, "");
}

export const isCodeCharacter = (character) => /[A-Za-z0-9]/.test(character);
export const isDigits = (text) => /^[0-9]+$/.test(text);

/** Only the letters and digits, in upper case. */
export const compact = (text) => normalised(text).replace(/[^A-Z0-9]/g, "");

export function editDistance(first, second) {
  let previous = [...Array(second.length + 1).keys()];
  for (let i = 1; i <= first.length; i += 1) {
    const current = [i];
    for (let j = 1; j <= second.length; j += 1) {
      current.push(Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (first[i - 1] !== second[j - 1])));
    }
    previous = current;
  }
  return previous.at(-1);
}

/** Orders two lists of numbers of equal length, as Python orders tuples. */
export function compareRanks(a, b) {
  const index = a.findIndex((value, i) => value !== b[i]);
  return index < 0 ? 0 : a[index] - b[index];
}
