/** A whole .lpw file. It is not changed, nor detached. */
export type Bytes = ArrayBuffer | ArrayBufferView;

/** A file for a player. One that is an address, a response or a stream of bytes plays while it arrives. */
export type Source = Bytes | string | URL | Response | ReadableStream<Uint8Array>;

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

/**
 * A piece of music in a {@link Player}: one file, or several stems on one clock. It keeps its settings from one playing
 * to the next. The promises reject with a `RangeError` for a bad value, and need not be awaited.
 */
export interface Track {
  /** That of the first stem, with the length of the longest and the channels of the widest. */
  readonly info: Info;
  /** See {@link LoopOption.loop}. Turned off, it runs on into the outro. */
  loop: boolean;
  /** Moves in a straight line, to a factor of 0 or more. */
  setVolume(volume: number, seconds?: number): Promise<void>;
  /** The same for one stem, counted from 0. The two multiply. */
  setStemVolume(stem: number, volume: number, seconds?: number): Promise<void>;
  /** From -1 for the left alone to 1 for the right. */
  setPan(pan: number, seconds?: number): Promise<void>;
  /** From 0.5 to 2. The pitch follows it. */
  setSpeed(speed: number): Promise<void>;
  /** Moves to the nearest frame, or to the end. If the track is not playing, it starts there the next time. */
  seek(seconds: number): void;
  /** Ends its downloads and its events, and frees its files once it is not playing. */
  close(): void;
}

/** The next such point in the music. Whatever still waits when the music ends happens then. */
export type When = 'now' | 'beat' | 'bar' | 'cue' | 'loop-end' | 'end' | {cue: string};

export interface ChangeOptions {
  /** Of several, the earliest. The default is `'now'`. */
  at?: When | When[];
  /** The seconds of a crossfade that begins at the point. The default is a cut. */
  fade?: number;
  /** Comes after the changes that wait, and not in their place. */
  queue?: boolean;
}

export interface PlayerEventMap {
  /** A track has begun, as the music or as a stinger. */
  trackstart: CustomEvent<{track: Track}>;
  /** A track has fallen silent. It has `completed` if it ran to its end, and no other took over. */
  trackend: CustomEvent<{track: Track, completed: boolean}>;
  /** Both numbers count from 0. */
  beat: CustomEvent<{track: Track, bar: number, beat: number}>;
  cue: CustomEvent<{track: Track, cue: Cue}>;
  /** A track has jumped back, or has turned round in its loop. */
  loop: CustomEvent<{track: Track}>;
  /** The last frame has been played. */
  ended: Event;
  /** A track has stopped at damage. The event's `error` is a {@link LapwingError}, or else that of a download. */
  error: ErrorEvent;
}

/** A source that decodes as it plays. It has one output, with the channels of its first track. */
export interface Player extends AudioNode {
  /** The music that is being heard, or was last. `info`, `position`, `loop` and `seek` are its. */
  readonly track: Track;
  readonly info: Info;
  /** Seconds into the file. It moves back when a loop does. */
  readonly position: number;
  readonly playing: boolean;
  /** See {@link LoopOption.loop}. Turned off, it runs on into the outro. */
  loop: boolean;
  /**
   * Plays from the position or, after the end, from the start.
   * @param when a time on the context's clock; by default, now
   */
  play(when?: number): void;
  pause(): void;
  /** Moves to the nearest frame, or to the end if the file is shorter. */
  seek(seconds: number): void;
  /** Makes another track for this player, and resolves as soon as that can start. */
  load(stems: Source | Source[], options?: Options & LoopOption): Promise<Track>;
  /** Goes on with a track, or with silence. It rejects with a `RangeError` if the music has no such point. */
  changeTo(track: Track | null, options?: ChangeOptions): Promise<void>;
  /** Starts a stinger over the music. */
  playOver(track: Track, options?: Pick<ChangeOptions, 'at'>): Promise<void>;
  /** Drops the changes that wait. */
  cancel(): void;
  /** Stops for good, disconnects, and frees the files. */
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

/** Makes a player that is paused at the start of a track, and ready to sound. */
export function createPlayer(
  context: AudioContext, stems: Source | Source[], options?: Options & LoopOption): Promise<Player>;
