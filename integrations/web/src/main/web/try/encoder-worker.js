// Runs the Java of `lapwing encode`. It is given one job at a time, and answers each.

import {breathe, compiled} from '../lapwing/teavm.js';
/** @import {Damage, Loop} from '../lapwing/types.js' */

/**
 * @typedef {{kind: string, lossy: boolean, sampleRate: number, storedChannels: number, loops: Loop[]}} Facts
 * @typedef {Facts & {channelData: Float32Array<ArrayBuffer>[]}} Original in at most two channels
 * @typedef {{refusal: string}} Refusal why none of Lapwing's readers takes a file
 * @typedef {{bytes: Int8Array<ArrayBuffer>, bitRate: number, pictures: number, rootNote: number, warnings: string[],
 *   leftOut: string[]}} Coded a root note of -1 is none
 */

/**
 * `dev.lapwing.web.WebEncoder`, which documents these.
 * @typedef {object} Java
 * @property {() => Int8Array<ArrayBuffer>} sample
 * @property {(file: Int8Array) => Damage[]} verify
 * @property {(file: Int8Array) => void} setSource
 * @property {(sampleRate: number, channels: Float32Array[]) => void} setDecoded
 * @property {(sink: (samples: Float32Array, channels: number) => void) => Facts | Refusal} listen
 * @property {(options: string[][], listener: {progress: (frames: number, answer: (wanted: boolean) => void) => void,
 *   resolve: (coded: Coded) => void, reject: (message: string) => void}) => void} encode
 */

/** @type {() => Promise<Java>} */
const load = compiled(
  () => new URL('./teavm/encoder.wasm', import.meta.url), () => new URL('./teavm/encoder.js', import.meta.url));

let wanted = true;

const bytesOf = async (/** @type {Blob} */ file) => new Int8Array(await file.arrayBuffer());

/** @type {(java: Java) => Original | Refusal} */
function listen(java) {
  /** @type {Float32Array[]} */
  const blocks = [];
  let channels = 1, at = 0;
  const facts = java.listen((samples, count) => {
    blocks.push(samples.slice());
    channels = count;
  });
  if ('refusal' in facts) return facts;
  const frames = blocks.reduce((sum, block) => sum + block.length, 0) / channels;
  const channelData = Array.from({length: channels}, () => new Float32Array(frames));
  for (const block of blocks) {
    for (let i = 0; i < block.length; at++) for (const channel of channelData) channel[at] = block[i++];
  }
  return {...facts, channelData};
}

const jobs = {
  /** @param {Java} java */
  sample: async java => java.sample(),

  /** @type {(java: Java, file: Blob) => Promise<Damage[]>} */
  verify: async (java, file) => java.verify(await bytesOf(file)),

  /** @type {(java: Java, file: Blob) => Promise<Original | Refusal>} */
  async read(java, file) {
    java.setSource(await bytesOf(file));
    return listen(java);
  },

  /** @type {(java: Java, decoded: {sampleRate: number, channelData: Float32Array[]}) => Promise<Original | Refusal>} */
  async readDecoded(java, {sampleRate, channelData}) {
    java.setDecoded(sampleRate, channelData);
    return listen(java);
  },

  /** @type {(java: Java, options: Record<string, string>) => Promise<Coded>} */
  encode: (java, options) => new Promise((resolve, reject) => java.encode(Object.entries(options), {
    progress(frames, answer) {
      postMessage({frames});
      breathe().then(() => answer(wanted));
    },
    resolve,
    reject: message => reject(new Error(message)),
  })),
};

/** @typedef {typeof jobs} Jobs */

onmessage = async (/** @type {MessageEvent<{job: keyof Jobs, input: any} | 'cancel'>} */ {data}) => {
  wanted = data !== 'cancel';
  if (data === 'cancel') return;
  try {
    const result = await jobs[data.job](await load(), data.input);
    postMessage({result}, {transfer: 'channelData' in result ? result.channelData.map(({buffer}) => buffer) : []});
  } catch (error) {
    postMessage({failure: /** @type {Error} */ (error).message});
  }
};
