// A picture of the audio, on which a click moves the playhead and a drag marks a stretch.

import {connectGestures} from '../compare/drag.js';
import {percent} from '../compare/text.js';
/** @import {Span} from '../compare/player.js' */

/** @type {(canvas: HTMLCanvasElement, channelData: Float32Array[]) => void} */
function draw(canvas, channelData) {
  const {width, height} = canvas;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d')), frames = channelData[0].length;
  pen.reset();
  pen.fillStyle = getComputedStyle(canvas).color;
  for (let x = 0; x < width; x++) {
    const from = Math.floor(x * frames / width), to = Math.ceil((x + 1) * frames / width);
    let peak = 1 / height;
    for (const samples of channelData) {
      for (let i = from; i < to; i++) peak = Math.max(peak, Math.abs(samples[i]));
    }
    pen.fillRect(x, (1 - peak) * height / 2, 1, peak * height);
  }
}

/**
 * Returns a function that dims what is outside a stretch. The actions take frames.
 * @param {HTMLElement} frame
 * @param {Float32Array[]} channelData
 * @param {{click: (at: number) => void, drag: (span: Span) => void}} actions
 */
export function showWaveform(frame, channelData, {click, drag}) {
  const frames = channelData[0].length;
  let marked = {start: 0, end: frames};
  /** @type {(from: number, to: number) => void} */
  const shade = (from, to) => {
    frame.style.setProperty('--from', percent(from));
    frame.style.setProperty('--to', percent(to));
  };
  const settle = () => shade(marked.start / frames, marked.end / frames);
  draw(/** @type {HTMLCanvasElement} */ (frame.querySelector('canvas')), channelData);
  connectGestures(frame, {
    click: at => click(at * frames),
    preview: shade,
    drag: (from, to) => drag({start: Math.floor(from * frames), end: Math.ceil(to * frames)}),
    settle,
  });
  return (/** @type {Span} */ span) => {
    marked = span;
    settle();
  };
}
