// Reads what the command embedded: the figures, and deflated audio and spectrograms.

import {byId} from './text.js';

/**
 * @typedef {{name: string, bytes: number, bitrate: number, bandwidthHz: number | null}} Measured
 * @typedef {{seconds: number, nmrDb: number}} Moment
 * @typedef {{db: (number | null)[], framesPerPoint: number}} Curve
 * @typedef {[start: number, size: number, percentPredicted: number, percentCopied: number, lags: number[]]} Block
 * @typedef {{curve: Curve, worstMoments: Moment[]}} Noise
 * @typedef {Record<'snrDb' | 'segmentalSnrDb' | 'peakError' | 'meanNmrDb', number | null>} Errors
 * @typedef {Measured & Noise & Errors & {quality?: number, identical: boolean, aboveMaskShare: number, notes: string[],
 *   excerpt: Noise & {blocks: Block[]}}} Version
 */

/**
 * @type {{original: Measured, sampleRate: number, channels: number, frames: number, tags: string[],
 *   versions: Version[], excerpt: Record<'start' | 'frames' | 'channels' | 'step' | 'rows' | 'floorDb', number>}}
 */
export const report = JSON.parse(byId('report').textContent);
export const excerpt = report.excerpt;
export const excerptStart = excerpt.start / report.sampleRate;
export const excerptSeconds = excerpt.frames / report.sampleRate;

/** @param {string} id */
export async function inflate(id) {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * Undoes AudioPacker, and gives an array for each channel.
 * @param {string} id
 * @param {Float32Array[]} [original] what a decoded version is stored relative to
 */
export async function unpackAudio(id, original) {
  const bytes = await inflate(id);
  const channels = Array.from({length: excerpt.channels}, () => new Float32Array(excerpt.frames));
  const view = new DataView(bytes.buffer);
  for (let at = 0, frame = 0; at < bytes.length;) {
    const count = view.getInt32(at);
    at += 4;
    for (const [c, samples] of channels.entries()) {
      for (let i = 0, level = 0; i < count; i++) {
        const folded = bytes[at + i] | bytes[at + count + i] << 8 | bytes[at + 2 * count + i] << 16;
        level += folded >>> 1 ^ -(folded & 1);
        samples[frame + i] = level * excerpt.step + (original ? original[c][frame + i] : 0);
      }
      at += 3 * count;
    }
    frame += count;
  }
  return channels;
}
