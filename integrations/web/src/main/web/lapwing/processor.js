// A player's part on the audio thread: a short queue that the worker fills, played at the context's rate.
// It imports nothing, because bundlers copy a worklet's file as it is.

/** @import {Command, Fault, Reply, Report, Request} from './messages.js' */

const QUEUE_SECONDS = 0.5;
const REFILL_SECONDS = 0.125;
/** What stays in the queue when looping is turned on, to cover the worker's answer. */
const KEPT_SECONDS = 0.1;
const REPORT_SECONDS = 0.01;

/** Zero crossings on each side of the sinc. With this window it is flat to 0.9 of the lower Nyquist frequency. */
const LOBES = 32;
const WINDOW_SHAPE = 9;
const POINTS_PER_LOBE = 512;

/** Half of a sinc under the exponential of a semicircle, a window that is nearly Kaiser's. */
const KERNEL = Float32Array.from({length: (LOBES + 2) * POINTS_PER_LOBE}, (_, point) => {
  const x = point / POINTS_PER_LOBE;
  if (x === 0 || x >= LOBES) return x === 0 ? 1 : 0;
  return Math.sin(Math.PI * x) / (Math.PI * x) * Math.exp(WINDOW_SHAPE * (Math.sqrt(1 - (x / LOBES) ** 2) - 1));
});

/** Frames at the file's rate go in, and frames at the context's come out. At equal rates they are the same ones. */
class Queue {
  #rate;
  /** The frames that the filter needs on each side. */
  #margin;
  #weights;
  #channels;
  #positions;
  #at = 0;
  /** How far the output is past `#at`, in 1 / `sampleRate` of a frame, so that it never drifts. */
  #phase = 0;
  #end = 0;
  /** Whether nothing follows what is queued. */
  complete = false;

  /**
   * @param {number} rate
   * @param {number} channels
   */
  constructor(rate, channels) {
    this.#rate = rate;
    this.#margin = rate === sampleRate ? 0 : Math.ceil(LOBES * Math.max(1, rate / sampleRate));
    this.#weights = new Float32Array(2 * this.#margin);
    const size = Math.ceil(QUEUE_SECONDS * rate) + 2 * this.#margin + 1;
    this.#channels = Array.from({length: channels}, () => new Float32Array(size));
    this.#positions = new Float64Array(size);
  }

  get length() {
    return Math.max(0, this.#end - this.#at);
  }

  /** The place in the file of the next frame. */
  get position() {
    return this.#positions[Math.min(this.#at, this.#end)];
  }

  /** @param {number} position */
  clear(position) {
    this.#at = this.#end = this.#margin;
    this.#phase = 0;
    this.#positions[this.#at] = position;
    this.complete = false;
    for (const channel of this.#channels) channel.fill(0, 0, this.#margin);
  }

  /**
   * Keeps at most so many frames, and returns the place in the file of the first that has gone.
   * @param {number} frames
   */
  truncate(frames) {
    this.#at = Math.min(this.#at, this.#end);
    this.#end = Math.min(this.#end, this.#at + frames);
    this.complete = false;
    return this.#positions[this.#end];
  }

  /** @param {Reply} reply */
  append({channelData, positions, frames, last}) {
    const spent = this.#at - this.#margin;
    for (const array of [this.#positions, ...this.#channels]) array.copyWithin(0, spent, this.#end + 1);
    this.#at -= spent;
    this.#end -= spent;
    this.#channels.forEach((channel, c) => {
      channel.set(channelData[c].subarray(0, frames), this.#end);
      if (last) channel.fill(0, this.#end + frames);
    });
    this.#positions.set(positions.subarray(0, frames + 1), this.#end);
    this.#end += frames;
    this.complete = last;
  }

  /**
   * Fills the output from an index on, as far as the queue allows.
   * @param {Float32Array[]} output
   * @param {number} from
   */
  render(output, from) {
    const limit = this.complete ? this.#end : this.#end - this.#margin;
    for (let i = from; i < output[0].length && this.#at < limit; i++) {
      if (this.#margin > 0) this.#interpolate(output, i);
      else for (let c = 0; c < output.length; c++) output[c][i] = this.#channels[c][this.#at];
      this.#phase += this.#rate;
      this.#at += Math.floor(this.#phase / sampleRate);
      this.#phase %= sampleRate;
    }
  }

  /** @type {(output: Float32Array[], index: number) => void} */
  #interpolate(output, index) {
    const weights = this.#weights, first = this.#at - this.#margin + 1;
    const cutoff = Math.min(1, sampleRate / this.#rate), centre = this.#margin - 1 + this.#phase / sampleRate;
    for (let tap = 0; tap < weights.length; tap++) {
      const point = Math.abs(tap - centre) * cutoff * POINTS_PER_LOBE, below = point | 0;
      weights[tap] = KERNEL[below] + (point - below) * (KERNEL[below + 1] - KERNEL[below]);
    }
    for (let c = 0; c < output.length; c++) {
      const channel = this.#channels[c];
      let sum = 0;
      for (let tap = 0; tap < weights.length; tap++) sum += weights[tap] * channel[first + tap];
      output[c][index] = cutoff * sum;
    }
  }
}

class PlayerProcessor extends AudioWorkletProcessor {
  #rate;
  #queue;
  /** @type {MessagePort | undefined} */
  #worker;
  #epoch = 0;
  #waiting = false;
  #loop = false;
  /** The context's frame to play from. Never, while paused. */
  #startFrame = Infinity;
  /** @type {Fault | undefined} */
  #fault;
  #commands = 0;
  #reported = -Infinity;
  #closed = false;

  /** @param {{processorOptions: {rate: number}, outputChannelCount: number[]}} options */
  constructor({processorOptions: {rate}, outputChannelCount: [channels]}) {
    super();
    this.#rate = rate;
    this.#queue = new Queue(rate, channels);
    this.port.onmessage = event => this.#obey(event.data);
  }

  /** @type {(inputs: unknown, outputs: Float32Array[][]) => boolean} */
  process(_, [output]) {
    const from = Math.max(0, this.#startFrame - currentFrame);
    if (from < output[0].length) {
      this.#queue.render(output, from);
      if (this.#queue.complete && this.#queue.length === 0) this.#stop();
      else if (currentFrame - this.#reported >= REPORT_SECONDS * sampleRate) this.#report(false);
      this.#refill();
    }
    return !this.#closed;
  }

  /** @param {Command} command */
  #obey(command) {
    this.#commands++;
    switch (command.type) {
      case 'start':
        this.#worker = command.port;
        this.#worker.onmessage = event => this.#receive(event.data);
        this.#loop = command.loop;
        return this.#seek(0);
      case 'play':
        this.#startFrame = Math.round(command.when * sampleRate);
        return;
      case 'pause':
        this.#startFrame = Infinity;
        return this.#report(false);
      case 'seek':
        return this.#seek(command.frame);
      case 'loop':
        return this.#setLoop(command.loop);
      case 'close':
        this.#startFrame = Infinity;
        this.#closed = true;
        this.#epoch++;
        this.#worker?.postMessage(null);
        return this.port.close();
    }
  }

  /**
   * A loop that is playing is left after what is queued, since going back could take longer than that lasts.
   * @param {boolean} loop
   */
  #setLoop(loop) {
    const playing = this.#startFrame < currentFrame;
    this.#loop = loop;
    if (loop || !playing) this.#restart(this.#queue.truncate(playing ? Math.ceil(KEPT_SECONDS * this.#rate) : 0));
  }

  /** @param {number} frame */
  #seek(frame) {
    this.#queue.clear(frame);
    this.#restart(frame);
  }

  /** @param {number} frame */
  #restart(frame) {
    this.#epoch++;
    this.#fault = undefined;
    this.#request(frame);
  }

  #refill() {
    const low = this.#queue.length <= (QUEUE_SECONDS - REFILL_SECONDS) * this.#rate;
    if (low && !this.#waiting && !this.#queue.complete) this.#request(undefined);
  }

  /** @param {Request['restart']} restart */
  #request(restart) {
    this.#waiting = true;
    const frames = Math.ceil(QUEUE_SECONDS * this.#rate) - this.#queue.length;
    this.#worker?.postMessage(/** @satisfies {Request} */ ({epoch: this.#epoch, frames, loop: this.#loop, restart}));
  }

  /** @param {Reply} reply */
  #receive(reply) {
    if (reply.epoch !== this.#epoch) return;
    this.#waiting = false;
    this.#fault = reply.fault;
    this.#queue.append(reply);
    if (this.#commands === 1) this.#report(false);
  }

  #stop() {
    this.#startFrame = Infinity;
    this.#report(true);
  }

  /** @param {boolean} stopped */
  #report(stopped) {
    this.#reported = currentFrame;
    this.port.postMessage(/** @satisfies {Report} */ (
      {commands: this.#commands, frame: this.#queue.position, stopped, fault: stopped ? this.#fault : undefined}));
  }
}

registerProcessor('lapwing-player', PlayerProcessor);

export {};
