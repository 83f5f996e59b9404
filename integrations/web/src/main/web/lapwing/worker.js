// Decodes for some of a page's players. Each has a port of its own, whose other end is its processor.js.

import {open, readInto} from './decoder.js';
/** @import {Decoder} from './decoder.js' */
/** @import {Fault, Opened, Opening, Reply, Request} from './messages.js' */
/** @import {Info} from './types.js' */

/** An error loses its own properties in a message. */
const faultOf = (/** @type {any} */ {name, message, code}) => /** @type {Fault} */ ({name, message, code});

/** One player's file. */
class Stream {
  #decoder;
  #info;
  #loop = false;
  /** Positions are counted from the last move, since a frame alone does not say which way a loop is running. */
  #start = 0;
  #played = 0;

  /**
   * @param {Decoder} decoder
   * @param {Info} info
   */
  constructor(decoder, info) {
    this.#decoder = decoder;
    this.#info = info;
  }

  /** @type {(request: Request) => Reply} */
  answer({epoch, frames, loop, restart}) {
    const channelData = Array.from({length: this.#info.channels}, () => new Float32Array(frames));
    /** @type {Reply} */
    const reply = {epoch, channelData, positions: Float64Array.of(restart ?? 0), frames: 0, last: true};
    try {
      if (restart !== undefined || loop !== this.#loop) this.#steer(loop, restart);
      reply.positions = new Float64Array(frames + 1);
      this.#locate(reply.positions, this.#played);
      for (let count = 1; count > 0 && reply.frames < frames; reply.frames += count) {
        count = readInto(this.#decoder, channelData, reply.frames);
      }
      this.#played += reply.frames;
      reply.last = reply.frames < frames;
    } catch (error) {
      reply.fault = faultOf(error);
    }
    return reply;
  }

  /** @type {(loop: boolean, frame: number | undefined) => void} */
  #steer(loop, frame) {
    this.#decoder.setLooping(loop);
    this.#loop = loop;
    this.#start = frame ?? this.#decoder.position();
    this.#played = 0;
    // A seek also makes a loop that is running backwards run forwards.
    const turns = this.#info.loops.length > 0 && this.#info.loops[0].direction !== 'forward';
    if (frame !== undefined || turns) this.#decoder.seek(this.#start);
  }

  /**
   * Fills in the places in the file of some frames, by halving them until each part has no jump or turn.
   * @type {(positions: Float64Array, played: number) => void}
   */
  #locate(positions, played) {
    const [first, second, last] =
      [0, 1, positions.length - 1].map(ahead => this.#decoder.positionAfter(this.#start, played + ahead));
    const step = second - first, half = positions.length >> 1;
    if (last === first + step * (positions.length - 1)) {
      for (let i = 0; i < positions.length; i++) positions[i] = first + step * i;
    } else {
      this.#locate(positions.subarray(0, half), played);
      this.#locate(positions.subarray(half), played + half);
    }
  }
}

onmessage = async (/** @type {MessageEvent<Opening>} */ {data: {bytes, options, port}}) => {
  /** @type {Opened} */
  let opened;
  try {
    const {decoder, info} = await open(bytes, options), stream = new Stream(decoder, info);
    port.onmessage = (/** @type {MessageEvent<Request | null>} */ {data}) => {
      if (!data) return port.close();
      const reply = stream.answer(data);
      port.postMessage(reply, [reply.positions, ...reply.channelData].map(array => array.buffer));
    };
    opened = {info};
  } catch (error) {
    opened = {fault: faultOf(error)};
  }
  port.postMessage(opened);
};
