// The work on one source: it is encoded again after each choice, and can be heard and saved.

import {buttonById, byId, element, figure, fileSize, inputById} from '../compare/text.js';
import {decode} from '../lapwing/index.js';
import {ask} from './encoder.js';
import {Listening} from './listening.js';
import {LoopEditor} from './loop-editor.js';
/** @import {Info} from '../lapwing/types.js' */
/** @import {Coded} from './encoder-worker.js' */
/** @import {Source} from './source.js' */

const quality = inputById('quality'), repeats = inputById('repeats');

/** Long enough for any browser to have begun the download. */
const SAVING_MILLISECONDS = 60_000;

/** @type {(count: number, noun: string) => string[]} */
const counted = (count, noun) => count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`];

/** @param {number} share 0 only shows that work is going on, and 1 that none is */
export function showProgress(share) {
  if (share > 0) byId('progress').setAttribute('value', String(share));
  else byId('progress').removeAttribute('value');
}

export class Studio {
  #source;
  #report;
  #loop;
  /** The command, too, holds a lossy source to its size only if it is given no quality. */
  #qualityChosen = false;
  #encoding = new AbortController();
  /** The file of the latest choices, or null if they failed or were changed. @type {Promise<Blob | null>} */
  #file = Promise.resolve(null);
  listening;

  /**
   * @param {Source} source
   * @param {(error: Error | null) => void} report hears how each encoding ends
   */
  constructor(source, report) {
    this.#source = source;
    this.#report = report;
    this.listening = new Listening(source);
    const seek = (/** @type {number} */ frame) => this.listening.seek(frame);
    this.#loop = new LoopEditor(source, {seek, onchange: () => this.#takeLoop()});
    quality.value = quality.defaultValue;
    quality.oninput = () => this.#takeQuality(true);
    byId('quality-default').onclick = () => {
      quality.value = quality.defaultValue;
      quality.focus();
      this.#takeQuality(false);
    };
    repeats.onchange = () => this.#start();
    byId('original-size').textContent = `${source.kind} · ${fileSize(source.file.size)}`;
    this.#takeLoop();
  }

  /** Waits for the file of the latest choices. There is none while the loop that is typed is wrong. */
  async settled() {
    let awaited, file;
    while (awaited !== this.#file) file = await (awaited = this.#file);
    if (!this.#loop.valid) byId('loop-end').focus();
    return this.#loop.valid && file || null;
  }

  async save() {
    const file = await this.settled();
    if (!file) return;
    const href = URL.createObjectURL(file), download = `${this.#source.file.name.replace(/(?<=.)\.[^.]*$/, '')}.lpw`;
    element('a', {href, download}).click();
    setTimeout(() => URL.revokeObjectURL(href), SAVING_MILLISECONDS);
  }

  close() {
    this.#encoding.abort();
    this.#file = Promise.resolve(null);
    this.listening.close();
  }

  /** @param {boolean} chosen */
  #takeQuality(chosen) {
    this.#qualityChosen = chosen;
    this.#start();
  }

  /** The encoder mends a loop's seam, so the file is made anew. */
  #takeLoop() {
    this.listening.loop = this.#loop.span;
    this.listening.looping = this.#loop.span !== null;
    this.#start();
  }

  #start() {
    this.#encoding.abort();
    const {signal} = this.#encoding = new AbortController();
    const capped = this.#source.lossy && !this.#qualityChosen;
    byId('quality-value').textContent = capped ? `up to ${quality.value}` : quality.value;
    buttonById('quality-default').disabled = !this.#qualityChosen;
    byId('size').textContent = '…';
    byId('figures').textContent = 'Encoding';
    showProgress(0);
    this.#file = this.#encode(signal).catch(error => {
      if (signal.aborted) return null;
      showProgress(1);
      for (const id of ['size', 'figures', 'kept', 'remarks']) byId(id).textContent = '';
      this.#report(error);
      return null;
    });
  }

  /** @param {AbortSignal} signal */
  async #encode(signal) {
    const {frames, storedChannels} = this.#source;
    const options = {
      loop: this.#loop.option, repeats: String(repeats.checked), ...this.#qualityChosen && {quality: quality.value},
    };
    const name = `quality ${byId('quality-value').textContent}${repeats.checked ? ' with repeats' : ''}`;
    const coded = await ask('encode', options, signal, done => showProgress(Math.min(0.99, done / frames)));
    const decoded = await decode(coded.bytes, {maxBytes: Infinity, downmix: storedChannels > 2 ? 'stereo' : undefined});
    signal.throwIfAborted();
    this.listening.setCoded(decoded.channelData, name);
    this.#show(coded, decoded);
    this.#report(null);
    return new Blob([coded.bytes], {type: 'application/octet-stream'});
  }

  /** @type {(coded: Coded, info: Info) => void} */
  #show({bytes, bitRate, pictures, rootNote, warnings, leftOut}, {tags, loops, cues, historyBytes}) {
    const {file, lossy, storedChannels, remarks} = this.#source;
    const kept = [
      ...counted(Object.keys(tags).length, 'tag'), ...counted(pictures, 'picture'), ...counted(loops.length, 'loop'),
      ...counted(cues.length, 'cue'), ...rootNote < 0 ? [] : [`root note ${rootNote}`],
    ];
    showProgress(1);
    byId('size').textContent = `${fileSize(bytes.length)} · ${figure(100 * bytes.length / file.size, 1, '%')}`;
    byId('figures').textContent = figure(bitRate / 1000, 1, ' kb/s')
      + (historyBytes > 0 ? ` · ${fileSize(historyBytes)} more memory to play` : '');
    byId('kept').textContent = [
      kept.length > 0 && `Saved with the audio: ${kept.join(', ')}.`,
      leftOut.length > 0 && `Left out, as it may be private: ${leftOut.join(', ')}.`,
      lossy && !this.#qualityChosen && 'Unless you set a quality, a lossy file gets at most 3/4 of its size.',
      storedChannels > 2 && `All ${storedChannels} channels are saved, and you hear them mixed down to stereo.`,
    ].filter(Boolean).join(' ');
    byId('remarks').replaceChildren(
      ...[...remarks, ...warnings].map(text => element('li', {}, `${file.name}: ${text}`)));
  }
}
