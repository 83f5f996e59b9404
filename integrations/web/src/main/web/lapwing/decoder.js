// The Java decoder, as the rest of the package sees it.

import {compiled} from './teavm.js';
/** @import {Bytes, Damage, Info, Options} from './types.js' */

/**
 * `dev.lapwing.web.WebDecoder`, which documents these.
 * @typedef {object} Decoder
 * @property {() => Info} info
 * @property {(frames: number) => Float32Array | null} read
 * @property {(frame: number) => void} seek
 * @property {(looping: boolean) => void} setLooping
 * @property {() => number} position
 * @property {(start: number, frames: number) => number} positionAfter
 * @property {(frames: number, maxBytes: number) => void} checkSize
 * @property {() => Damage[]} damage
 */

/** @type {() => Promise<{open: (bytes: Int8Array, channels: number, salvage: boolean) => Decoder}>} */
const load = compiled(
  () => new URL('./teavm/decoder.wasm', import.meta.url), () => new URL('./teavm/decoder.js', import.meta.url));

/**
 * A copy, so that the caller may reuse its bytes at once.
 * @param {Bytes} bytes
 */
export function copyOf(bytes) {
  if (ArrayBuffer.isView(bytes)) return new Int8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
  // Not instanceof: the buffer may come from another frame.
  if (Object.prototype.toString.call(bytes) === '[object ArrayBuffer]') return new Int8Array(bytes.slice(0));
  throw new TypeError('Lapwing takes the bytes of a file, as an ArrayBuffer or a typed array');
}

/**
 * @param {Int8Array} bytes
 * @param {Options} options
 * @returns {Promise<{decoder: Decoder, info: Info}>}
 */
export async function open(bytes, {downmix, salvage}) {
  const channels = [undefined, 'mono', 'stereo'].indexOf(downmix);
  if (channels < 0) throw new TypeError(`downmix must be 'stereo' or 'mono', not '${downmix}'`);
  const decoder = (await load()).open(bytes, channels, Boolean(salvage));
  return {decoder, info: decoder.info()};
}

/**
 * Decodes once into the channels, from an index on. Returns the number of frames, which is 0 only at the end.
 * @param {Decoder} decoder
 * @param {Float32Array[]} channelData
 * @param {number} at
 */
export function readInto(decoder, channelData, at) {
  const samples = decoder.read(channelData[0].length - at), channels = channelData.length;
  if (!samples) return 0;
  const frames = samples.length / channels;
  // Two channels to a pass, which is all of stereo. An odd one out is its own partner.
  for (let c = 0; c < channels; c += 2) {
    const next = Math.min(c + 1, channels - 1), first = channelData[c], second = channelData[next];
    for (let i = at, from = 0; from < samples.length; i++, from += channels) {
      first[i] = samples[from + c];
      second[i] = samples[from + next];
    }
  }
  return frames;
}
