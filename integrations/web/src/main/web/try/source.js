// Reads the visitor's audio with Lapwing's own readers, and leaves to the browser what the command leaves to ffmpeg.

import {ask} from './encoder.js';
import {statedRate} from './sample-rate.js';
/** @import {Original} from './encoder-worker.js' */

/** @typedef {Original & {file: File, frames: number, remarks: string[]}} Source the remarks follow the file's name */

const USUAL_RATE = 48000;
/** Every browser's contexts take these. */
const LOWEST_RATE = 8000, HIGHEST_RATE = 192000;

/** The kinds whose tags Lapwing reads itself. */
const TAGGED = ['MP3', 'Opus'];

/** @type {(file: File, refusal: string, signal: AbortSignal) => Promise<Original & {remarks: string[]}>} */
async function readInBrowser(file, refusal, signal) {
  const bytes = await file.arrayBuffer(), stated = statedRate(bytes);
  const kept = stated >= LOWEST_RATE && stated <= HIGHEST_RATE, sampleRate = kept ? stated : USUAL_RATE;
  const audio = await new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(bytes).catch(cause => {
    throw new Error(`${refusal}, and this browser cannot read it as audio`, {cause});
  });
  const channelData = Array.from({length: audio.numberOfChannels}, (_, c) => audio.getChannelData(c));
  const original = /** @type {Original} */ (await ask('readDecoded', {sampleRate, channelData}, signal));
  const lost = [
    'exact length',
    ...kept ? [] : ['sample rate'],
    ...channelData.length > 2 ? ['channel layout'] : [],
    ...TAGGED.includes(original.kind) ? [] : ['bit depth', 'tags', 'pictures', 'loops'],
  ];
  const remark = `was decoded by your browser, which may not keep its ${new Intl.ListFormat('en-GB').format(lost)}; `
    + 'the command, with ffmpeg, keeps more';
  return {...original, remarks: [remark]};
}

/** @type {(file: File, signal: AbortSignal) => Promise<Source>} */
export async function readSource(file, signal) {
  const own = await ask('read', file, signal);
  const read = 'refusal' in own ? await readInBrowser(file, own.refusal, signal) : {...own, remarks: []};
  const frames = read.channelData[0].length;
  if (frames === 0) throw new Error('holds no audio');
  return {...read, file, frames};
}
