// The Java decoder, as the rest of the package sees it.

import {compiled, once, readAsset} from './teavm.js';
/** @import {Happening, Setting} from './messages.js' */
/** @import {Bytes, Damage, Info, Options} from './types.js' */

/**
 * `dev.lapwing.web.WebDecoder`, which documents these.
 * @typedef {object} Decoder
 * @property {() => Info} info
 * @property {(frames: number) => Float32Array | null} read
 * @property {(looping: boolean) => void} setLooping
 * @property {(frames: number, maxBytes: number) => void} checkSize
 * @property {() => Damage[]} damage
 */

/**
 * `dev.lapwing.web.WebTrack`.
 * @typedef {Record<Setting, (...values: number[]) => void> & {
 *   append(stem: number, bytes: Int8Array): void,
 *   finish(stem: number): void,
 *   finishAll(): void,
 *   open(): Info | null,
 *   seek(frame: number): void,
 * }} JavaTrack
 */

/**
 * `dev.lapwing.web.WebPlayer`.
 * @typedef {object} JavaPlayer
 * @property {(track: JavaTrack, on: boolean) => void} watch
 * @property {(kinds: number, cues: readonly string[]) => void} aim
 * @property {(track: JavaTrack, fade: number, queued: boolean) => void} play
 * @property {(track: JavaTrack) => void} playOver
 * @property {(fade: number, queued: boolean) => void} stop
 * @property {() => void} cancel
 * @property {(frames: number) => Float32Array | null} read
 * @property {(frames: number) => number} rewind
 * @property {(frames: number) => Happening[]} hear
 * @property {() => number} current
 * @property {() => number} position
 */

/**
 * @typedef {object} Java
 * @property {(bytes: Int8Array, channels: number, salvage: boolean) => Decoder} open
 * @property {(id: number, stems: number, channels: number, salvage: boolean) => JavaTrack} newTrack
 * @property {(sampleRate: number, channels: number, queueFrames: number) => JavaPlayer} newPlayer
 * @property {(name: string, bytes: Int8Array) => void} supply
 */

/** @type {() => Promise<Java>} */
const code = compiled(
  () => new URL('./teavm/decoder.wasm', import.meta.url), () => new URL('./teavm/decoder.js', import.meta.url));

/** @type {(name: string, url: () => URL) => () => Promise<Java>} */
const withTable = (name, url) => once(async () => {
  const [java, bytes] = await Promise.all([code(), readAsset(url())]);
  java.supply(name, bytes);
  return java;
});

export const load = withTable('model3.bin', () => new URL('./teavm/model3.bin', import.meta.url));

/** Those of versions 1 and 2 of the format are seven times as large. */
const loadOldTables = withTable('model.bin', () => new URL('./teavm/model.bin', import.meta.url));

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
 * The channels to mix to, or 0 for the file's own.
 * @param {Options} options
 */
export function channelsOf({downmix}) {
  const channels = [undefined, 'mono', 'stereo'].indexOf(downmix);
  if (channels < 0) throw new TypeError(`downmix must be 'stereo' or 'mono', not '${downmix}'`);
  return channels;
}

/**
 * Opens a file, and does so again with the old tables if it asks for them.
 * @template Result
 * @param {() => Result} opening
 */
export async function withTables(opening) {
  try {
    return opening();
  } catch (error) {
    if (!String(error).includes('/model.bin ')) throw error;
    await loadOldTables();
    return opening();
  }
}

/**
 * @param {Int8Array} bytes
 * @param {Options} options
 * @returns {Promise<{decoder: Decoder, info: Info}>}
 */
export async function open(bytes, options) {
  const channels = channelsOf(options), java = await load();
  const decoder = await withTables(() => java.open(bytes, channels, Boolean(options.salvage)));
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
  channelData.forEach((channel, c) => channel.set(samples.subarray(c * frames, (c + 1) * frames), at));
  return frames;
}
