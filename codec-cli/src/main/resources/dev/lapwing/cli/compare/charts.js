// Charts. An axis maps a value to its place between 0 and 1, and lists its ticks as [value, label].

import {excerpt, report} from './data.js';
import {clock, element, percent, signed} from './text.js';
/** @import {Block, Curve, Version} from './data.js' */

/** @typedef {{place: (value: number) => number, ticks: [number, string][]}} Axis */

/** @type {(from: number, to: number, mostTicks: number, label: (value: number, step: number) => string) => Axis} */
function linearAxis(from, to, mostTicks, label) {
  const rough = (to - from) / mostTicks;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find(factor => factor * power >= rough) ?? 10);
  /** @type {Axis['ticks']} */
  const ticks = [];
  for (let i = Math.ceil(from / step); i * step <= to; i++) ticks.push([i * step, label(i * step, step)]);
  return {place: value => Math.min(1, Math.max(0, (value - from) / (to - from))), ticks};
}

/** @type {(from: number, to: number) => Axis} */
export function timeAxis(from, to) {
  return linearAxis(from, to, 12, (time, step) => clock(time, Math.max(0, Math.ceil(-Math.log10(step)))));
}

/**
 * Rows are spaced by the square root of frequency, which leaves room for both the notes and the top octave.
 * @param {number} top
 */
function frequencyAxis(top) {
  const place = (/** @type {number} */ hertz) => Math.sqrt(hertz / top);
  /** @type {Axis['ticks']} */
  const ticks = [];
  for (const hertz of [1e5, 5e4, 2e4, 1e4, 5e3, 2e3, 500, 200, 50, 0]) {
    const crowded = ticks.length > 0 && place(ticks[ticks.length - 1][0]) - place(hertz) < 0.12;
    if (hertz <= top && !crowded) ticks.push([hertz, hertz < 1000 ? `${hertz}` : `${hertz / 1000}k`]);
  }
  return {place, ticks};
}

/** @type {(node: HTMLElement, left: number | null, bottom: number | null) => HTMLElement} */
export function placed(node, left, bottom) {
  if (left !== null) node.style.left = percent(left);
  if (bottom !== null) node.style.bottom = percent(bottom);
  return node;
}

/**
 * A titled frame with tick labels; `x` is null where the chart shares the time axis of one below it.
 * @param {string} kind
 * @param {[string, string, ...Node[]]} caption
 * @param {Axis | null} x
 * @param {Axis} y
 * @param {Node[]} content
 */
function chart(kind, caption, x, y, ...content) {
  /** @type {(axis: string, label: string) => HTMLElement} */
  const tick = (axis, label) => element('span', {className: `tick ${axis}`}, label);
  const frame = element('div', {className: 'frame'}, ...content,
    ...x?.ticks.map(([value, label]) => placed(tick('x', label), x.place(value), null)) ?? [],
    ...y.ticks.map(([value, label]) => placed(tick('y', label), null, y.place(value))));
  const [title, unit, ...more] = caption;
  return element('figure', {className: `chart ${kind} ${x ? 'with-x-axis' : ''}`},
    element('figcaption', {}, element('b', {}, title), element('span', {}, unit), ...more), frame);
}

/**
 * Draws paths, given by style as lists of lines, each a list of [x, y] between 0 and 1.
 * @param {Record<string, number[][][]>} paths
 */
function drawing(paths) {
  const create = (/** @type {string} */ tag) => document.createElementNS('http://www.w3.org/2000/svg', tag);
  const svg = create('svg');
  svg.setAttribute('viewBox', '0 0 1000 1000');
  svg.setAttribute('preserveAspectRatio', 'none');
  const point = (/** @type {number[]} */ [x, y]) => `${(1000 * x).toFixed(2)} ${(1000 - 1000 * y).toFixed(1)}`;
  for (const [style, lines] of Object.entries(paths)) {
    const path = svg.appendChild(create('path'));
    path.setAttribute('class', style);
    path.setAttribute('d', lines.filter(line => line.length).map(line => 'M' + line.map(point).join('L')).join(''));
  }
  return svg;
}

/** @type {(y: Axis, value: number) => number[][]} */
const level = (y, value) => [[0, y.place(value)], [1, y.place(value)]];
const grid = (/** @type {Axis} */ y) => y.ticks.map(([value]) => level(y, value));

/**
 * Noise-to-mask ratios, and the mask's own level, with some room above and below.
 * @type {(values: number[], mostTicks: number) => Axis}
 */
function ratioAxis(values, mostTicks) {
  const low = Math.max(-30, Math.min(0, ...values)), high = Math.max(0, ...values);
  const room = Math.max(1, (high - low) / 6);
  return linearAxis(low - room, high + room, mostTicks, (value, step) => signed(value, step < 1 ? 1 : 0));
}

/** @type {(versions: Version[], choose: (index: number) => void) => HTMLElement} */
export function tradeOffChart(versions, choose) {
  const rates = versions.map(version => version.bitrate / 1000);
  const ratios = versions.map(version => version.meanNmrDb ?? -Infinity);
  const x = linearAxis(0, 1.12 * Math.max(...rates), 6, rate => `${Number(rate.toPrecision(6))}`);
  const y = ratioAxis(ratios, 6);
  const points = versions.map((_, i) => [x.place(rates[i]), y.place(ratios[i])]);
  const markers = versions.map((version, i) => placed(element('button', {
    className: 'marker', title: version.name, ariaLabel: version.name, onclick: () => choose(i),
  }, String(version.quality ?? 'B')), points[i][0], points[i][1]));
  return chart('', ['Noise to mask', 'dB by kb/s; lower is better'], x, y,
    drawing({grid: grid(y), mask: [level(y, 0)], curve: [points.toSorted((a, b) => a[0] - b[0])]}), ...markers);
}

/**
 * The ratio over `frames` frames; `decorate` gives what else goes in the frame, for the chart's y axis.
 * @param {[string, string]} caption
 * @param {Curve} curve
 * @param {number} frames
 * @param {Axis | null} x
 * @param {(y: Axis) => Node[]} decorate
 */
export function ratioChart(caption, curve, frames, x, decorate) {
  const ratios = curve.db.map(db => db ?? -Infinity);
  const y = ratioAxis(ratios, 5);
  const line = ratios.map((db, i) => [Math.min(1, (i + 0.5) * curve.framesPerPoint / frames), y.place(db)]);
  const area = [[line[0][0], 0], ...line, [line[line.length - 1][0], 0]];
  return chart('', caption, x, y,
    drawing({grid: grid(y), area: [area], curve: [line], mask: [level(y, 0)]}), ...decorate(y));
}

/** @type {(blocks: Block[], x: Axis, height: (block: Block) => number) => number[][][]} */
function blockBars(blocks, x, height) {
  const place = (/** @type {number} */ frame) => x.place(frame / report.sampleRate);
  return blocks.map(block => {
    const left = place(block[0]), width = place(block[0] + block[1]) - left;
    const right = left + width - Math.min(0.001, width / 10); // A gap that never swallows a narrow bar.
    return [[left, 0], [left, height(block)], [right, height(block)], [right, 0]];
  });
}

/** @type {(blocks: Block[], x: Axis) => HTMLElement} */
export function blockChart(blocks, x) {
  /** @type {Axis} */
  const y = {place: size => (Math.log2(size) - 6) / 7, ticks: [128, 1024, 8192].map(size => [size, `${size}`])};
  const bars = blockBars(blocks, x, ([, size]) => y.place(size));
  return chart('blocks', ['Block size', 'frames, first channel'], x, y, drawing({bars}));
}

/**
 * How much of each block is predicted from earlier audio, and where in the file that lies; nothing if none is.
 * @type {(blocks: Block[], x: Axis) => HTMLElement[]}
 */
export function predictionCharts(blocks, x) {
  const seconds = (/** @type {number} */ frame) => frame / report.sampleRate;
  const spans = blocks.flatMap(([start, size, , , lags]) =>
    lags.map(lag => [start, start + size].map(frame => [seconds(frame), seconds(frame - lag)])));
  if (!spans.length) return [];
  const share = linearAxis(0, 100, 2, value => `${value}`);
  const end = seconds(excerpt.start + excerpt.frames);
  const source = linearAxis(0, end, 5, (time, step) => clock(time, step < 1 ? 1 : 0));
  const sources = spans.map(span => span.map(([at, from]) => [x.place(at), source.place(from)]));
  return [
    chart('blocks', ['Predicted', '% of bands; solid: copied outright'], null, share, drawing({
      area: blockBars(blocks, x, ([, , predicted]) => share.place(predicted)),
      bars: blockBars(blocks, x, ([, , , copied]) => share.place(copied)),
    })),
    chart('sources', ['Predicted from', 'time in the file'], null, source,
      drawing({grid: grid(source), curve: sources})),
  ];
}

const HEAT = [[4, 5, 16], [30, 18, 72], [98, 26, 118], [176, 48, 104], [236, 102, 58], [250, 184, 62], [253, 250, 200]];

const PALETTE = Array.from({length: 256}, (_, shade) => {
  const at = shade / 256 * (HEAT.length - 1), below = Math.floor(at);
  return [...HEAT[below].map((value, i) => value + (at - below) * (HEAT[below + 1][i] - value)), 255];
});

function colourScale() {
  const bar = element('i', {});
  bar.style.background = `linear-gradient(to right, ${HEAT.map(colour => `rgb(${colour})`)})`;
  return element('span', {className: 'scale'}, signed(excerpt.floorDb, 0), bar, '0 dBFS');
}

/**
 * `shades` holds a byte for each row of each column, from the lowest frequency up.
 * @type {(title: string, shades: Uint8Array, x: Axis | null) => HTMLElement}
 */
export function spectrogramChart(title, shades, x) {
  const height = excerpt.rows, width = shades.length / height;
  const image = new ImageData(width, height);
  shades.forEach((shade, i) =>
    image.data.set(PALETTE[shade], 4 * ((height - 1 - i % height) * width + Math.floor(i / height))));
  const canvas = element('canvas', {width, height, role: 'img', ariaLabel: `Spectrogram: ${title}`});
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return chart('spectrogram', [title, 'Hz', colourScale()], x, frequencyAxis(report.sampleRate / 2), canvas);
}
