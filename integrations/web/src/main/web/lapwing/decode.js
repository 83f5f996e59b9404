// Whole files, decoded at once.

import {copyOf, open, readInto} from './decoder.js';
import {breathe} from './teavm.js';
/** @import {Decoder} from './decoder.js' */
/** @import {Loop} from './types.js' */

const DEFAULT_MAX_BYTES = 2 ** 30;
/** Half of a frame of a game at 60 Hz. */
const SLICE_MILLISECONDS = 8;

/**
 * @param {Decoder} decoder
 * @param {number} frames
 * @param {number} maxBytes
 */
function checkSize(decoder, frames, maxBytes = DEFAULT_MAX_BYTES) {
  if (!(maxBytes >= 0)) throw new RangeError(`maxBytes cannot be ${maxBytes}`);
  decoder.checkSize(frames, Math.min(maxBytes, Number.MAX_SAFE_INTEGER));
}

/** @type {(decoder: Decoder, channelData: Float32Array[]) => Promise<void>} */
async function fill(decoder, channelData) {
  let due = performance.now() + SLICE_MILLISECONDS;
  // The last read finds the end, and any damage after the audio.
  for (let at = 0, count; (count = readInto(decoder, channelData, at)) > 0; at += count) {
    if (performance.now() < due) continue;
    await breathe();
    due = performance.now() + SLICE_MILLISECONDS;
  }
}

/**
 * The forward loop that a loop becomes when it is written out as it sounds. Its first pass runs forwards, and no frame
 * is repeated at a turn.
 * @param {Loop} loop
 */
function unrolled({start, end, direction}) {
  if (direction === 'alternating') return {start, end: start + Math.max(1, 2 * (end - 1 - start))};
  return direction === 'backward' ? {start: end - 1, end: 2 * end - 1 - start} : {start, end};
}

/** @type {typeof import('./types.js').decode} */
export async function decode(bytes, options = {}) {
  const {decoder, info} = await open(copyOf(bytes), options);
  checkSize(decoder, info.frames, options.maxBytes);
  const channelData = Array.from({length: info.channels}, () => new Float32Array(info.frames));
  await fill(decoder, channelData);
  return {...info, channelData, samplesDecoded: info.frames, damage: decoder.damage()};
}

/** @type {typeof import('./types.js').decodeAudioBuffer} */
export async function decodeAudioBuffer(bytes, options = {}) {
  const {decoder, info} = await open(copyOf(bytes), options);
  const {sampleRate, channels, frames, loops: [first]} = info, loop = Boolean(options.loop);
  const turns = loop && first !== undefined && first.direction !== 'forward';
  const {start, end} = turns ? unrolled(first) : first ?? {start: 0, end: frames};
  const length = turns ? end : frames;
  checkSize(decoder, length, options.maxBytes);
  decoder.setLooping(turns);
  // An AudioBuffer cannot be empty.
  const buffer = new AudioBuffer({sampleRate, numberOfChannels: channels, length: Math.max(1, length)});
  await fill(decoder, Array.from({length: channels}, (_, c) => buffer.getChannelData(c)));
  return {...info, buffer, loop, loopStart: start / sampleRate, loopEnd: end / sampleRate};
}
