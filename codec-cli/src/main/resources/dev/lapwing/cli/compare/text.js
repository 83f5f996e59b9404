// Elements and the wording of figures. Strings reach the page as text nodes only, so names and tags stay text.

const byId = id => document.getElementById(id);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const signed = (value, digits) => value.toFixed(digits).replace('-', '−');

/** A figure that is infinite or undefined arrives as null. */
const figure = (value, digits, unit = '') => value === null ? '–' : signed(value, digits) + unit;

const kilo = value => value === null ? null : value / 1000;

function fileSize(bytes) {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? figure(bytes / 1e3, 1, ' kB') : figure(bytes / 1e6, 2, ' MB');
}

function clock(seconds, digits = 2) {
  const rounded = Number(seconds.toFixed(digits));
  const rest = (rounded % 60).toFixed(digits);
  return `${Math.floor(rounded / 60)}:${rest.padStart(digits ? digits + 3 : 2, '0')}`;
}

const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;
