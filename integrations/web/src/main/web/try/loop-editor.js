// The loop that is saved. Until the visitor sets one, the file keeps its own, as it does with the command.

import {buttonById, byId, inputById} from '../compare/text.js';
import {firstLoop} from './transport.js';
import {showWaveform} from './waveform.js';
/** @import {Span} from '../compare/player.js' */
/** @import {Source} from './source.js' */

const start = inputById('loop-start'), end = inputById('loop-end'), unit = inputById('loop-unit');

/** So many decimals of a second name a frame at any rate. */
const DECIMALS = 6;

export class LoopEditor {
  #source;
  #onchange;
  #mark;
  /** @type {Span | 'source' | 'none'} */
  #choice = 'source';
  /** False while what has been typed is no loop. */
  valid = true;

  /**
   * @param {Source} source
   * @param {{onchange: () => void, seek: (frame: number) => void}} actions
   */
  constructor(source, {onchange, seek}) {
    this.#source = source;
    this.#onchange = onchange;
    const choose = (/** @type {Span | 'source' | 'none'} */ choice) => {
      this.#set(choice);
      this.#fill();
    };
    this.#mark = showWaveform(byId('waveform'), source.channelData, {click: seek, drag: choose});
    start.onchange = end.onchange = () => this.#readFields();
    unit.onchange = () => this.#fill();
    byId('loop-all').onclick = () => choose({start: 0, end: source.frames});
    byId('loop-none').onclick = () => choose('none');
    byId('loop-own').onclick = () => choose('source');
    buttonById('loop-own').hidden = source.loops.length === 0;
    this.#fill();
  }

  /** The loop that a player takes. */
  get span() {
    if (this.#choice === 'source') return firstLoop(this.#source);
    return this.#choice === 'none' ? null : this.#choice;
  }

  /** As the command's `--loop` takes it. */
  get option() {
    return typeof this.#choice === 'string' ? this.#choice : `${this.#choice.start}:${this.#choice.end}`;
  }

  get #framesPerUnit() {
    return unit.value === 'frames' ? 1 : this.#source.sampleRate;
  }

  /** @param {number} frame */
  #inUnits(frame) {
    return String(Number((frame / this.#framesPerUnit).toFixed(DECIMALS)));
  }

  /** @param {Span | 'source' | 'none'} choice */
  #set(choice) {
    const before = this.option;
    this.#choice = choice;
    this.#show('');
    if (this.option !== before) this.#onchange();
  }

  #readFields() {
    const {frames} = this.#source;
    /** @type {(field: HTMLInputElement, otherwise: number) => number} */
    const frameIn = (field, otherwise) =>
      field.value ? Math.round(field.valueAsNumber * this.#framesPerUnit) : otherwise;
    const span = {start: frameIn(start, 0), end: frameIn(end, frames)};
    if (start.validity.badInput || end.validity.badInput) this.#show('A loop is two numbers.');
    else if (!start.value && !end.value) this.#set('none');
    else if (span.start < 0 || span.start >= frames || span.end > frames) {
      this.#show(`A loop must lie between 0 and ${this.#inUnits(frames)} ${unit.value}.`);
    } else if (span.end <= span.start) this.#show('A loop must end after its start.');
    else this.#set(span);
  }

  #fill() {
    start.value = this.span ? this.#inUnits(this.span.start) : '';
    end.value = this.span ? this.#inUnits(this.span.end) : '';
    this.#show('');
  }

  /** @param {string} fault */
  #show(fault) {
    this.valid = !fault;
    start.ariaInvalid = end.ariaInvalid = String(!this.valid);
    this.#mark(this.span ?? {start: 0, end: this.#source.frames});
    byId('loop-note').textContent = fault || this.#description();
  }

  #description() {
    if (!this.span) return 'Drag across the waveform, or type a start and an end, to save a loop in the file.';
    const own = this.#choice === 'source' && firstLoop(this.#source), others = own ? this.#source.loops.length - 1 : 0;
    return `The loop ${this.span.start}:${this.span.end}, in frames, is saved with the file`
      + (others > 0 ? `, and so ${others === 1 ? 'is one' : `are ${others}`} more.` : '.')
      + (own && own.direction !== 'forward' ? ` It is ${own.direction}, which you hear if you drop the .lpw here.` : '')
      + ' Drag across the waveform to set another.';
  }
}
