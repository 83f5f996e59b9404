// A browser resamples whatever it decodes to a rate that it is told, and has no way to ask for the file's own.

const MPEG_RATES = [44100, 48000, 32000];
/** By the two bits of the MPEG version: 2.5, reserved, 2 and 1. */
const MPEG_DIVISORS = [4, NaN, 2, 1];
const OPUS_RATE = 48000;

/** @type {(view: DataView, at: number, text: string) => boolean} */
const has = (view, at, text) =>
  at + text.length <= view.byteLength && [...text].every((letter, i) => view.getUint8(at + i) === letter.charCodeAt(0));

/**
 * Where the body of an MP4 file's first description of AAC starts.
 * @param {DataView} view
 */
function aacEntry(view) {
  let at = 0;
  while (view.getUint32(at) !== 0x73747364 || !has(view, at + 16, 'mp4a')) at++; // 'stsd'
  return at + 20;
}

/** @type {(view: DataView) => number} */
function rateIn(view) {
  if (has(view, 0, 'ID3')) {
    const size = [6, 7, 8, 9].reduce((sum, at) => sum << 7 | view.getUint8(at), 0);
    return rateIn(new DataView(view.buffer, view.byteOffset + 10 + size));
  }
  if (has(view, 0, 'OggS') && has(view, 28, 'OpusHead')) return OPUS_RATE;
  // Below 32 kHz it may be HE-AAC, which states half of the rate that it decodes to.
  if (has(view, 4, 'ftyp')) return [view.getUint16(aacEntry(view) + 24)].find(rate => rate >= 32000) ?? NaN;
  const header = view.getUint32(0), layerThree = header >>> 21 === 0x7FF && (header >> 17 & 3) === 1;
  return layerThree ? MPEG_RATES[header >> 10 & 3] / MPEG_DIVISORS[header >> 19 & 3] : NaN;
}

/**
 * The rate that a file's header states, or NaN.
 * @param {ArrayBuffer} bytes
 */
export function statedRate(bytes) {
  try {
    return rateIn(new DataView(bytes));
  } catch (error) {
    if (error instanceof RangeError) return NaN; // The file ends too soon.
    throw error;
  }
}
