// The page's work on one piece of the visitor's audio: its quality, its loop, its coded file and the blind test.

import {BlindTest} from '../compare/abx.js';
import {Player} from '../compare/player.js';
import {buttonById, byId, element, figure, fileSize, inputById} from '../compare/text.js';
import {decode} from '../lapwing/index.js';
import {encode} from './encode.js';
import {drawWaveform, shadeWaveform} from './waveform.js';
/** @import {Span} from './encode.js' */
/** @import {Playback} from './playback.js' */
/** @import {Source} from './source.js' */

/** The blind test fills its section, so each piece starts from a copy of what was there. */
const EMPTY_TEST = byId('test').cloneNode(true);

export class Studio {
  #file;
  #source;
  #playback;
  #fail;
  /** @type {Span | null} */
  #loop = null;
  #encoding = new AbortController();
  #address = '';
  /** Switches between the original and what the file decodes to. */
  player;
  test;

  /**
   * @param {File} file
   * @param {Source} source
   * @param {Playback} playback
   * @param {(error: Error) => void} fail
   */
  constructor(file, source, playback, fail) {
    this.#file = file;
    this.#source = source;
    this.#playback = playback;
    this.#fail = fail;
    byId('test').replaceWith(EMPTY_TEST.cloneNode(true));
    this.player = new Player(source.sampleRate, source.frames);
    this.test = new BlindTest(this.player);
    this.player.onplay = () => playback.pause();
    drawWaveform(source.channelData);
    this.#connect();
    this.showLoop();
    this.#encode();
  }

  /** Whether there is a coded file to compare with. */
  get ready() {
    return !byId('test').hidden;
  }

  get loop() {
    return this.#loop ?? {start: 0, end: this.#source.frames};
  }

  /**
   * Takes frames. The blind test plays the same stretch, so its player says how short a loop may be.
   * @type {(start: number, end: number) => void}
   */
  setLoop(start, end) {
    this.player.loop(start, end);
    this.#changeLoop({start: this.player.from, end: this.player.to});
  }

  showLoop() {
    const {start, end} = this.loop, {frames, sampleRate} = this.#source;
    shadeWaveform(start / frames, end / frames);
    inputById('loop-start').value = this.#loop ? (start / sampleRate).toFixed(3) : '';
    inputById('loop-end').value = this.#loop ? (end / sampleRate).toFixed(3) : '';
    byId('loop-note').textContent = this.#loop
      ? `The file stores a loop of the frames ${start} to ${end - 1}, and the blind test plays that stretch.`
      : 'Drag across the waveform, or type two times, to store a loop in the file.';
  }

  close() {
    this.#encoding.abort();
    this.player.close();
    URL.revokeObjectURL(this.#address);
  }

  #connect() {
    const {frames, sampleRate} = this.#source, start = inputById('loop-start'), end = inputById('loop-end');
    start.onchange = () => this.setLoop(sampleRate * (start.valueAsNumber || 0), this.loop.end);
    end.onchange = () => this.setLoop(this.loop.start, end.value ? sampleRate * end.valueAsNumber : frames);
    byId('loop-all').onclick = () => this.setLoop(0, frames);
    byId('loop-none').onclick = () => {
      this.player.loop(0, frames);
      this.#changeLoop(null);
    };
    byId('quality').oninput = byId('repeats').onchange = () => this.#encode();
    const download = `${this.#file.name.replace(/(?<=.)\.[^.]*$/, '')}.lpw`;
    byId('save').onclick = () => element('a', {href: this.#address, download}).click();
  }

  /**
   * The encoder mends a loop's seam, so the file is made anew.
   * @param {Span | null} loop
   */
  #changeLoop(loop) {
    this.#loop = loop;
    this.showLoop();
    this.#encode();
  }

  async #encode() {
    this.#encoding.abort();
    const {signal} = this.#encoding = new AbortController();
    const quality = inputById('quality').valueAsNumber, repeats = inputById('repeats').checked;
    // Until there is some, the bar only shows that work is going on.
    const onprogress = (/** @type {number} */ share) =>
      share > 0 ? byId('progress').setAttribute('value', String(share)) : byId('progress').removeAttribute('value');
    byId('quality-value').textContent = String(quality);
    byId('size').textContent = '…';
    byId('figures').textContent = 'Encoding';
    buttonById('save').disabled = true;
    try {
      const bytes = await encode(this.#source, {quality, repeats, loop: this.#loop, signal, onprogress});
      const {channelData, historyBytes} = await decode(bytes, {maxBytes: Infinity});
      await this.#playback.load(bytes, signal);
      onprogress(1);
      this.#offer(bytes, historyBytes);
      this.#compare(channelData, quality);
    } catch (error) {
      if (signal.aborted) return;
      onprogress(1);
      byId('figures').textContent = '';
      this.#fail(/** @type {Error} */ (error));
    }
  }

  /** @type {(bytes: Int8Array<ArrayBuffer>, historyBytes: number) => void} */
  #offer(bytes, historyBytes) {
    URL.revokeObjectURL(this.#address);
    this.#address = URL.createObjectURL(new Blob([bytes], {type: 'application/octet-stream'}));
    const bitRate = 8 * bytes.length * this.#source.sampleRate / this.#source.frames;
    byId('size').textContent = fileSize(bytes.length);
    byId('figures').textContent = `${figure(bitRate / 1000, 1, ' kb/s')} · `
      + `${figure(100 * bytes.length / this.#file.size, 1, '%')} of your ${fileSize(this.#file.size)}`
      + (historyBytes > 0 ? ` · ${fileSize(historyBytes)} more memory to play` : '');
    buttonById('save').disabled = false;
  }

  /** @type {(decoded: Float32Array[], quality: number) => void} */
  #compare(decoded, quality) {
    const listening = this.player.playing;
    this.player.load([this.#source.channelData, decoded]);
    this.test.restart();
    byId('b-name').textContent = `quality ${quality}`;
    byId('test').hidden = false;
    if (listening) this.test.listen('b');
  }
}
