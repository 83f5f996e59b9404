// Looks for the example game's music in what a device was given. All audio is interleaved stereo, as 32-bit floats.

import {readFileSync} from 'node:fs';
import {join} from 'node:path';

const BAR = 2 * 76_800, CALM_BARS = 5, SIDE = 2 * 9_600;

export const floats = bytes => new Float32Array(Uint8Array.from(bytes).buffer);

/** Whether the samples stand somewhere without a gap, each within so many steps of 16 bits. */
function holds(heard, samples, steps) {
  for (let at = 0; at + samples.length <= heard.length; at += 2) {
    let same = 0;
    while (same < samples.length && Math.abs(heard[at + same] - samples[same]) * 32768 <= steps) same++;
    if (same === samples.length) return true;
  }
  return false;
}

/** Names the joints that are not in the capture, with 0.2 s on either side. The folder has the decoded music. */
export function missingJoints(folder, heard, steps) {
  const [calm, chase] = ['calm', 'chase'].map(name => floats(readFileSync(join(folder, `${name}.f32`))));
  const joined = (bar, next) => holds(
    heard, Float32Array.from([...calm.subarray(bar * BAR - SIDE, bar * BAR), ...next.subarray(0, SIDE)]), steps);
  const found = {
    // It plays only once, and on a busy machine a slow frame of the game may interrupt it.
    'within the intro': [0.25, 0.5, 0.75, 1].some(bar => joined(bar, calm.subarray(bar * BAR))),
    'loop to its start': joined(CALM_BARS, calm.subarray(BAR)),
    'a bar to the other track': [2, 3, 4, 5].some(bar => joined(bar, chase)),
  };
  return Object.keys(found).filter(joint => !found[joint]);
}
