// Encodes in a worker of its own, which can be ended at any moment. It is fed a second at a time, to spare a copy.

/** @import {Source} from './source.js' */

/** @typedef {{start: number, end: number}} Span in frames, without the end */
/** @typedef {{quality: number, repeats: boolean}} Choices */

/**
 * A loop that ends at 0 is none.
 * @typedef {Choices & Record<'sampleRate' | 'channels' | 'frames' | 'loopStart' | 'loopEnd', number>} Job
 */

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
 * @param {Choices & {loop: Span | null, signal: AbortSignal, onprogress: (share: number) => void}} options
 * @returns {Promise<Int8Array<ArrayBuffer>>} the file
 */
export async function encode({channelData, sampleRate, frames}, {quality, repeats, loop, signal, onprogress}) {
  const worker = new Worker(new URL('./encoder-worker.js', import.meta.url), {type: 'module'});
  /** @type {(message: Job | Float32Array | null) => Promise<any>} null finishes */
  const step = message => new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.onabort = () => reject(signal.reason);
    worker.onerror = () => reject(new Error('the encoder could not be loaded'));
    worker.onmessage = ({data: {framesDone, failure, file}}) => {
      if (framesDone !== undefined) onprogress(framesDone / frames);
      else if (failure !== undefined) reject(new Error(failure));
      else resolve(file);
    };
    worker.postMessage(message);
  });
  try {
    onprogress(0);
    const channels = channelData.length;
    await step({sampleRate, channels, frames, quality, repeats, loopStart: loop?.start ?? 0, loopEnd: loop?.end ?? 0});
    for (let from = 0; from < frames; from += sampleRate) {
      await step(interleave(channelData, from, Math.min(frames, from + sampleRate)));
    }
    return await step(null);
  } finally {
    worker.terminate();
  }
}
