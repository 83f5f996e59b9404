// A player's line to a worker, on which it delivers the files of its tracks.

import {channelsOf, copyOf} from './decoder.js';
/** @import {Delivery, Fault, Notice, Report} from './messages.js' */
/** @import {Info, Options, Source} from './types.js' */

/** A seek in a file with repeats can keep a worker busy for long, so players share one only beyond this many. */
const MAX_WORKERS = 4;

/** @typedef {{worker: Worker, failure: Promise<never>, players: number}} Host */

/**
 * The files of a track. `failure` is why they stopped arriving, and `stop` ends their downloads.
 * @typedef {{id: number, info: Info, failure?: unknown, stop: () => void}} Files
 */

/** @type {Set<Host>} */
const hosts = new Set();

/** @param {Fault} fault */
export function errorOf({name, message, code}) {
  const Type = name === 'TypeError' ? TypeError : name === 'RangeError' ? RangeError : undefined;
  return Type ? new Type(message) : Object.assign(new Error(message), {name, code});
}

function startWorker() {
  const worker = new Worker(new URL('./worker.js', import.meta.url), {type: 'module', name: 'lapwing'});
  /** @type {Host} */
  const host = {worker, players: 0, failure: new Promise((_, reject) => worker.onerror = () => {
    hosts.delete(host);
    reject(new Error("Lapwing's worker could not be loaded; it must be served from the page's own origin"));
  })};
  hosts.add(host);
  return host;
}

function leastBusyHost() {
  const [host] = [...hosts].sort((a, b) => a.players - b.players);
  return host?.players === 0 || hosts.size === MAX_WORKERS ? host : startWorker();
}

/** @type {(source: string | URL | Response | ReadableStream, signal: AbortSignal) => Promise<ReadableStream>} */
async function streamOf(source, signal) {
  if (source instanceof ReadableStream) return source;
  const response = source instanceof Response ? source : await fetch(source, {signal});
  if (!response.ok) throw new Error(`${response.url} could not be fetched: status ${response.status}`);
  return response.body ?? new Blob().stream();
}

/**
 * @param {Source} source
 * @returns {source is string | URL | Response | ReadableStream}
 */
function arrives(source) {
  return typeof source === 'string' || [URL, Response, ReadableStream].some(Type => source instanceof Type);
}

export class Link {
  #host = leastBusyHost();
  #port;
  #tracks = 0;
  /** @type {Map<number, {resolve: (info: Info) => void, reject: (error: unknown) => void}>} */
  #opening = new Map();
  /** @type {Map<number, AbortController>} */
  #downloads = new Map();
  /** @type {(report: Report) => void} */
  onreport = () => {};

  constructor() {
    const {port1, port2} = new MessageChannel();
    this.#port = port1;
    this.#host.players++;
    this.#host.worker.postMessage(null, [port2]);
    port1.onmessage = (/** @type {MessageEvent<Notice>} */ {data}) => {
      if (data.type === 'report') this.onreport(data);
      else if (data.fault) this.#opening.get(data.id)?.reject(errorOf(data.fault));
      else if (data.info) this.#opening.get(data.id)?.resolve(data.info);
    };
  }

  /** @type {(delivery: Delivery, transfer?: Transferable[]) => void} */
  send(delivery, transfer = []) {
    this.#port.postMessage(delivery, transfer);
  }

  /**
   * Delivers the stems of a track, and resolves as soon as it can start.
   * @param {Source | Source[]} sources
   * @param {Options} options
   * @returns {Promise<Files>}
   */
  async open(sources, {downmix, salvage}) {
    const stems = [sources].flat().map(source => arrives(source) ? source : copyOf(source));
    if (stems.length === 0) throw new TypeError('a track needs at least one stem');
    channelsOf({downmix});
    const id = this.#tracks++, download = new AbortController();
    /** @type {Omit<Files, 'info'>} */
    const files = {id, stop: () => {
      download.abort();
      this.#downloads.delete(id);
    }};
    /** @type {Promise<Info>} */
    const opened = new Promise((resolve, reject) => this.#opening.set(id, {resolve, reject}));
    this.#downloads.set(id, download);
    this.send({type: 'track', id, stems: stems.length, options: {downmix, salvage}});
    stems.forEach(async (source, stem) => {
      /** @type {(bytes: Int8Array<ArrayBuffer>, last: boolean) => void} */
      const write = (bytes, last) => this.send({type: 'bytes', id, stem, bytes, last}, [bytes.buffer]);
      if (!arrives(source)) return write(source, true);
      try {
        const {signal} = download, stream = await streamOf(source, signal);
        await stream.pipeTo(new WritableStream({write: chunk => write(copyOf(chunk), false)}), {signal});
      } catch (error) {
        files.failure ??= error;
        this.#opening.get(id)?.reject(error);
      }
      write(new Int8Array(), true);
    });
    try {
      return Object.assign(files, {info: await Promise.race([opened, this.#host.failure])});
    } catch (error) {
      files.stop();
      this.send({type: 'forget', id});
      throw error;
    } finally {
      this.#opening.delete(id);
    }
  }

  close() {
    this.#host.players--;
    for (const download of this.#downloads.values()) download.abort();
    for (const {reject} of this.#opening.values()) reject(new DOMException('the player is closed', 'AbortError'));
    this.send({type: 'close'});
    this.#port.close();
  }
}
