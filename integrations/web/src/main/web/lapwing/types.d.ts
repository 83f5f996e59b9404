/** A whole .lpw file. It is not changed, nor detached. */
export type Bytes = ArrayBuffer | ArrayBufferView;

export interface Options {
  /** Mixes the file's channels to two, or to one. */
  downmix?: 'stereo' | 'mono';
  /** Goes on past damage instead of failing. Lost audio becomes silence of the same length. */
  salvage?: boolean;
}

export interface DecodeOptions extends Options {
  /** The most that the samples may take, at 4 bytes each, since a small file can hold hours. The default is 1 GiB. */
  maxBytes?: number;
}

export interface LoopOption {
  /** Plays the intro, then repeats the file's loop or, if it has none, the whole of it. */
  loop?: boolean;
}

/** In frames. `end` is the frame after the last. */
export interface Loop {
  start: number;
  end: number;
  direction: 'forward' | 'alternating' | 'backward';
  /** How often the source asks for it to be played, or 0 for no limit. */
  playCount: number;
}

/** A marked point, or a region if it has a length. In frames. */
export interface Cue {
  frame: number;
  length: number;
  label: string;
}

/** A spot that salvaging has passed. Both ranges exclude their ends. */
export interface Damage {
  startByte: number;
  endByte: number;
  startFrame: number;
  endFrame: number;
  cause: string;
}

export interface Info {
  sampleRate: number;
  /** After any downmix. */
  channels: number;
  storedChannels: number;
  /** The speakers, as in a WAV file, or 0. */
  channelMask: number;
  /** The exact length, in samples of one channel. */
  frames: number;
  /** The length in seconds. */
  duration: number;
  /** The memory in which a decoder keeps earlier audio. It is 0 unless the file was encoded with repeats. */
  historyBytes: number;
  /** Keys are in lower case, such as `title` and `artist`, and each has one value or more. */
  tags: Partial<Record<string, string[]>>;
  loops: Loop[];
  cues: Cue[];
}

export interface Decoded extends Info {
  /** The samples of each channel. Full scale is 1, and they may exceed it. */
  channelData: Float32Array<ArrayBuffer>[];
  /** The same as `frames`, under the name that other web decoders use. */
  samplesDecoded: number;
  /** Empty unless salvaging. */
  damage: Damage[];
}

/** Serves as the options of `new AudioBufferSourceNode`. */
export interface DecodedBuffer extends Info {
  /** At the file's own rate. With `loop`, an alternating or backward loop is written out as it sounds. */
  buffer: AudioBuffer;
  loop: boolean;
  /** In seconds of the buffer. */
  loopStart: number;
  loopEnd: number;
}

/** What is wrong with a file. The message is the Java library's. */
export interface LapwingError extends Error {
  name: 'LapwingError';
  code: 'not-lapwing' | 'newer-version' | 'damaged' | 'limit-exceeded';
}

export interface PlayerEventMap {
  /** The last frame has been played. */
  ended: Event;
  /** Playing has stopped at damage. The event's `error` is a {@link LapwingError}. */
  error: ErrorEvent;
}

/** A source that decodes as it plays. It has one output, with the file's channels. */
export interface Player extends AudioNode {
  readonly info: Info;
  /** Seconds into the file. It moves back when a loop does. */
  readonly position: number;
  readonly playing: boolean;
  /** See {@link LoopOption.loop}. Turned off, it runs on into the outro. A change takes up to half a second. */
  loop: boolean;
  /**
   * Plays from the position or, after the end, from the start.
   * @param when a time on the context's clock; by default, now
   */
  play(when?: number): void;
  pause(): void;
  /** Moves to the nearest frame, or to the end if the file is shorter. */
  seek(seconds: number): void;
  /** Stops for good, disconnects, and frees the file. */
  close(): void;

  addEventListener<Type extends keyof PlayerEventMap>(
    type: Type, listener: (event: PlayerEventMap[Type]) => void, options?: boolean | AddEventListenerOptions): void;
  addEventListener(...args: Parameters<EventTarget['addEventListener']>): void;
  removeEventListener<Type extends keyof PlayerEventMap>(
    type: Type, listener: (event: PlayerEventMap[Type]) => void, options?: boolean | EventListenerOptions): void;
  removeEventListener(...args: Parameters<EventTarget['removeEventListener']>): void;
}

/** Decodes a whole file, on this thread but in short slices. A bad file rejects with a {@link LapwingError}. */
export function decode(bytes: Bytes, options?: DecodeOptions): Promise<Decoded>;

/** Decodes a whole file for an `AudioBufferSourceNode`. The browser may refuse an unusual rate or channel count. */
export function decodeAudioBuffer(bytes: Bytes, options?: DecodeOptions & LoopOption): Promise<DecodedBuffer>;

/** Makes a player that is paused at the start, and ready to sound. */
export function createPlayer(context: AudioContext, bytes: Bytes, options?: Options & LoopOption): Promise<Player>;
