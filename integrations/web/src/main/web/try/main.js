// Opens the sample, and then each file that the visitor gives.

import {bindKeys} from '../compare/keys.js';
import {audioFormat, byId, clock, fileSize, inputById} from '../compare/text.js';
import {ask} from './encoder.js';
import {readSource} from './source.js';
import {Streaming} from './streaming.js';
import {showProgress, Studio} from './studio.js';
import {playSeam, showTransport, toggle} from './transport.js';
/** @import {LapwingError} from '../lapwing/types.js' */
/** @import {Deck} from './transport.js' */

const SAMPLE_NAME = 'Lapwing demo.wav';

/** @type {Deck | null} */
let deck = null;
/** @type {Studio | null} */
let studio = null;
let opening = new AbortController();
/** Settles when the latest file has been read, so that a click that comes sooner still counts. */
let opened = Promise.resolve();

/** @param {Error | null} error */
function showFailure(error) {
  byId('failure').textContent = error && `${byId('name').textContent}: ${error.message}`;
  byId('failure').hidden = !error;
}

/** @type {(file: File, streaming: Streaming, signal: AbortSignal) => void} */
function playCoded(file, streaming, signal) {
  const {duration, sampleRate, storedChannels, tags} = streaming.info, {loop} = deck = streaming;
  const time = (/** @type {number} */ frame) => clock(frame / sampleRate);
  document.body.className = 'lapwing-file';
  byId('format').textContent = `${audioFormat(duration, sampleRate, storedChannels)} · ${fileSize(file.size)}`;
  byId('tags').textContent = Object.entries(tags).map(([key, values]) => `${key}: ${values?.join(', ')}`).join(' · ');
  byId('loop-note').textContent =
    loop ? `The file loops from ${time(loop.start)} to ${time(loop.end)}.` : 'The file stores no loop.';
  streaming.onerror = showFailure;
  streaming.play();
  ask('verify', file, signal).then(([first]) => {
    if (first) throw new Error(`is damaged at byte ${first.startByte} (${first.cause}), ${time(first.startFrame)} in`);
  }).catch(error => signal.aborted || showFailure(error));
}

/** @type {(file: File, signal: AbortSignal) => Promise<void>} */
async function openSource(file, signal) {
  const source = await readSource(file, signal), {frames, sampleRate, storedChannels} = source;
  studio = new Studio(source, showFailure);
  deck = studio.listening;
  byId('format').textContent = audioFormat(frames / sampleRate, sampleRate, storedChannels);
  bindKeys({...KEYS, ...studio.listening.keys});
}

/** @type {(file: File, signal: AbortSignal) => Promise<void>} */
async function openFile(file, signal) {
  const streaming = await Streaming.open(file).catch((/** @type {LapwingError} */ error) => {
    if (error.code !== 'not-lapwing') throw error;
    return error;
  });
  if (streaming instanceof Streaming) return signal.aborted ? streaming.close() : playCoded(file, streaming, signal);
  await openSource(file, signal).catch(error => {
    throw /\.lpw$/i.test(file.name) ? streaming : error;
  });
}

/** @type {(name: string, open: (signal: AbortSignal) => Promise<void>) => void} */
function begin(name, open) {
  opening.abort();
  const {signal} = opening = new AbortController();
  (studio ?? deck)?.close();
  studio = deck = null;
  bindKeys(KEYS);
  document.body.className = '';
  showFailure(null);
  showProgress(0);
  for (const id of ['tags', 'original-size', 'size', 'loop-note', 'figures', 'kept', 'remarks']) {
    byId(id).textContent = '';
  }
  byId('name').textContent = name;
  byId('format').textContent = 'Reading';
  opened = open(signal).catch(error => {
    if (signal.aborted) return;
    document.body.className = 'unread';
    byId('format').textContent = '';
    showFailure(error);
  });
}

/** @param {File | undefined} file */
function take(file) {
  if (file) begin(file.name, signal => openFile(file, signal));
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

/** @type {(action: (deck: Deck) => unknown) => () => Promise<unknown>} */
const onceOpen = action => () => opened.then(() => deck && action(deck));

const hearSeam = onceOpen(async deck => (!studio || await studio.settled()) && playSeam(deck));
const KEYS = {' ': onceOpen(toggle), 's': hearSeam};

function connectTransport() {
  const slider = inputById('position');
  byId('play').onclick = onceOpen(toggle);
  byId('original').onclick = onceOpen(() => studio?.listening.switchTo(false));
  byId('coded').onclick = onceOpen(() => studio?.listening.switchTo(true));
  byId('seam').onclick = hearSeam;
  byId('repeat').onclick = onceOpen(deck => deck.looping = !deck.looping);
  byId('save').onclick = onceOpen(() => studio?.save());
  slider.oninput = () => deck?.seek(slider.valueAsNumber * deck.sampleRate);
}

function followDeck() {
  if (deck) showTransport(deck);
  requestAnimationFrame(followDeck);
}

connectFiles();
connectTransport();
followDeck();
begin(SAMPLE_NAME, async signal => openSource(new File([await ask('sample', undefined, signal)], SAMPLE_NAME), signal));
