// Feeds audio to the encoder's worker a second at a time, so that it needs no copy of it and can be stopped.

/** @import {Source} from './source.js' */

/** @typedef {{start: number, end: number}} Span in frames, without the end */

/**
 * A loop that ends at 0 is none.
 * @typedef {Record<'sampleRate' | 'channels' | 'frames' | 'quality' | 'loopStart' | 'loopEnd', number>} Job
 */

const worker = new Worker(new URL('./encoder-worker.js', import.meta.url), {type: 'module'});
const broken = new Promise(resolve => worker.onerror = () => resolve({failure: 'the encoder could not be loaded'}));

/** @type {(channelData: Float32Array[], from: number, to: number) => Float32Array} */
function interleave(channelData, from, to) {
  const samples = new Float32Array((to - from) * channelData.length);
  channelData.forEach((channel, c) => {
    for (let i = from; i < to; i++) samples[(i - from) * channelData.length + c] = channel[i];
  });
  return samples;
}

/**
 * @param {Source} source
 * @param {{quality: number, loop: Span | null, signal: AbortSignal, onprogress: (share: number) => void}} options
 * @returns {Promise<Int8Array<ArrayBuffer>>} the file
 */
export async function encode({channelData, sampleRate, frames}, {quality, loop, signal, onprogress}) {
  const {port1: port, port2} = new MessageChannel();
  /** @type {Job} */
  const job =
    {sampleRate, channels: channelData.length, frames, quality, loopStart: loop?.start ?? 0, loopEnd: loop?.end ?? 0};
  worker.postMessage(job, [port2]);
  /** @param {Float32Array | null} samples null to finish */
  async function step(samples) {
    port.postMessage(samples);
    const answer = new Promise(resolve => port.onmessage = event => resolve(event.data));
    const {file, failure} = await Promise.race([answer, broken]);
    signal.throwIfAborted();
    if (failure !== undefined) throw new Error(failure);
    return file;
  }
  try {
    for (let from = 0; from < frames; from += sampleRate) {
      onprogress(from / frames);
      await step(interleave(channelData, from, Math.min(frames, from + sampleRate)));
    }
    return await step(null);
  } finally {
    port.close();
  }
}
