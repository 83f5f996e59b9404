// The globals of an AudioWorklet, which TypeScript's "dom" lacks. @types/audioworklet cannot be loaded beside that.

declare const sampleRate: number;
declare const currentFrame: number;

declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

declare function registerProcessor(name: string, processor: new (options: never) => AudioWorkletProcessor): void;
