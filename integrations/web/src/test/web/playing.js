// In a page: captures what the package plays in a running AudioContext, and holds it against the JVM's samples.

import {createPlayer, decode, decodeAudioBuffer} from '../node_modules/lapwing-codec/index.js';
import {agreement, expect, expectEqual, failureOf} from './expect.js';

const RATE = 44100;
const LOOP = {start: 10007, end: 30011};
/** The JavaScript build does not round to floats between operations, and may be a step of 16 bits out. */
let tolerance = 0;

export const read = async name => (await fetch(`/files/${name}`)).arrayBuffer();
const jvm = async (name, kind) => new Float32Array(await read(`made/${name}.${kind}.f32`));
const next = (target, type) => new Promise(resolve => target.addEventListener(type, resolve, {once: true}));

/** How long a player is given to get ready. It grows when a check is tried again. */
let leadSeconds;
const LEADS = [0.3, 0.6, 1.2, 2.4];

async function load(name, options, sampleRate) {
  const context = new AudioContext({sampleRate});
  await context.audioWorklet.addModule('/checks/recorder.js');
  await context.resume();
  return createPlayer(context, typeof name === 'string' ? await read(`made/${name}.lpw`) : name, options);
}

/** None starts while another is loading, which is slow on a busy machine. */
const loading = [];

/** Plays a made file, or an array of stems, into a tape, from a frame of the context on which the tape starts too. */
async function start(name, options, sampleRate = RATE, prepare = () => {}) {
  loading.push(load(name, options, sampleRate));
  const player = await loading.at(-1), {context} = player;
  await prepare(player);
  await Promise.all(loading);
  const recorder = new AudioWorkletNode(context, 'recorder');
  player.connect(new GainNode(context)).connect(recorder).connect(context.destination);
  const origin = Math.round((context.currentTime + leadSeconds) * sampleRate) | 1;
  const blocks = [];
  let taped = 0;
  recorder.port.onmessage = ({data}) => {
    blocks.push(data);
    taped = data.frame + data.input[0].length;
  };
  player.play(origin / sampleRate);
  /** Waits for so many more seconds, and returns the tape. */
  async function hear(seconds) {
    const end = Math.max(origin, context.currentTime * sampleRate) + seconds * sampleRate;
    while (taped < end) await next(recorder.port, 'message');
    const tape = [0, 1].map(() => new Float32Array(taped));
    for (const {frame, input} of blocks) input.forEach((channel, c) => tape[c].set(channel, frame));
    return tape.map(channel => channel.subarray(origin));
  }
  return {player, hear};
}

const from = (tape, frame) => tape.map(channel => channel.subarray(frame));
const afterSilence = tape => from(tape, tape[0].findIndex(sample => sample !== 0));
const isSilent = tape => tape.every(channel => channel.every(sample => sample === 0));

function expectHeard(tape, samples, what) {
  const frames = Math.min(tape[0].length, samples.length / 2);
  expect(frames > 0, `${what}: nothing was heard`);
  expectEqual(agreement(tape, samples, tolerance), frames, `${what}: the frames that are right`);
}

async function loops(name) {
  const {player, hear} = await start(name, {loop: true});
  expectHeard(await hear(1.8), await jvm(name, 'looped'), `${name}, on time and through its seams`);
  const [first, end] = name === 'tiny' ? [0, 100] : [LOOP.start, LOOP.end], frame = player.position * RATE;
  expect(player.playing && frame > first - 0.5 && frame < end + 0.5, `${name}: frame ${frame} is outside the loop`);
}

async function seeksAndPauses() {
  const {player, hear} = await start('forward', {loop: true}), looped = await jvm('forward', 'looped');
  await hear(0.05);
  player.seek(25001 / RATE);
  expectEqual(player.position, 25001 / RATE, 'the position just after a seek');
  await hear(0.7);
  player.pause();
  await hear(0.3);
  const paused = Math.round(player.position * RATE);
  player.play();
  const tape = await hear(0.3), before = agreement(tape, looped, tolerance);
  expect(before > 0.04 * RATE, 'it plays until the seek');
  const sought = afterSilence(from(tape, before)), between = agreement(sought, looped.subarray(2 * 25001), tolerance);
  expect(25001 + between > LOOP.end, 'it goes on from the exact frame, and through the seam');
  expectEqual(paused, LOOP.start + (25001 + between - LOOP.start) % (LOOP.end - LOOP.start), 'the paused position');
  expect(isSilent(from(sought, between).map(channel => channel.subarray(0, 0.2 * RATE))), 'a pause is silent');
  expectHeard(afterSilence(from(sought, between)), looped.subarray(2 * (25001 + between)), 'after a pause');
}

async function leavesItsLoop() {
  const {player, hear} = await start('forward', {}, RATE, player => player.loop = true);
  await hear(0.8);
  player.loop = false;
  await next(player, 'ended');
  expectEqual([player.playing, player.position], [false, 2], 'the state at the end');
  const tape = await hear(0.1), plain = await jvm('forward', 'plain');
  const leaving = agreement(tape, await jvm('forward', 'looped'), tolerance), outro = plain.subarray(2 * LOOP.end);
  expect(leaving > LOOP.end, 'a loop that is turned on before playing is played');
  expectHeard(from(tape, leaving), outro, 'the outro');
  expect(isSilent(from(tape, leaving + outro.length / 2)), 'silence follows the end');
  player.play();
  expectHeard(afterSilence(from(await hear(0.5), tape[0].length)), plain, 'playing again');
}

/** Wherever in its swing the loop is left, the position stays true to the end. */
async function leavesAnAlternatingLoop() {
  const {player, hear} = await start('alternating', {loop: true}), plain = await jvm('alternating', 'plain');
  await hear(0.25);
  player.loop = false;
  await hear(1.6);
  player.pause();
  const tape = await hear(0.3), end = tape[0].findLastIndex(sample => sample !== 0) + 1;
  const paused = Math.round(player.position * RATE);
  expect(paused > LOOP.end, `frame ${paused} is not in the outro`);
  expectHeard(from(tape, end - 1000), plain.subarray(2 * (paused - 1000), 2 * paused), 'what came before the position');
}

/** Its second bar is predicted from its first, which a seek passes over. */
async function playsRepeats() {
  const {player, hear} = await start('repeats', {loop: true}, RATE, player => player.seek(2.5));
  expect(player.info.historyBytes > 0, 'the file has repeats');
  const looped = await jvm('repeats', 'looped');
  expectHeard(afterSilence(await hear(1.4)), looped.subarray(2 * 2.5 * RATE), 'repeats, after a seek and a seam');
}

/** The coded tone's own noise is near -35 dB, so the ideal is taken from its spectrum: it repeats every 0.2 s. */
async function resamples(sampleRate) {
  const {hear} = await start('tone', {loop: true}, sampleRate);
  const period = (await jvm('tone', 'plain')).filter((_, i) => i % 2 === 0), [left] = await hear(0.8);
  const phasor = (samples, hertz, rate) => [Math.cos, Math.sin].map(wave =>
    2 / samples.length * samples.reduce((sum, x, i) => sum + x * wave(2 * Math.PI * hertz * i / rate), 0));
  const heard = left.subarray(0.4 * sampleRate, 0.6 * sampleRate);
  const [ideal, actual] = [phasor(period, 5000, RATE), phasor(heard, 5000, sampleRate)];
  const error = Math.hypot(ideal[0] - actual[0], ideal[1] - actual[1]) / Math.hypot(...ideal);
  expect(error < 1e-4, `at ${sampleRate} Hz, the tone's pitch, level or phase is off by ${error}`);
  const mirror = Math.abs(RATE - 5000 - Math.round((RATE - 5000) / sampleRate) * sampleRate);
  const own = mirror < RATE / 2 ? Math.hypot(...phasor(period, mirror, RATE)) : 0;
  const image = Math.hypot(...phasor(heard, mirror, sampleRate)) - own;
  expect(image < 0.5e-4, `at ${sampleRate} Hz, the tone has an image of ${image}`);
}

const address = name => `/files/made/${name}.lpw`;

/** `JvmAnswers` gives the same orders. */
async function followsTheGame() {
  const events = [];
  const {player, hear} = await start([address('forward'), address('drums')], {loop: true}, 48000, async player => {
    const [battle, sting, tiny] = await Promise.all(['drums', 'tone', 'tiny'].map(name => player.load(address(name))));
    const theme = player.track;
    const names = new Map(Object.entries({theme, battle, sting, tiny}).map(pair => pair.reverse()));
    for (const type of ['trackstart', 'trackend', 'beat', 'cue']) {
      player.addEventListener(type, ({detail: {track, bar, beat, cue, completed}}) =>
        events.push([type, names.get(track), bar, beat, cue?.label, completed].filter(x => x !== undefined).join(' ')));
    }
    expect(/no cue 'x'/.test(await failureOf(player.changeTo(battle, {at: {cue: 'x'}}))), 'a cue that is not there');
    expectEqual(`${await failureOf(theme.setSpeed(3))}`,
      'RangeError: a speed must be from 0.5 to 2, not 3.0', 'a speed');
    theme.setStemVolume(1, 0.25, 0.5);
    theme.setPan(-0.5, 0.2);
    battle.setSpeed(1.25);
    battle.setVolume(0.5);
    player.playOver(sting, {at: 'beat'});
    player.changeTo(battle, {at: ['bar', 'end'], fade: 0.25});
    await player.changeTo(tiny, {at: 'end', queue: true});
  });
  await next(player, 'ended');
  expectHeard(await hear(0.1), await jvm('game', 'mixed'), 'stems, a stinger and changes');
  expectEqual(events.filter(event => !event.startsWith('trackstart theme')), [
    'beat theme 0 0', 'cue theme hit', 'trackstart sting', 'beat theme 0 1', 'trackend sting true', 'trackstart battle',
    'beat battle 0 0', 'beat battle 0 1', 'trackend theme false', 'beat battle 1 0', 'beat battle 1 1',
    'trackstart tiny', 'trackend battle false', 'trackend tiny true'], 'the events');
  expectEqual([player.info.frames, player.position], [100, 100 / RATE], 'the last track');
}

/** What is queued is mixed again, so the ramp begins soon, and the music keeps its place. */
async function fadesWhilePlaying() {
  const {player, hear} = await start('forward', {loop: true}), looped = await jvm('forward', 'looped');
  const before = (await hear(0.3))[0].length;
  await player.track.setVolume(0.5, 0.01);
  const answered = (await hear(0))[0].length;
  const tape = await hear(0.8), first = agreement(tape, looped, tolerance), after = first + 441;
  expect(first >= before && first < answered + 0.4 * RATE, `the fade began ${first - answered} frames late`);
  expectHeard(from(tape, after), looped.subarray(2 * after).map(sample => sample / 2), 'after a fade');
}

async function playsWhileArriving() {
  const bytes = new Uint8Array(await read('made/forward.lpw')), part = Math.round(0.6 * bytes.length);
  let source;
  const stream = new ReadableStream({start: controller => (source = controller).enqueue(bytes.subarray(0, part))});
  const {player, hear} = await start([stream], {}), plain = await jvm('forward', 'plain');
  const early = agreement(await hear(1.6), plain, tolerance);
  expect(early > 0.3 * RATE && early < 1.5 * RATE && player.playing, `${early} frames came of part of the file`);
  source.enqueue(bytes.subarray(part));
  source.close();
  await next(player, 'ended');
  expectHeard(afterSilence(from(await hear(0.1), early)), plain.subarray(2 * early), 'the rest of a download');
}

async function reportsABrokenDownload() {
  const bytes = new Uint8Array(await read('made/forward.lpw')), failure = new Error('the line is down');
  let source;
  const stream = new ReadableStream(
    {start: controller => (source = controller).enqueue(bytes.subarray(0, 0.6 * bytes.length))});
  const {player} = await start([stream], {});
  source.error(failure);
  expect((await next(player, 'error')).error === failure && !player.playing, 'the error of a download');
}

async function outlastsALongFrame() {
  const {hear} = await start('forward', {loop: true});
  await hear(0.3);
  for (const end = performance.now() + 2000; performance.now() < end;);
  expectHeard(await hear(0.2), await jvm('forward', 'looped'), 'through a long frame');
}

async function stopsAtDamage() {
  const {player, hear} = await start('hurt', {});
  const {error} = await next(player, 'error');
  const fault = new TextDecoder().decode(await read('made/hurt.plain.txt'));
  expectEqual([error.code, `DamagedStreamException: ${error.message}`, player.playing], ['damaged', fault, false],
    'the error event');
  expectHeard(await hear(0.1), await jvm('hurt', 'plain'), 'what comes before damage');
}

/** These are of format version 1, so the worker must also fetch the old tables. */
async function salvagesAsDecodeDoes() {
  const context = new AudioContext();
  for (const name of ['cut-in-a-packet', 'missing-header', 'forged-length', 'last-packet-and-trailer']) {
    const bytes = await read(`frozen/damaged/${name}.lpw`);
    const player = await createPlayer(context, bytes, {salvage: true});
    expectEqual(player.info.frames, (await decode(bytes, {salvage: true})).frames, `the length of ${name}`);
    player.close();
  }
  await context.close();
}

async function refuses() {
  const context = new AudioContext(), open = async (name, options) => createPlayer(context, await read(name), options);
  expectEqual((await failureOf(open('frozen/refused/not-lapwing.lpw'))).code, 'not-lapwing', 'another format');
  expect(/status 404/.test(await failureOf(createPlayer(context, '/absent.lpw'))), 'a file that is not there');
  expect(/downmix/.test(await failureOf(open('frozen/intact/random-64-channels.lpw'))), 'advice for 64 channels');
  const offline = createPlayer(new OfflineAudioContext(2, RATE, RATE), await read('made/tiny.lpw'));
  expect(/decodeAudioBuffer/.test(await failureOf(offline)), 'advice for an offline context');
  const player = await open('frozen/intact/length-0.lpw', {loop: true});
  player.connect(context.destination);
  player.play();
  await next(player, 'ended');
  expect(await failureOf((async () => player.seek(NaN))()) instanceof RangeError, 'a seek to nowhere');
  player.close();
  expectEqual((await failureOf((async () => player.play())())).name, 'InvalidStateError', 'a closed player');
  await context.close();
}

async function closePlayers() {
  for (const player of await Promise.all(loading.splice(0))) {
    player.close();
    await player.context.close();
  }
}

/** Plays a check again, alone, until it passes or has had all its tries. */
async function retry(check) {
  for (leadSeconds of LEADS.slice(1)) {
    try {
      return await check().finally(closePlayers);
    } catch (error) {
      if (leadSeconds === LEADS.at(-1)) throw error;
    }
  }
}

/**
 * The checks of a group play at once, as a game's players would. They run in real time, so a stall of the machine can
 * spoil a try, whereas a fault spoils them all. Each group yields the failures that did not come back.
 */
export async function* checkPlayer(exact) {
  tolerance = exact ? 0 : 2 ** -15;
  for (const group of [
    [...['forward', 'alternating', 'backward', 'tiny'].map(name => () => loops(name)), stopsAtDamage],
    [seeksAndPauses, leavesItsLoop, leavesAnAlternatingLoop, refuses],
    [followsTheGame, fadesWhilePlaying, playsWhileArriving, reportsABrokenDownload],
    [outlastsALongFrame],
    [salvagesAsDecodeDoes],
    [...[48000, 96000, 22050].map(rate => () => resamples(rate)), playsRepeats],
  ]) {
    [leadSeconds] = LEADS;
    const passing = [], outcomes = await Promise.allSettled(group.map(check => check()));
    await closePlayers();
    for (const [i, {reason}] of outcomes.entries()) {
      if (!reason) continue;
      await retry(group[i]);
      passing.push(reason.message);
    }
    yield passing;
  }
}

export async function checkAudioBuffer(exact) {
  tolerance = exact ? 0 : 2 ** -15;
  for (const name of ['forward', 'alternating', 'backward', 'tiny']) {
    const context = new OfflineAudioContext(2, 3 * RATE, RATE);
    const source = new AudioBufferSourceNode(context,
      await decodeAudioBuffer(await read(`made/${name}.lpw`), {loop: true}));
    source.connect(context.destination);
    source.start();
    const tape = await context.startRendering();
    expectHeard([0, 1].map(c => tape.getChannelData(c)), await jvm(name, 'looped'), `${name} in an AudioBuffer`);
  }
  const once = await decodeAudioBuffer(await read('made/backward.lpw'));
  expectEqual([once.loop, once.buffer.length, once.loopEnd], [false, 2 * RATE, LOOP.end / RATE], 'without the loop');
  expectEqual((await decodeAudioBuffer(await read('frozen/intact/length-0.lpw'))).frames, 0, 'an empty file');
}
