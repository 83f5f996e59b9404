// A player's part on the page's thread. It only passes orders on: the audio goes from worker.js to processor.js.

import {errorOf, Link} from './link.js';
import {pointOf, Track} from './track.js';
/** @import {Files} from './link.js' */
/** @import {Command, Fault, Order, Report} from './messages.js' */
/** @import {ChangeOptions, LoopOption, Options, Source} from './types.js' */

/** As many as every browser gives a node. */
const MAX_CHANNELS = 32;

const MAX_RATE = 384_000;

/** WebKit carries the worker's messages through the page's thread, so the queue must outlast a long frame. */
const QUEUE_SECONDS = 3;

/** Node.js has no Web Audio, and must still be able to import this file. */
const WorkletNode = globalThis.AudioWorkletNode ?? Object;

class Player extends WorkletNode {
  #link;
  /** @type {Map<number, {track: Track, files: Files, stinger?: boolean}>} */
  #tracks = new Map();
  #track;
  #frame = 0;
  #playing = false;
  #when = 0;
  #commands = 1;
  /** The last command that makes earlier reports untrue. */
  #lastMove = 0;
  #ended = false;
  /** What has ended the music, if it was not its end. @type {unknown} */
  #error;
  #closed = false;
  /** The orders of this task, which act at the same frame. @type {Order[]} */
  #orders = [];
  /** One for each order that has not been answered. @type {((fault: Fault | undefined) => void)[]} */
  #answers = [];

  /**
   * @param {AudioContext} context
   * @param {Link} link
   * @param {Files} files
   */
  constructor(context, link, files) {
    const {sampleRate} = context, {channels} = files.info, queueFrames = Math.ceil(QUEUE_SECONDS * sampleRate);
    super(context, 'lapwing-player',
      {numberOfInputs: 0, outputChannelCount: [channels], processorOptions: {queueFrames}});
    this.#link = link;
    this.#track = this.#adopt(files);
    link.onreport = report => this.#hear(report);
    const {port1, port2} = new MessageChannel();
    link.send({type: 'start', id: files.id, sampleRate, channels, queueFrames, port: port1}, [port1]);
    this.port.postMessage(/** @satisfies {Command} */ ({type: 'start', port: port2}), [port2]);
  }

  get track() {
    return this.#track;
  }

  get info() {
    return this.#track.info;
  }

  get position() {
    return this.#frame / this.info.sampleRate;
  }

  get playing() {
    return this.#playing;
  }

  get loop() {
    return this.#track.loop;
  }

  set loop(loop) {
    this.#track.loop = loop;
  }

  play(when = 0) {
    if (!Number.isFinite(when) || when < 0) throw new RangeError(`cannot play at ${when} s`);
    if (this.#playing) return;
    this.#checkOpen();
    if (this.#ended) this.seek(0);
    this.#when = when;
    this.#playing = true;
    this.#move(false);
  }

  pause() {
    if (this.#playing) this.#send(Infinity, false);
    this.#playing = false;
  }

  /** @param {number} seconds */
  seek(seconds) {
    this.#track.seek(seconds);
  }

  /** @type {(sources: Source | Source[], options?: Options & LoopOption) => Promise<Track>} */
  async load(sources, options = {}) {
    this.#checkOpen();
    const track = this.#adopt(await this.#link.open(sources, options));
    track.loop = Boolean(options.loop);
    return track;
  }

  /** @type {(track: Track | null, options?: ChangeOptions) => Promise<void>} */
  async changeTo(track, {at = 'now', fade = 0, queue = false} = {}) {
    const id = track === null ? undefined : this.#cast(track, false);
    return this.#order({type: 'change', id, point: pointOf(at), fade: Number(fade), queue: Boolean(queue)});
  }

  /** @type {(track: Track, options?: Pick<ChangeOptions, 'at'>) => Promise<void>} */
  async playOver(track, {at = 'now'} = {}) {
    return this.#order({type: 'over', id: this.#cast(track, true), point: pointOf(at)});
  }

  cancel() {
    this.#order({type: 'cancel'});
  }

  close() {
    if (this.#closed) return;
    this.#closed = true;
    this.#playing = false;
    this.#orders = [];
    for (const answer of this.#answers.splice(0)) answer(undefined);
    this.port.postMessage(/** @satisfies {Command} */ ({type: 'close'}));
    this.#link.close();
    this.disconnect();
  }

  /** @param {Files} files */
  #adopt(files) {
    const {id} = files;
    /** @type {(order: Order) => Promise<void>} */
    const order = order => {
      if (!this.#tracks.has(id)) throw new DOMException('the track is closed', 'InvalidStateError');
      return this.#order(order);
    };
    const seek = (/** @type {number} */ frame) => {
      const current = track === this.#track;
      order({type: 'seek', id, frame, revive: current});
      if (!current) return;
      this.#cast(track, false);
      this.#frame = frame;
      this.#move(true);
    };
    const close = () => {
      if (this.#tracks.has(id) && !this.#closed) order({type: 'forget', id}).then(files.stop);
      this.#tracks.delete(id);
    };
    /** @type {Track} */
    const track = new Track(files, {order, seek, close});
    this.#tracks.set(id, {track, files});
    return track;
  }

  /**
   * Notes whether a track is to start as a stinger, and returns its number.
   * @type {(track: Track, stinger: boolean) => number}
   */
  #cast(track, stinger) {
    const own = [...this.#tracks.values()].find(own => own.track === track);
    if (!own) throw new TypeError("the track must be one of this player's, and not closed");
    own.stinger = stinger;
    return own.files.id;
  }

  #checkOpen() {
    if (this.#closed) throw new DOMException('the player is closed', 'InvalidStateError');
  }

  /** @type {(order: Order) => Promise<void>} */
  #order(order) {
    this.#checkOpen();
    if (this.#orders.push(order) === 1) queueMicrotask(() => this.#flush());
    if (order.type === 'change' || order.type === 'over' || (order.type === 'seek' && order.revive)) {
      this.#ended = false;
      this.#lastMove = this.#commands + 1;
    }
    return new Promise((resolve, reject) => this.#answers.push(fault => fault ? reject(errorOf(fault)) : resolve()));
  }

  #flush() {
    if (this.#lastMove > this.#commands) this.#move(false);
    else if (this.#orders.length > 0) this.#send(undefined, false);
  }

  /**
   * Says again whether to play, as the processor may have reached the end, and stopped, just before it hears of this.
   * @param {boolean} halt
   */
  #move(halt) {
    this.#send(this.#playing ? this.#when : Infinity, halt);
    this.#lastMove = this.#commands;
  }

  /** @type {(when: number | undefined, halt: boolean) => void} */
  #send(when, halt) {
    this.#commands++;
    this.port.postMessage(/** @satisfies {Command} */ ({type: 'steer', orders: this.#orders.splice(0), when, halt}));
  }

  /** @param {Report} report */
  #hear({commands, faults, events, id, frame, stopped}) {
    for (const fault of faults) this.#answers.shift()?.(fault);
    const fresh = commands >= this.#lastMove, current = this.#tracks.get(id)?.track;
    /** @type {Event[]} */
    const told = events.flatMap(({type, id, detail}) => {
      const own = this.#tracks.get(id);
      if (!own) return [];
      const {track, files, stinger} = own;
      // A track can begin and end between two reports.
      if (type === 'trackstart' && !stinger) {
        this.#track = track;
        this.#error = undefined;
      }
      const wasMusic = !current && track === this.#track;
      if (type === 'trackend' && detail.completed && wasMusic && fresh) this.#frame = track.info.frames;
      if (type !== 'error') return new CustomEvent(type, {detail: {track, ...detail}});
      const error = files.failure ?? errorOf(detail);
      if (wasMusic) this.#error = error;
      return wasMusic ? [] : errorEvent(error);
    });
    if (current) this.#track = current;
    if (current && fresh) this.#frame = frame;
    if (stopped && fresh) {
      told.push(this.#error ? errorEvent(this.#error) : new Event('ended'));
      this.#playing = false;
      this.#ended = true;
    }
    for (const event of told) if (!this.#closed) this.dispatchEvent(event);
  }
}

const errorEvent = (/** @type {any} */ error) => new ErrorEvent('error', {error, message: error?.message});

/** @type {typeof import('./types.js').createPlayer} */
export async function createPlayer(context, sources, options = {}) {
  if (!context?.audioWorklet) {
    throw new TypeError('a player needs an AudioContext, on a page that is served by HTTPS or from localhost');
  }
  if ('startRendering' in context) {
    throw new TypeError('a player cannot keep up with an OfflineAudioContext; use decodeAudioBuffer');
  }
  if (context.sampleRate > MAX_RATE) throw new RangeError(`a player needs a context of at most ${MAX_RATE} Hz`);
  const link = new Link();
  try {
    const [files] = await Promise.all(
      [link.open(sources, options), context.audioWorklet.addModule(new URL('./processor.js', import.meta.url))]);
    const {channels} = files.info;
    if (channels > MAX_CHANNELS) {
      throw new RangeError(`Web Audio plays at most ${MAX_CHANNELS} channels, not ${channels}; ask for a downmix`);
    }
    const player = new Player(context, link, files);
    // The answer comes with the first audio. A context that waits for a click may never ask for it.
    const ready = player.track.setVolume(1);
    player.loop = Boolean(options.loop);
    if (context.state === 'running') await ready;
    return player;
  } catch (error) {
    link.close();
    throw error;
  }
}
