// Runs the Java encoder. It is sent a job, then samples, then null, and answers each.

import {compiled} from '../lapwing/teavm.js';
/** @import {Job} from './encode.js' */

/**
 * `dev.lapwing.web.WebEncoder`
 * @typedef {{write: (interleaved: Float32Array) => void, finish: () => Int8Array}} Encoder
 */

/** @type {() => Promise<{open: (job: Job, listener: (framesDone: number) => void) => Encoder}>} */
const load = compiled(
  () => new URL('./teavm/encoder.wasm', import.meta.url), () => new URL('./teavm/encoder.js', import.meta.url));

/** @type {Encoder | undefined} */
let encoder;

onmessage = async ({data}) => {
  try {
    let file;
    if (!encoder) encoder = (await load()).open(data, framesDone => postMessage({framesDone}));
    else if (data) encoder.write(data);
    else file = encoder.finish();
    postMessage({file});
  } catch (error) {
    postMessage({failure: /** @type {Error} */ (error).message});
  }
};
