// Reads what the command embedded: the figures, and deflated audio and spectrograms.

const report = JSON.parse(byId('report').textContent);
const excerpt = report.excerpt;
const excerptStart = excerpt.start / report.sampleRate;
const excerptSeconds = excerpt.frames / report.sampleRate;

async function inflate(id) {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Undoes AudioPacker. Gives an array for each channel; a decoded version is stored relative to the `original`. */
async function unpackAudio(id, original) {
  const bytes = await inflate(id);
  const channels = Array.from({length: excerpt.channels}, () => new Float32Array(excerpt.frames));
  const view = new DataView(bytes.buffer);
  for (let at = 0, frame = 0; at < bytes.length;) {
    const count = view.getInt32(at);
    at += 4;
    for (const [c, samples] of channels.entries()) {
      for (let i = 0, level = 0; i < count; i++) {
        const folded = bytes[at + i] | bytes[at + count + i] << 8 | bytes[at + 2 * count + i] << 16;
        level += folded >>> 1 ^ -(folded & 1);
        samples[frame + i] = level * excerpt.step + (original ? original[c][frame + i] : 0);
      }
      at += 3 * count;
    }
    frame += count;
  }
  return channels;
}
