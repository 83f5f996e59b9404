// A player's part on the audio thread: a queue that the worker fills, and fills again from nearby after each order.
// It imports nothing, because bundlers copy a worklet's file as it is.

/** @import {Command, Order, Reply, Request} from './messages.js' */

/** How long the worker has to answer an order. If it is late, the start of its answer is passed over. */
const MARGIN_SECONDS = 0.06;
const REPORT_SECONDS = 0.01;
/** Beyond this much, the queue is filled only at each report, since the next order would undo the work. */
const URGENT_SECONDS = 0.5;

class PlayerProcessor extends AudioWorkletProcessor {
  #channels;
  /** Interleaved frames, each at its number modulo the size. */
  #ring;
  #heard = 0;
  /** The end of the frames that obey every order. */
  #end = 0;
  /** The end of all frames. Those from before an order are better than silence, should the worker be held up. */
  #filled = 0;
  /** @type {Reply['state']} */
  #state = 'more';
  /** @type {MessagePort | undefined} */
  #worker;
  #epoch = 0;
  #unanswered = 0;
  /** The context's frame to play from. Never, while paused. */
  #startFrame = Infinity;
  #commands = 0;
  #reported = -Infinity;
  #closed = false;

  /** @param {{processorOptions: {queueFrames: number}, outputChannelCount: number[]}} options */
  constructor({processorOptions: {queueFrames}, outputChannelCount: [channels]}) {
    super();
    this.#channels = channels;
    this.#ring = new Float32Array(queueFrames * channels);
    this.port.onmessage = event => this.#obey(event.data);
  }

  /** @type {(inputs: unknown, outputs: Float32Array[][]) => boolean} */
  process(_, [output]) {
    const from = Math.max(0, this.#startFrame - currentFrame), playing = from < output[0].length;
    if (playing) this.#render(output, from);
    if (this.#closed || this.#unanswered > 0) return !this.#closed;
    if (playing && this.#state === 'over' && this.#heard === this.#end) {
      this.#startFrame = Infinity;
      this.#request([], 0, true);
    } else if ((playing || this.#state === 'lagging') && currentFrame - this.#reported >= REPORT_SECONDS * sampleRate) {
      this.#request();
    }
    return true;
  }

  /** @type {(output: Float32Array[], from: number) => void} */
  #render(output, from) {
    for (let i = from; i < output[0].length && this.#heard < this.#filled; i++) {
      const at = this.#heard++ * this.#channels % this.#ring.length;
      for (let c = 0; c < output.length; c++) output[c][i] = this.#ring[at + c];
    }
  }

  /** @param {Command} command */
  #obey(command) {
    this.#commands++;
    if (command.type === 'start') {
      this.#worker = command.port;
      this.#worker.onmessage = event => this.#receive(event.data);
      this.#request();
    } else if (command.type === 'steer') {
      const sounding = this.#startFrame < currentFrame && this.#heard < this.#filled;
      const halt = command.orders.length > 0 && (command.halt || !sounding);
      if (command.when !== undefined) this.#startFrame = Math.round(command.when * sampleRate);
      if (halt) {
        this.#epoch++;
        this.#end = this.#filled = this.#heard;
      }
      this.#request(command.orders, halt ? 0 : Math.round(MARGIN_SECONDS * sampleRate));
    } else {
      this.#startFrame = Infinity;
      this.#closed = true;
      this.#worker?.close();
      this.port.close();
    }
  }

  /** @param {Order[]} orders */
  #request(orders = [], margin = 0, stopped = false) {
    this.#unanswered++;
    this.#reported = currentFrame;
    this.#worker?.postMessage(/** @satisfies {Request} */ (
      {epoch: this.#epoch, commands: this.#commands, heard: this.#heard, orders, cut: this.#heard + margin, stopped}));
  }

  /** @param {Reply} reply */
  #receive({epoch, start, samples, state}) {
    this.#unanswered--;
    if (epoch !== this.#epoch) return;
    const at = start * this.#channels % this.#ring.length, room = this.#ring.length - at;
    this.#ring.set(samples.subarray(0, room), at);
    this.#ring.set(samples.subarray(room));
    this.#state = state;
    this.#end = start + samples.length / this.#channels;
    this.#filled = state === 'more' ? Math.max(this.#filled, this.#end) : this.#end;
    this.#heard = Math.min(this.#heard, this.#filled);
    const urgent = this.#startFrame > currentFrame || this.#end - this.#heard < URGENT_SECONDS * sampleRate;
    if (state === 'more' && urgent && this.#unanswered === 0) this.#request();
  }
}

registerProcessor('lapwing-player', PlayerProcessor);

export {};
