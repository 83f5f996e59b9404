// What a player's three threads say to each other. None of it is public.
//
//   player.js  -- Delivery -->                            worker.js
//   player.js  -- Command -->  processor.js  -- Request -->  worker.js
//                              processor.js  <-- Reply --    worker.js
//   player.js  <-- Notice --                              worker.js
//
// Orders go by way of the processor, which alone knows what has been played. Frames count all that the player has given.

import type {Info, Options} from './types.js';

export type Fault = {name: string, message: string, code?: string};

/** The files of a track. */
export type Delivery =
  | {type: 'track', id: number, stems: number, options: Options}
  | {type: 'bytes', id: number, stem: number, bytes: Int8Array, last: boolean}
  | {type: 'forget', id: number}
  | {type: 'start', id: number, sampleRate: number, channels: number, queueFrames: number, port: MessagePort}
  | {type: 'close'};

/** A bit for each kind of point, and the labels of cues. */
export type Point = [kinds: number, cues: string[]];

export type Setting = 'setLooping' | 'setVolume' | 'setStemVolume' | 'setPan' | 'setSpeed';

export type Order =
  | {type: 'set', id: number, setting: Setting, values: number[]}
  | {type: 'seek', id: number, frame: number, revive: boolean}
  | {type: 'change', id: number | undefined, point: Point, fade: number, queue: boolean}
  | {type: 'over', id: number, point: Point}
  | {type: 'forget', id: number}
  | {type: 'cancel'};

export type Command =
  | {type: 'start', port: MessagePort}
  /** `when` is the time to play from, which is never while paused. To `halt` is to be silent until the orders are met. */
  | {type: 'steer', orders: Order[], when: number | undefined, halt: boolean}
  | {type: 'close'};

export type Request = {
  /** Each halt begins an epoch, and the replies of earlier ones are dropped. */
  epoch: number,
  /** The commands that the processor has seen, which tells a stale notice from a fresh one. */
  commands: number,
  heard: number,
  orders: Order[],
  /** The frame at which the orders act. */
  cut: number,
  /** Whether the processor has stopped for want of anything to play. */
  stopped: boolean,
};

/** `samples` are interleaved, and begin at the frame `start`. */
export type Reply = {
  epoch: number,
  start: number,
  samples: Float32Array<ArrayBuffer>,
  /** Why they end: the queue is full, it was enough for one reply, a download lags, or nothing is playing. */
  state: 'full' | 'more' | 'lagging' | 'over',
};

export type Happening = {type: string, id: number, detail: any};

export type Notice =
  | {type: 'opened', id: number, info?: Info, fault?: Fault}
  | Report;

export type Report = {
  type: 'report',
  commands: number,
  /** What came of each order. */
  faults: (Fault | undefined)[],
  events: Happening[],
  /** The music, or -1, and its position. */
  id: number,
  frame: number,
  stopped: boolean,
};
