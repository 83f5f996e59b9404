// Loops one of two sounds. A switch starts a new source at the same position, whether or not the sound changes. It
// dips to silence unless it is asked to blend: a cross-fade, or skipping a needless switch, would tell which one X is.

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

export class Player {
  #rate;
  #frames;
  /** @type {Float32Array[][]} */
  #sounds = [];
  /** @type {AudioContext | null} */
  #opened = null;
  /** @type {AudioBuffer[] | null} */
  #buffers = null;
  /** @type {{sound: number, source: AudioBufferSourceNode, fader: GainNode, when: number, offset: number} | null} */
  #voice = null;
  #rest = 0;
  /** The loop, in frames of the excerpt. */
  from = 0;
  to;
  /** Called whenever a sound starts. */
  onplay = () => {};

  /**
   * @param {number} sampleRate
   * @param {number} frames
   */
  constructor(sampleRate, frames) {
    this.#rate = sampleRate;
    this.#frames = this.to = frames;
  }

  get playing() {
    return this.#voice !== null;
  }

  get position() {
    return this.#positionAt(this.#opened?.currentTime ?? 0);
  }

  /** Opened at the first use, since a browser allows sound only after a key or a click. */
  get #context() {
    return this.#opened ??= openContext(this.#rate);
  }

  /** @param {Float32Array[][]} sounds each an array of channels */
  load(sounds) {
    this.pause();
    this.#sounds = sounds;
    this.#buffers = null;
  }

  /**
   * @param {number} sound
   * @param {{position?: number, blend?: boolean}} [how]
   */
  play(sound, {position, blend = false} = {}) {
    this.onplay();
    this.#context.resume();
    this.#buffers ??= this.#cutLoops();
    const when = this.#fadeOut(blend);
    const offset = (position ?? this.#rest) - this.from;
    const source = new AudioBufferSourceNode(this.#context,
      {buffer: this.#buffers[sound], loop: true, playbackRate: this.#rate / this.#context.sampleRate});
    const fader = new GainNode(this.#context, {gain: 0});
    fader.gain.setValueAtTime(0, when).linearRampToValueAtTime(1, when + FADE_SECONDS);
    source.connect(fader).connect(this.#context.destination);
    source.onended = () => fader.disconnect();
    source.start(when, offset / this.#context.sampleRate);
    this.#voice = {sound, source, fader, when, offset};
  }

  pause() {
    if (this.playing) this.#fadeOut(false);
  }

  close() {
    this.#opened?.close();
  }

  /** @param {number} frame */
  seek(frame) {
    const position = frame >= this.from && frame < this.to ? Math.floor(frame) : this.from;
    if (this.#voice) this.play(this.#voice.sound, {position});
    else this.#rest = position;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  loop(from, to) {
    const position = this.position;
    const shortest = Math.min(this.#frames, Math.round(SHORTEST_LOOP_SECONDS * this.#rate));
    this.from = Math.max(0, Math.min(Math.round(from), this.#frames - shortest));
    this.to = Math.min(this.#frames, Math.max(Math.round(to), this.from + shortest));
    this.#buffers = null;
    this.seek(position);
  }

  /** @param {number} time */
  #positionAt(time) {
    if (!this.#voice) return this.#rest;
    const played = Math.max(0, Math.round((time - this.#voice.when) * this.#rate));
    return this.from + (this.#voice.offset + played) % (this.to - this.from);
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
    this.#voice = null;
    return next;
  }

  /** Both loops, with faded ends and one gain that keeps either from clipping. */
  #cutLoops() {
    let peak = 1;
    for (const samples of this.#sounds.flat()) {
      for (let i = this.from; i < this.to; i++) peak = Math.max(peak, Math.abs(samples[i]));
    }
    const length = this.to - this.from, fade = FADE_SECONDS * this.#rate;
    return this.#sounds.map(channels => {
      const buffer = this.#context.createBuffer(channels.length, length, this.#context.sampleRate);
      channels.forEach((samples, c) => {
        const loop = buffer.getChannelData(c);
        for (let i = 0; i < length; i++) {
          loop[i] = samples[this.from + i] * Math.min(1, i / fade, (length - 1 - i) / fade) / peak;
        }
      });
      return buffer;
    });
  }
}
