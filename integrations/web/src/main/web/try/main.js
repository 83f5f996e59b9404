// Takes the visitor's file, and keeps one playhead for the two things that can play.

import {bindKeys} from '../compare/keys.js';
import {audioFormat, byId, clock, fileSize, inputById, percent} from '../compare/text.js';
import {Playback} from './playback.js';
import {readSource} from './source.js';
import {Studio} from './studio.js';
import {connectWaveform} from './waveform.js';
/** @import {Info, LapwingError} from '../lapwing/types.js' */

const playback = new Playback();
const slider = inputById('position');
/** @type {Studio | null} */
let studio = null;
let opening = new AbortController();
let shown = {frames: 0, sampleRate: 1};
/** Whether the blind test has played since the file's own player did. */
let comparing = false;

const frame = () => comparing && studio ? studio.player.position : playback.position * shown.sampleRate;

/** @param {number} share of the whole length */
function seek(share) {
  playback.seek(share * shown.frames / shown.sampleRate);
  studio?.player.seek(share * shown.frames);
}

function followPlayhead() {
  comparing ||= studio?.player.playing ?? false;
  const seconds = frame() / shown.sampleRate;
  slider.valueAsNumber = seconds;
  byId('time').textContent = slider.ariaValueText = clock(seconds, 1);
  byId('waveform').style.setProperty('--position', percent(frame() / shown.frames));
  requestAnimationFrame(followPlayhead);
}

/** @type {(file: File, error: Error) => void} */
function showFailure(file, error) {
  byId('failure').textContent = `${file.name}: ${error.message}`;
  byId('failure').hidden = false;
}

/** @type {(file: File, audio: typeof shown, channels: number, remark: string) => void} */
function showFile(file, {frames, sampleRate}, channels, remark) {
  shown = {frames, sampleRate};
  slider.max = String(frames / sampleRate);
  byId('name').textContent = file.name;
  byId('tags').textContent = remark;
  byId('format').textContent = `${audioFormat(frames / sampleRate, sampleRate, channels)} · ${fileSize(file.size)}`;
  byId('playback').hidden = false;
  for (const id of ['coding', 'waveform', 'loop-controls']) byId(id).hidden = !studio;
}

/** @type {(file: File, info: Info) => void} */
function showCoded(file, info) {
  const tags = Object.entries(info.tags).map(([key, values]) => `${key}: ${values?.join(', ')}`);
  const [loop] = info.loops, time = (/** @type {number} */ at) => clock(at / info.sampleRate);
  showFile(file, info, info.storedChannels, tags.join(' · '));
  byId('loop-note').textContent =
    loop ? `The file loops from ${time(loop.start)} to ${time(loop.end)}.` : 'The file stores no loop.';
}

/** @type {(file: File, signal: AbortSignal) => Promise<void>} */
async function openFile(file, signal) {
  const bytes = await file.arrayBuffer();
  try {
    showCoded(file, await playback.load(bytes, signal));
    playback.play();
    bindKeys({s: () => playback.playSeam()});
    return;
  } catch (error) {
    if (/** @type {LapwingError} */ (error).code !== 'not-lapwing') throw error;
  }
  const source = await readSource(bytes);
  signal.throwIfAborted();
  const opened = studio = new Studio(file, source, playback, error => showFailure(file, error));
  showFile(file, source, source.channelData.length, source.resampled ? 'Your browser has read it at this rate:' : '');
  const testKeys = Object.entries(opened.test.keys).map(([key, action]) => [key, () => opened.ready && action()]);
  bindKeys({
    ...Object.fromEntries(testKeys),
    's': () => playback.playSeam(),
    '[': () => opened.setLoop(frame(), opened.loop.end),
    ']': () => opened.setLoop(opened.loop.start, frame()),
  });
}

/** @param {File | undefined} file */
function take(file) {
  if (!file) return;
  opening.abort();
  const {signal} = opening = new AbortController();
  studio?.close();
  studio = null;
  playback.unload();
  bindKeys({});
  for (const id of ['failure', 'coding', 'playback', 'test']) byId(id).hidden = true;
  byId('name').textContent = file.name;
  byId('tags').textContent = '';
  byId('format').textContent = 'Reading';
  openFile(file, signal).catch(error => {
    if (signal.aborted) return;
    byId('format').textContent = '';
    showFailure(file, error);
  });
  playback.onerror = error => showFailure(file, error);
}

function connectFiles() {
  const input = inputById('file');
  byId('choose').onclick = () => input.click();
  input.onchange = () => {
    take(input.files?.[0]);
    input.value = '';
  };
  document.ondragover = document.ondragleave = document.ondrop = event => {
    event.preventDefault();
    document.body.classList.toggle('dragging', event.type === 'dragover');
    if (event.type === 'drop') take(event.dataTransfer?.files[0]);
  };
}

playback.onplay = () => {
  comparing = false;
  studio?.test.pause();
};
slider.oninput = () => seek(slider.valueAsNumber / Number(slider.max) || 0);
connectWaveform({
  click: seek,
  drag: (from, to) => studio?.setLoop(from * shown.frames, to * shown.frames),
  cancel: () => studio?.showLoop(),
});
connectFiles();
followPlayhead();
