// Plays one of two sounds, from one playhead. A switch starts a new source at the same position, whether or not the
// sound changes. It dips to silence unless it is asked to blend: a cross-fade, or skipping a needless switch, would
// tell which one X is.

const FADE_SECONDS = 0.008;
const LEAD_SECONDS = 0.03; // Time for the audio thread to learn of a fade before it is due.
const SHORTEST_LOOP_SECONDS = 0.1;

/**
 * At the audio's own rate the browser resamples once, on the way out, and well.
 * @param {number} sampleRate
 */
export function openContext(sampleRate) {
  try {
    return new AudioContext({sampleRate});
  } catch (error) {
    if (!(error instanceof DOMException) || error.name !== 'NotSupportedError') throw error;
    return new AudioContext();
  }
}

/** @typedef {{start: number, end: number}} Span in frames, without the end */

/**
 * A way through the whole of a sound, with the loop that it repeats just as it is, or with none.
 * @typedef {{loop: Span | null}} Course
 */

/**
 * @typedef {object} Voice
 * @property {number} sound
 * @property {Course | null} course null in the passage
 * @property {Span | null} loop
 * @property {AudioBufferSourceNode} source
 * @property {GainNode} fader
 * @property {number} when
 * @property {number} position at that time
 */

/** It sends `change` whenever a sound starts or stops. */
export class Player extends EventTarget {
  #rate;
  #frames;
  /** @type {Float32Array[][]} */
  #sounds = [];
  /** @type {AudioContext | null} */
  #opened = null;
  /** @type {{faded: boolean, buffers: AudioBuffer[]} | null} */
  #cut = null;
  /** @type {Voice | null} */
  #voice = null;
  #rest = 0;
  /** The passage, in frames. It is what repeats, with faded ends, when no course is given. */
  from = 0;
  to;

  /**
   * @param {number} sampleRate
   * @param {number} frames
   */
  constructor(sampleRate, frames) {
    super();
    this.#rate = sampleRate;
    this.#frames = this.to = frames;
  }

  get playing() {
    return this.#voice !== null;
  }

  get inPassage() {
    return this.#voice?.course === null;
  }

  get position() {
    return this.#positionAt(this.#opened?.currentTime ?? 0);
  }

  /** Opened at the first use, since a browser allows sound only after a key or a click. */
  get #context() {
    return this.#opened ??= openContext(this.#rate);
  }

  /**
   * What is playing goes on in the new sounds.
   * @param {Float32Array[][]} sounds each an array of channels
   */
  load(sounds) {
    this.#sounds = sounds;
    this.#cut = null;
    this.#goOn();
  }

  /**
   * @param {number} sound
   * @param {{position?: number, blend?: boolean, course?: Course | null}} [how]
   */
  play(sound, {position, blend = false, course = null} = {}) {
    const context = this.#context, span = course ? {start: 0, end: this.#frames} : {start: this.from, end: this.to};
    context.resume();
    if (this.#cut?.faded !== !course) this.#cut = {faded: !course, buffers: this.#buffersOf(span, !course)};
    const when = this.#fadeOut(blend);
    position ??= this.#rest;
    if (position < span.start || position >= span.end) position = span.start;
    const wanted = course ? course.loop : span, loop = wanted && position < wanted.end ? wanted : null;
    const time = (/** @type {number} */ frame) => (frame - span.start) / context.sampleRate;
    const source = new AudioBufferSourceNode(context, {
      buffer: this.#cut.buffers[sound],
      playbackRate: this.#rate / context.sampleRate,
      ...loop && {loop: true, loopStart: time(loop.start), loopEnd: time(loop.end)},
    });
    const fader = new GainNode(context, {gain: 0});
    fader.gain.setValueAtTime(0, when).linearRampToValueAtTime(1, when + FADE_SECONDS);
    source.connect(fader).connect(context.destination);
    source.onended = () => {
      fader.disconnect();
      if (this.#voice?.source !== source) return;
      this.#rest = 0;
      this.#setVoice(null);
    };
    source.start(when, time(position));
    this.#setVoice({sound, course, loop, source, fader, when, position});
  }

  pause() {
    if (!this.playing) return;
    this.#fadeOut(false);
    this.#setVoice(null);
  }

  close() {
    this.#voice = null;
    this.#opened?.close();
  }

  /** @param {number} frame */
  seek(frame) {
    if (this.playing) this.#goOn(Math.floor(frame));
    else this.#rest = Math.floor(frame);
  }

  /**
   * Sets the passage.
   * @param {number} from
   * @param {number} to
   */
  loop(from, to) {
    const position = this.position;
    const shortest = Math.min(this.#frames, Math.round(SHORTEST_LOOP_SECONDS * this.#rate));
    this.from = Math.max(0, Math.min(Math.round(from), this.#frames - shortest));
    this.to = Math.min(this.#frames, Math.max(Math.round(to), this.from + shortest));
    if (this.#cut?.faded) this.#cut = null;
    if (this.#voice?.course) return;
    this.seek(position >= this.from && position < this.to ? position : this.from);
  }

  /** @param {number} [position] */
  #goOn(position) {
    if (this.#voice) this.play(this.#voice.sound, {position, course: this.#voice.course});
  }

  /** @param {Voice | null} voice */
  #setVoice(voice) {
    this.#voice = voice;
    this.dispatchEvent(new Event('change'));
  }

  /** @param {number} time */
  #positionAt(time) {
    if (!this.#voice) return this.#rest;
    const {loop, when, position} = this.#voice, at = position + Math.max(0, Math.round((time - when) * this.#rate));
    if (!loop || at < loop.end) return Math.min(at, this.#frames);
    return loop.start + (at - loop.start) % (loop.end - loop.start);
  }

  /**
   * Returns when the next source should start: on a whole frame, so that it is not interpolated.
   * @param {boolean} blend
   */
  #fadeOut(blend) {
    const {currentTime, sampleRate} = this.#context;
    const earliest = Math.max(currentTime + LEAD_SECONDS, this.#voice ? this.#voice.when + FADE_SECONDS : 0);
    const next = Math.ceil((earliest + FADE_SECONDS) * sampleRate) / sampleRate;
    const start = blend ? next : next - FADE_SECONDS;
    this.#rest = this.#positionAt(next);
    this.#voice?.fader.gain.setValueAtTime(1, start).linearRampToValueAtTime(0, start + FADE_SECONDS);
    this.#voice?.source.stop(start + FADE_SECONDS);
    return next;
  }

  /**
   * A stretch of both sounds, with one gain that keeps either from clipping.
   * @type {(span: Span, faded: boolean) => AudioBuffer[]}
   */
  #buffersOf({start, end}, faded) {
    let peak = 1;
    for (const samples of this.#sounds.flat()) {
      for (let i = start; i < end; i++) peak = Math.max(peak, Math.abs(samples[i]));
    }
    const length = end - start, fade = FADE_SECONDS * this.#rate;
    return this.#sounds.map(channels => {
      const buffer = this.#context.createBuffer(channels.length, length, this.#context.sampleRate);
      channels.forEach((samples, c) => {
        const cut = buffer.getChannelData(c);
        for (let i = 0; i < length; i++) {
          cut[i] = samples[start + i] * (faded ? Math.min(1, i / fade, (length - 1 - i) / fade) : 1) / peak;
        }
      });
      return buffer;
    });
  }
}
