// What a player's three threads say to each other. None of it is public.
//
//   player.js  -- Opening -->  worker.js  -- Opened -->  player.js, which hands the port on
//   player.js  -- Command -->  processor.js  -- Request -->  worker.js
//   player.js  <-- Report --   processor.js  <-- Reply --    worker.js

import type {Info, Options} from './types.js';

export type Fault = {name: string, message: string, code?: string};

export type Opening = {bytes: Int8Array, options: Options, port: MessagePort};

export type Opened = {info: Info} | {fault: Fault};

export type Command =
  | {type: 'start', port: MessagePort, loop: boolean}
  | {type: 'play', when: number}
  | {type: 'pause'}
  | {type: 'seek', frame: number}
  | {type: 'loop', loop: boolean}
  | {type: 'close'};

/** `commands` counts those that the processor has seen, which tells a stale report from a fresh one. */
export type Report = {commands: number, frame: number, stopped: boolean, fault?: Fault};

/** Each restart, which is at a frame, begins an epoch, and the replies of earlier ones are dropped. */
export type Request = {epoch: number, frames: number, loop: boolean, restart?: number};

export type Reply = {
  epoch: number,
  frames: number,
  channelData: Float32Array<ArrayBuffer>[],
  /** The place in the file of each frame, and of the one after them. */
  positions: Float64Array<ArrayBuffer>,
  last: boolean,
  fault?: Fault,
};
