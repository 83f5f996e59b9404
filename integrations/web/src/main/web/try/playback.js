// Plays a .lpw file as a game would, with the package's streaming player.

import {buttonById, byId} from '../compare/text.js';
import {createPlayer} from '../lapwing/index.js';
/** @import {Bytes, Player} from '../lapwing/types.js' */

/** How long before a loop's end its seam is played from. */
const RUN_UP_SECONDS = 1.5;

export class Playback {
  #context = new AudioContext();
  /** @type {Player | null} */
  #player = null;
  onplay = () => {};
  /** @type {(error: Error) => void} */
  onerror = () => {};

  constructor() {
    byId('stream').onclick = () => this.playing ? this.pause() : this.play();
    byId('repeat').onclick = () => this.#repeat(!this.#player?.loop);
    byId('seam').onclick = () => this.playSeam();
  }

  get playing() {
    return this.#player?.playing ?? false;
  }

  get position() {
    return this.#player?.position ?? 0;
  }

  /**
   * Takes the place of the file before, at its position. It repeats if the file has a loop.
   * @param {Bytes} bytes
   * @param {AbortSignal} signal
   */
  async load(bytes, signal) {
    const player = await createPlayer(this.#context, bytes, {downmix: 'stereo'});
    if (signal.aborted) player.close();
    signal.throwIfAborted();
    const {playing, position} = this;
    this.unload();
    this.#player = player;
    player.connect(this.#context.destination);
    player.addEventListener('ended', () => this.#show());
    player.addEventListener('error', event => {
      this.#show();
      this.onerror(event.error);
    });
    this.#repeat(player.info.loops.length > 0);
    player.seek(position);
    if (playing) this.play();
    return player.info;
  }

  unload() {
    this.#player?.close();
    this.#player = null;
    this.#show();
  }

  play() {
    this.onplay();
    this.#context.resume();
    this.#player?.play();
    this.#show();
  }

  pause() {
    this.#player?.pause();
    this.#show();
  }

  /** @param {number} seconds */
  seek(seconds) {
    this.#player?.seek(seconds);
  }

  playSeam() {
    if (!this.#player) return;
    const {loops, frames, sampleRate} = this.#player.info, {start, end} = loops[0] ?? {start: 0, end: frames};
    this.#repeat(true);
    this.seek(Math.max(start / sampleRate, end / sampleRate - RUN_UP_SECONDS));
    this.play();
  }

  /** @param {boolean} loop */
  #repeat(loop) {
    if (this.#player) this.#player.loop = loop;
    this.#show();
  }

  #show() {
    byId('stream').textContent = this.playing ? 'Pause' : 'Play .lpw';
    byId('repeat').ariaPressed = String(this.#player?.loop ?? false);
    for (const id of ['stream', 'repeat', 'seam']) buttonById(id).disabled = !this.#player;
  }
}
