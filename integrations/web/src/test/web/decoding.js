// Holds `decode` against the frozen vectors and the JVM. It runs in Node.js and in a page; `read` gives a file's bytes.

import {agreement, expect, expectEqual, failureOf} from './expect.js';

const CODES = {
  NotLapwingException: 'not-lapwing',
  NewerVersionException: 'newer-version',
  DamagedStreamException: 'damaged',
  LimitExceededException: 'limit-exceeded',
};

/** The rule of docs/conformance.md. The stored files have the plain header of 44 bytes. */
function expectConforming({channelData, sampleRate, frames}, wav, name) {
  const header = new DataView(wav), stored = new Int16Array(wav, 44);
  expectEqual([channelData.length, sampleRate, frames * channelData.length],
    [header.getUint16(22, true), header.getUint32(24, true), stored.length], `the shape of ${name}`);
  const round = sample => Math.max(-32768, Math.min(32767, Math.round(32768 * sample)));
  const rounded = channelData.map(channel => channel.map(round));
  expectEqual(agreement(rounded, stored, 1), frames, `the frames of ${name} that conform`);
}

async function checkVector(decode, read, name, salvage, exact) {
  const answer = `${name}.${salvage ? 'salvaged' : 'plain'}`, decoding = decode(await read(`${name}.lpw`), {salvage});
  const outcome = await decoding.catch(error => error);
  const fault = new TextDecoder().decode(await read(`${answer}.txt`));
  if (fault) {
    const [, exception, message] = /^(\w+): (.*)$/.exec(fault);
    expect(outcome instanceof Error, `${answer} should fail`);
    expectEqual([outcome.name, outcome.code, outcome.message], ['LapwingError', CODES[exception], message], answer);
    return;
  }
  const decoded = await decoding, jvm = new Float32Array(await read(`${answer}.f32`));
  expectEqual(decoded.samplesDecoded * decoded.channels, jvm.length, `the samples of ${answer}`);
  expectEqual(decoded.damage.length > 0, name.includes('damaged/'), `whether ${answer} lists damage`);
  if (exact) expectEqual(agreement(decoded.channelData, jvm, 0), decoded.frames, `the JVM's frames in ${answer}`);
  if (!name.includes('refused/')) expectConforming(decoded, await read(`${name}.wav`), answer);
}

/** With `exact`, the samples must also be the JVM's, bit for bit. */
export async function checkVectors(decode, read, names, exact) {
  for (const name of names) {
    for (const salvage of [false, true]) await checkVector(decode, read, name, salvage, exact);
  }
}

export async function checkCalls(decode, read) {
  const bytes = await read('made/alternating.lpw'), {channelData, ...info} = await decode(bytes);
  expectEqual(Object.entries(info).sort(), Object.entries({
    sampleRate: 44100, channels: 2, storedChannels: 2, channelMask: 3, frames: 88200, samplesDecoded: 88200,
    duration: 2, historyBytes: 0, damage: [],
    tags: {title: ['<img src=x onerror=alert(1)> Kiebitz é鳥🐦'], artist: ['One', 'Two']},
    loops: [{start: 10007, end: 30011, direction: 'alternating', playCount: 3}],
    cues: [{frame: 123, length: 45, label: 'hit'}],
  }).sort(), 'what is known of a file');

  const padded = new Uint8Array(bytes.byteLength + 10);
  padded.set(new Uint8Array(bytes), 3);
  const mixing = decode(padded.subarray(3, -7), {downmix: 'mono'});
  padded.fill(0);
  const mono = await mixing, mean = channelData[0].map((left, i) => (left + channelData[1][i]) / 2);
  expectEqual([mono.channels, agreement(mono.channelData, mean, 1e-6)], [1, 88200], 'a downmix of reused bytes');

  await decode(bytes, {maxBytes: 705600});
  const tooLarge = await failureOf(decode(bytes, {maxBytes: 705599}));
  expect(tooLarge.code === 'limit-exceeded' && tooLarge.message.includes('705599'), tooLarge.message);
  for (const misuse of [['music.lpw'], [undefined], [bytes, {downmix: 'quad'}]]) {
    expect(await failureOf(decode(...misuse)) instanceof TypeError, `${misuse} is a TypeError`);
  }
}
