// Runs the Java encoder. Each job has a port of its own, and every step on it is answered.

import {compiled} from '../lapwing/teavm.js';
/** @import {Job} from './encode.js' */

/**
 * `dev.lapwing.web.WebEncoder`
 * @typedef {{write: (interleaved: Float32Array) => void, finish: () => Int8Array}} Encoder
 */

/** @type {() => Promise<{open: (job: Job) => Encoder}>} */
const load = compiled(
  () => new URL('./teavm/encoder.wasm', import.meta.url), () => new URL('./teavm/encoder.js', import.meta.url));

onmessage = (/** @type {MessageEvent<Job>} */ {data: job, ports: [port]}) => {
  /** @type {Encoder | undefined} */
  let encoder;
  port.onmessage = async (/** @type {MessageEvent<Float32Array | null>} */ {data: samples}) => {
    try {
      encoder ??= (await load()).open(job);
      port.postMessage({file: samples ? encoder.write(samples) : encoder.finish()});
    } catch (error) {
      port.postMessage({failure: /** @type {Error} */ (error).message});
    }
  };
};
