// The browser's storage, which may be full, forbidden or damaged.

/** @typedef {"localStorage" | "sessionStorage"} Area The first is for all tabs, and the second for this one. */

/**
 * @param {Area} area
 * @param {string} key
 * @returns {any} Nothing, if the key has no JSON.
 */
export function read(area, key) {
  try {
    return JSON.parse(window[area].getItem(key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Area} area
 * @param {string} key
 * @param {unknown} value With none, the key is removed.
 * @returns {boolean} Whether the browser took it.
 */
export function write(area, key, value) {
  try {
    if (value === undefined) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} prefix
 * @returns {string[]} What follows the prefix, in each key of all tabs that has it.
 */
export function keysAfter(prefix) {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  } catch {
    return [];
  }
}

/**
 * FNV-1a, to tell whether something has been seen before.
 * @param {unknown} value
 * @returns {string}
 */
export function fingerprint(value) {
  const text = JSON.stringify(value);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length}-${(hash >>> 0).toString(36)}`;
}

/** @type {Map<string, unknown>} The preferences that the browser would not take. */
const unsaved = new Map();

/**
 * Each preference has a key of its own, so that no tab writes over another's.
 * @param {string} name
 * @returns {any}
 */
export function preference(name) {
  return unsaved.get(name) ?? read("localStorage", `whilelv preference ${name}`);
}

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {boolean} Whether the browser took it.
 */
export function prefer(name, value) {
  const isKept = write("localStorage", `whilelv preference ${name}`, value);
  if (isKept) unsaved.delete(name);
  else unsaved.set(name, value);
  return isKept;
}
