// A track's part on the page's thread. Its settings are orders for the worker, which checks them.

/** @import {Files} from './link.js' */
/** @import {Order, Point, Setting} from './messages.js' */
/** @import {When} from './types.js' */

/** In the order of `dev.lapwing.web.WebPlayer`. */
const POINTS = ['now', 'beat', 'bar', 'cue', 'loop-end', 'end'];

/** @type {(at: When | When[]) => Point} */
export function pointOf(at) {
  /** @type {Point} */
  const point = [0, []];
  for (const when of [at].flat()) {
    if (typeof when === 'string' && POINTS.includes(when)) point[0] |= 1 << POINTS.indexOf(when);
    else if (typeof when === 'object' && typeof when?.cue === 'string') point[1].push(when.cue);
    else throw new TypeError(`at must be {cue: label} or one of ${POINTS.join(', ')}, not ${when}`);
  }
  return point;
}

/** @typedef {{order: (order: Order) => Promise<void>, seek: (frame: number) => void, close: () => void}} Owner */

export class Track {
  #id;
  #owner;
  #loop = false;

  /**
   * @param {Files} files
   * @param {Owner} owner
   */
  constructor({id, info}, owner) {
    this.#id = id;
    this.#owner = owner;
    this.info = info;
  }

  get loop() {
    return this.#loop;
  }

  set loop(loop) {
    if (Boolean(loop) === this.#loop) return;
    this.#set('setLooping', Boolean(loop));
    this.#loop = Boolean(loop);
  }

  /** @param {number} volume */
  setVolume(volume, seconds = 0) {
    return this.#set('setVolume', volume, seconds);
  }

  /** @type {(stem: number, volume: number, seconds?: number) => Promise<void>} */
  setStemVolume(stem, volume, seconds = 0) {
    if (stem !== (stem | 0)) return Promise.reject(new RangeError(`there is no stem ${stem}`));
    return this.#set('setStemVolume', stem, volume, seconds);
  }

  /** @param {number} pan */
  setPan(pan, seconds = 0) {
    return this.#set('setPan', pan, seconds);
  }

  /** @param {number} speed */
  setSpeed(speed) {
    return this.#set('setSpeed', speed);
  }

  /** @param {number} seconds */
  seek(seconds) {
    if (!(seconds >= 0)) throw new RangeError(`cannot seek to ${seconds} s`);
    this.#owner.seek(Math.min(this.info.frames, Math.round(seconds * this.info.sampleRate)));
  }

  close() {
    this.#owner.close();
  }

  /** @type {(setting: Setting, ...values: (number | boolean)[]) => Promise<void>} */
  #set(setting, ...values) {
    return this.#owner.order({type: 'set', id: this.#id, setting, values: values.map(Number)});
  }
}
