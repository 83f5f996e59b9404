// The picture of the audio, on which a click moves the playhead and a drag marks a loop.

import {byId, percent} from '../compare/text.js';

const DRAG_PIXELS = 6;

/** @param {Float32Array[]} channelData */
export function drawWaveform(channelData) {
  const canvas = /** @type {HTMLCanvasElement} */ (byId('wave')), {width, height} = canvas;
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
 * Dims what is outside two shares of the width.
 * @type {(from: number, to: number) => void}
 */
export function shadeWaveform(from, to) {
  byId('waveform').style.setProperty('--from', percent(from));
  byId('waveform').style.setProperty('--to', percent(to));
}

/**
 * The actions take shares of the width. `cancel` is for a drag that has turned into a scroll.
 * @param {{click: (at: number) => void, drag: (from: number, to: number) => void, cancel: () => void}} actions
 */
export function connectWaveform({click, drag, cancel}) {
  const frame = byId('waveform');
  const share = (/** @type {PointerEvent} */ event) => {
    const {left, width} = frame.getBoundingClientRect();
    return Math.min(1, Math.max(0, (event.clientX - left) / width));
  };
  /** @type {PointerEvent | null} */
  let press = null;
  /** @type {(event: PointerEvent, action: typeof drag) => boolean} */
  function ifDragged(event, action) {
    if (!press || Math.abs(event.clientX - press.clientX) <= DRAG_PIXELS) return false;
    action(Math.min(share(press), share(event)), Math.max(share(press), share(event)));
    return true;
  }
  frame.onpointerdown = event => {
    if (event.button !== 0) return;
    press = event;
    frame.setPointerCapture(event.pointerId);
  };
  frame.onpointermove = event => void ifDragged(event, shadeWaveform);
  frame.onpointerup = event => {
    if (press && !ifDragged(event, drag)) click(share(event));
  };
  frame.onlostpointercapture = () => {
    press = null;
    cancel();
  };
}
