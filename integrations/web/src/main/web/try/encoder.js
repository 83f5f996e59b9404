// The page's line to its one encoder, which is loaded once and does a job at a time.

/** @import {Jobs} from './encoder-worker.js' */

/** @type {Worker | undefined} */
let worker;
/** @type {Promise<unknown>} */
let turn = Promise.resolve();

/**
 * @template {keyof Jobs} Job
 * @param {Job} job
 * @param {Parameters<Jobs[Job]>[1]} input
 * @param {AbortSignal} signal ends an encoding early, and makes any job reject
 * @param {(frames: number) => void} [onprogress]
 * @returns {Promise<Awaited<ReturnType<Jobs[Job]>>>}
 */
export async function ask(job, input, signal, onprogress) {
  const cancel = () => worker?.postMessage('cancel');
  const answered = turn.then(() => new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', cancel);
    worker ??= new Worker(new URL('./encoder-worker.js', import.meta.url), {type: 'module'});
    worker.onerror = ({message}) => {
      if (!message) worker = undefined;
      reject(new Error(message ?? 'the encoder could not be loaded'));
    };
    worker.onmessage = ({data}) => {
      if ('result' in data) resolve(data.result);
      else if ('failure' in data) reject(new Error(data.failure));
      else if (!signal.aborted) onprogress?.(data.frames);
    };
    worker.postMessage({job, input});
  })).finally(() => signal.removeEventListener('abort', cancel));
  turn = answered.catch(() => {});
  const result = await answered;
  signal.throwIfAborted();
  return result;
}
