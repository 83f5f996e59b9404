// Plays a .lpw file as a game would, with the package's streaming player.

import {createPlayer} from '../lapwing/index.js';
import {firstLoop} from './transport.js';
/** @import {Player} from '../lapwing/types.js' */

/** @type {AudioContext | undefined} */
let context;

export class Streaming {
  #player;

  /** @param {File} file */
  static async open(file) {
    context ??= new AudioContext();
    return new Streaming(await createPlayer(context, await file.arrayBuffer(), {downmix: 'stereo'}));
  }

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    this.info = player.info;
    this.sampleRate = player.info.sampleRate;
    this.frames = player.info.frames;
    this.loop = firstLoop(player.info);
    player.loop = this.loop !== null;
    player.connect(player.context.destination);
  }

  /** @param {(error: Error) => void} listener */
  set onerror(listener) {
    this.#player.addEventListener('error', event => listener(event.error));
  }

  get playing() {
    return this.#player.playing;
  }

  get position() {
    return this.#player.position * this.sampleRate;
  }

  get looping() {
    return this.#player.loop;
  }

  set looping(looping) {
    this.#player.loop = looping;
  }

  play() {
    context?.resume();
    this.#player.play();
  }

  pause() {
    this.#player.pause();
  }

  /** @param {number} frame */
  seek(frame) {
    this.#player.seek(frame / this.sampleRate);
  }

  close() {
    this.#player.close();
  }
}
