// Reads the visitor's audio, with the browser's own decoders.

import {statedRate} from './sample-rate.js';

/** @typedef {{channelData: Float32Array[], sampleRate: number, frames: number, resampled: boolean}} Source */

const USUAL_RATE = 48000;
/** Every browser's contexts take these. */
const LOWEST_RATE = 8000, HIGHEST_RATE = 192000;

/**
 * @param {ArrayBuffer} bytes these are detached
 * @returns {Promise<Source>}
 */
export async function readSource(bytes) {
  const stated = statedRate(bytes), kept = stated >= LOWEST_RATE && stated <= HIGHEST_RATE;
  const audio = await new OfflineAudioContext(1, 1, kept ? stated : USUAL_RATE).decodeAudioData(bytes).catch(cause => {
    throw new Error('this browser cannot read it as audio', {cause});
  });
  const channelData = Array.from({length: audio.numberOfChannels}, (_, c) => audio.getChannelData(c));
  return {channelData, sampleRate: audio.sampleRate, frames: audio.length, resampled: !kept};
}
