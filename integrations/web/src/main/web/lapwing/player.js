// A player's part on the page's thread. It only passes commands on: the audio goes from worker.js to processor.js.

import {copyOf} from './decoder.js';
/** @import {Command, Fault, Opened, Opening, Report} from './messages.js' */
/** @import {Info, Options} from './types.js' */

/** As many as every browser gives a node. */
const MAX_CHANNELS = 32;

/** A seek in a file with repeats can keep a worker busy for long, so players share one only beyond this many. */
const MAX_WORKERS = 4;

/** @typedef {{worker: Worker, failure: Promise<never>, files: number}} Host */

/** @type {Set<Host>} */
const hosts = new Set();

/** @param {Fault} fault */
function errorOf({name, message, code}) {
  return name === 'TypeError' ? new TypeError(message) : Object.assign(new Error(message), {name, code});
}

/** @type {(port: MessagePort) => Promise<any>} */
const nextMessage = port => new Promise(resolve => port.onmessage = event => resolve(event.data));

function startWorker() {
  const worker = new Worker(new URL('./worker.js', import.meta.url), {type: 'module', name: 'lapwing'});
  /** @type {Host} */
  const host = {worker, files: 0, failure: new Promise((_, reject) => worker.onerror = () => {
    hosts.delete(host);
    reject(new Error("Lapwing's worker could not be loaded; it must be served from the page's own origin"));
  })};
  hosts.add(host);
  return host;
}

function leastBusyHost() {
  const [host] = [...hosts].sort((a, b) => a.files - b.files);
  return host?.files === 0 || hosts.size === MAX_WORKERS ? host : startWorker();
}

/**
 * Hands a file to a worker, and returns the port on which it decodes that file.
 * @param {Host} host
 * @param {Int8Array<ArrayBuffer>} bytes
 * @param {Options} options
 */
async function openInWorker({worker, failure}, bytes, options) {
  const {port1, port2} = new MessageChannel();
  worker.postMessage(/** @satisfies {Opening} */ ({bytes, options, port: port2}), [bytes.buffer, port2]);
  /** @type {Opened} */
  const opened = await Promise.race([nextMessage(port1), failure]);
  if ('fault' in opened) throw errorOf(opened.fault);
  const {info} = opened;
  if (info.channels > MAX_CHANNELS) {
    port1.postMessage(null);
    throw new RangeError(`Web Audio plays at most ${MAX_CHANNELS} channels, not ${info.channels}; ask for a downmix`);
  }
  return {info, port: port1};
}

/** Node.js has no Web Audio, and must still be able to import this file. */
const WorkletNode = globalThis.AudioWorkletNode ?? Object;

class Player extends WorkletNode {
  #host;
  #frame = 0;
  #playing = false;
  #when = 0;
  #loop;
  #commands = 0;
  /** The last command that makes earlier reports untrue. */
  #lastMove = 0;
  #ended = false;
  #closed = false;

  /**
   * @param {AudioContext} context
   * @param {Host} host
   * @param {{info: Info, port: MessagePort}} file
   * @param {boolean} loop
   */
  constructor(context, host, {info, port}, loop) {
    super(context, 'lapwing-player',
      {numberOfInputs: 0, outputChannelCount: [info.channels], processorOptions: {rate: info.sampleRate}});
    this.info = info;
    this.#host = host;
    this.#loop = loop;
    this.port.addEventListener('message', event => this.#hear(event.data));
    this.#send({type: 'start', port, loop}, [port]);
  }

  get position() {
    return this.#frame / this.info.sampleRate;
  }

  get playing() {
    return this.#playing;
  }

  get loop() {
    return this.#loop;
  }

  set loop(loop) {
    if (Boolean(loop) === this.#loop) return;
    this.#send({type: 'loop', loop: Boolean(loop)});
    this.#loop = Boolean(loop);
  }

  play(when = 0) {
    if (!Number.isFinite(when) || when < 0) throw new RangeError(`cannot play at ${when} s`);
    if (this.#playing) return;
    if (this.#ended) this.seek(0);
    this.#lastMove = this.#send({type: 'play', when});
    this.#when = when;
    this.#playing = true;
  }

  pause() {
    if (this.#playing) this.#send({type: 'pause'});
    this.#playing = false;
  }

  /** @param {number} seconds */
  seek(seconds) {
    if (!(seconds >= 0)) throw new RangeError(`cannot seek to ${seconds} s`);
    const frame = Math.min(this.info.frames, Math.round(seconds * this.info.sampleRate));
    this.#lastMove = this.#send({type: 'seek', frame});
    // The processor may have reached the end, and stopped, just before it hears of this.
    if (this.#playing) this.#lastMove = this.#send({type: 'play', when: this.#when});
    this.#frame = frame;
    this.#ended = false;
  }

  close() {
    if (this.#closed) return;
    this.#lastMove = this.#send({type: 'close'});
    this.#host.files--;
    this.#closed = true;
    this.#playing = false;
    this.disconnect();
  }

  /**
   * Returns the command's number.
   * @param {Command} command
   * @param {Transferable[]} transfer
   */
  #send(command, transfer = []) {
    if (this.#closed) throw new DOMException('the player is closed', 'InvalidStateError');
    this.port.postMessage(command, transfer);
    return ++this.#commands;
  }

  /** @param {Report} report */
  #hear({commands, frame, stopped, fault}) {
    if (commands < this.#lastMove) return;
    this.#frame = frame;
    if (!stopped) return;
    this.#playing = false;
    this.#ended = !fault;
    this.dispatchEvent(
      fault ? new ErrorEvent('error', {error: errorOf(fault), message: fault.message}) : new Event('ended'));
  }
}

/** @type {typeof import('./types.js').createPlayer} */
export async function createPlayer(context, bytes, {downmix, salvage, loop} = {}) {
  if (!context?.audioWorklet) {
    throw new TypeError('a player needs an AudioContext, on a page that is served by HTTPS or from localhost');
  }
  if ('startRendering' in context) {
    throw new TypeError('a player cannot keep up with an OfflineAudioContext; use decodeAudioBuffer');
  }
  const copy = copyOf(bytes), host = leastBusyHost();
  host.files++;
  const [file] = await Promise.all([
    openInWorker(host, copy, {downmix, salvage}),
    context.audioWorklet.addModule(new URL('./processor.js', import.meta.url)),
  ]).catch(error => {
    host.files--;
    throw error;
  });
  const player = new Player(context, host, file, Boolean(loop));
  player.port.start();
  // The first report says that the queue is full. A context that waits for a click may never send it.
  if (context.state === 'running') await nextMessage(player.port);
  return player;
}
