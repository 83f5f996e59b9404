// Plays a source and its coded version from one playhead: whole, with the loop that is saved, or in the blind test.

import {BlindTest} from '../compare/abx.js';
import {Player} from '../compare/player.js';
import {byId, inputById} from '../compare/text.js';
import {showWaveform} from './waveform.js';
/** @import {Span} from '../compare/player.js' */
/** @import {Source} from './source.js' */

const ORIGINAL = 0, CODED = 1;

/** The blind test fills its section, so each source starts from a copy of what was there. */
const EMPTY_TEST = byId('test').cloneNode(true);

export class Listening {
  #source;
  #player;
  #test;
  #markPassage;
  #sound = CODED;
  #hasCoded = false;
  /** Whether the coded version is to start as soon as there is one. */
  #waiting = false;
  #looping = false;
  /** @type {Span | null} */
  loop = null;

  /** @param {Source} source */
  constructor(source) {
    const {sampleRate, frames, channelData} = this.#source = source;
    this.sampleRate = sampleRate;
    this.frames = frames;
    const player = this.#player = new Player(sampleRate, frames);
    player.load([channelData]);
    player.addEventListener('change', () => this.#showSwitch());
    byId('test').replaceWith(EMPTY_TEST.cloneNode(true));
    this.#test = new BlindTest(player);
    this.#markPassage = showWaveform(byId('passage'), channelData,
      {click: at => player.seek(at), drag: ({start, end}) => this.#setPassage(start, end)});
    const start = inputById('passage-start'), end = inputById('passage-end');
    start.onchange = () => this.#setPassage(sampleRate * (start.valueAsNumber || 0), player.to);
    end.onchange = () => this.#setPassage(player.from, end.value ? sampleRate * end.valueAsNumber : frames);
    byId('passage-all').onclick = () => this.#setPassage(0, frames);
    this.#setPassage(0, frames);
    this.#showSwitch();
  }

  /** The keys of the blind test. */
  get keys() {
    const player = this.#player;
    return Object.fromEntries(Object.entries({
      ...this.#test.keys,
      '[': () => this.#setPassage(player.position, player.to),
      ']': () => this.#setPassage(player.from, player.position),
    }).map(([key, action]) => [key, () => this.#hasCoded && action()]));
  }

  get playing() {
    return this.#waiting || this.#player.playing;
  }

  get position() {
    return this.#player.position;
  }

  get looping() {
    return this.#looping;
  }

  set looping(looping) {
    this.#looping = looping;
    if (this.#playsWhole) this.play();
  }

  get #playsWhole() {
    return this.#player.playing && !this.#player.inPassage;
  }

  /** @param {boolean} coded */
  switchTo(coded) {
    this.#sound = coded ? CODED : ORIGINAL;
    this.play();
  }

  play() {
    this.#waiting = this.#sound === CODED && !this.#hasCoded;
    const loop = this.#looping ? this.loop ?? {start: 0, end: this.frames} : null;
    if (this.#waiting) this.#player.pause();
    else this.#player.play(this.#sound, {course: {loop}, blend: this.#playsWhole});
    this.#showSwitch();
  }

  pause() {
    this.#waiting = false;
    this.#player.pause();
  }

  /** @param {number} frame */
  seek(frame) {
    this.#player.seek(frame);
  }

  /**
   * Takes a new coded version. The blind test starts again only if that is of another quality.
   * @type {(channelData: Float32Array[], name: string) => void}
   */
  setCoded(channelData, name) {
    this.#player.load([this.#source.channelData, channelData]);
    this.#hasCoded = true;
    if (byId('b-name').textContent !== name) this.#test.restart();
    byId('b-name').textContent = name;
    byId('test').hidden = false;
    if (this.#waiting) this.play();
  }

  close() {
    this.#player.close();
    byId('test').hidden = true;
  }

  /** @type {(from: number, to: number) => void} */
  #setPassage(from, to) {
    const player = this.#player;
    player.loop(from, to);
    this.#markPassage({start: player.from, end: player.to});
    inputById('passage-start').value = (player.from / this.sampleRate).toFixed(2);
    inputById('passage-end').value = (player.to / this.sampleRate).toFixed(2);
  }

  #showSwitch() {
    const testing = this.#player.inPassage;
    byId('original').ariaPressed = String(!testing && this.#sound === ORIGINAL);
    byId('coded').ariaPressed = String(!testing && this.#sound === CODED);
  }
}
