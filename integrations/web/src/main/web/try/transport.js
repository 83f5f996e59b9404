// The controls that are the same for whatever plays.

import {byId, clock, inputById, percent} from '../compare/text.js';
/** @import {Loop} from '../lapwing/types.js' */
/** @import {Listening} from './listening.js' */
/** @import {Streaming} from './streaming.js' */

/** @typedef {Listening | Streaming} Deck */

/** How long before a loop's end its seam is played from. */
const RUN_UP_SECONDS = 1.5;

const slider = inputById('position');

/**
 * A file's first loop, as far as there is audio for it.
 * @type {(audio: {loops: Loop[], frames: number}) => Loop | null}
 */
export const firstLoop = ({loops: [loop], frames}) =>
  loop?.start < frames ? {...loop, end: Math.min(loop.end, frames)} : null;

/** @param {Deck} deck */
export function toggle(deck) {
  if (deck.playing) deck.pause();
  else deck.play();
}

/** @param {Deck} deck */
export function playSeam(deck) {
  const {start, end} = deck.loop ?? {start: 0, end: deck.frames};
  deck.pause();
  deck.looping = true;
  deck.seek(Math.max(start, end - RUN_UP_SECONDS * deck.sampleRate));
  deck.play();
}

/**
 * A button whose text is replaced while it is pressed can lose the click.
 * @type {(id: string, text: string) => void}
 */
function label(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** @param {Deck} deck */
export function showTransport({playing, looping, position, frames, sampleRate}) {
  label('play', playing ? 'Pause' : 'Play');
  label('repeat', looping ? 'Looping is on' : 'Looping is off');
  label('time', slider.ariaValueText = clock(position / sampleRate, 1));
  slider.max = String(frames / sampleRate);
  slider.valueAsNumber = position / sampleRate;
  for (const id of ['waveform', 'test']) byId(id).style.setProperty('--position', percent(position / frames));
}
