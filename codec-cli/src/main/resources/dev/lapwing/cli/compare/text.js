// Elements and the wording of figures. Strings reach the page as text nodes only, so names and tags stay text.

export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
export const inputById = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
export const buttonById = (/** @type {string} */ id) => /** @type {HTMLButtonElement} */ (byId(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const percent = (/** @type {number} */ share) => `${100 * share}%`;

/** @type {(value: number, digits: number) => string} */
export const signed = (value, digits) => value.toFixed(digits).replace('-', '−');

/**
 * A figure that is infinite or undefined arrives as null.
 * @type {(value: number | null, digits: number, unit?: string) => string}
 */
export const figure = (value, digits, unit = '') => value === null ? '–' : signed(value, digits) + unit;

export const kilo = (/** @type {number | null} */ value) => value === null ? null : value / 1000;

/** @param {number} bytes */
export function fileSize(bytes) {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? figure(bytes / 1e3, 1, ' kB') : figure(bytes / 1e6, 2, ' MB');
}

/** @param {number} seconds */
export function clock(seconds, digits = 2) {
  const rounded = Number(seconds.toFixed(digits));
  const rest = (rounded % 60).toFixed(digits);
  return `${Math.floor(rounded / 60)}:${rest.padStart(digits ? digits + 3 : 2, '0')}`;
}

/** @type {(seconds: number, sampleRate: number, channels: number) => string} */
export const audioFormat = (seconds, sampleRate, channels) =>
  `${clock(seconds)} · ${sampleRate / 1000} kHz · ${channels} channel${channels === 1 ? '' : 's'}`;
