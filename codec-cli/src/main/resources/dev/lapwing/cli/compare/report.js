// Fills the page in and connects its controls.

import {BlindTest} from './abx.js';
import {tradeOffChart} from './charts.js';
import {excerpt, excerptSeconds, excerptStart, inflate, report, unpackAudio} from './data.js';
import {bindKeys} from './keys.js';
import {Player} from './player.js';
import {audioFormat, byId, clock, element, figure, fileSize, inputById, kilo} from './text.js';
import {Timeline} from './timeline.js';
/** @import {Measured} from './data.js' */

function showHeader() {
  const {original, sampleRate, channels, frames} = report;
  document.title = `${original.name} · Lapwing quality report`;
  byId('name').textContent = original.name;
  byId('tags').textContent = report.tags.join(' · ');
  byId('format').textContent = audioFormat(frames / sampleRate, sampleRate, channels);
  byId('extent').textContent = [
    excerpt.frames < frames ? `This page holds ${clock(excerptStart)} to ${clock(excerptStart + excerptSeconds)}.` : '',
    excerpt.channels < channels ? 'You hear the channels mixed down to stereo.' : '',
  ].join(' ');
  byId('alignment').textContent = report.versions.flatMap(version => version.notes).join(' ');
}

/** @type {(name: string, file: Measured, ...quality: string[]) => HTMLElement} */
function tableRow(name, file, ...quality) {
  const cells = [
    fileSize(file.bytes), figure(kilo(file.bitrate), 1), ...quality, figure(kilo(file.bandwidthHz), 1, ' kHz'),
  ];
  return element('tr', {}, element('th', {scope: 'row'}, name), ...cells.map(cell => element('td', {}, cell)));
}

/** @param {(index: number) => void} choose */
function showSummary(choose) {
  const versions = report.versions;
  byId('rows').append(tableRow('Original', report.original, '', '', '', '', ''), ...versions.map(version => tableRow(
    version.name, version, version.identical ? 'no error' : figure(version.snrDb, 1, ' dB'),
    figure(version.segmentalSnrDb, 1, ' dB'), figure(version.peakError, 4), figure(version.meanNmrDb, 1, ' dB'),
    figure(100 * version.aboveMaskShare, 1, '%'))));
  byId('trade-off').append(tradeOffChart(versions, choose));
  byId('versions').append(...versions.map((version, i) => element('button', {onclick: () => choose(i)}, version.name)));
  byId('versions').hidden = versions.length === 1;
}

/** @param {number} index */
function markChosen(index) {
  for (const buttons of ['#versions button', '#trade-off button']) {
    document.querySelectorAll(buttons).forEach((button, i) => button.ariaPressed = String(i === index));
  }
  [...byId('rows').children].forEach((row, i) => row.classList.toggle('chosen', i === index + 1));
  byId('b-name').textContent = report.versions[index].name;
}

/** @type {(player: Player, test: BlindTest, timeline: Timeline) => void} */
function connectControls(player, test, timeline) {
  const start = inputById('loop-start'), end = inputById('loop-end');
  start.onchange = end.onchange = () => timeline.loopSeconds(Number(start.value), Number(end.value));
  byId('loop-all').onclick = () => timeline.loopAll();
  bindKeys({
    ...test.keys,
    ' ': () => test.toggle(),
    'r': () => player.seek(player.from),
    'l': () => timeline.loopAll(),
    '[': () => timeline.loop(player.position, player.to),
    ']': () => timeline.loop(player.from, player.position),
  });
}

async function start() {
  const player = new Player(report.sampleRate, excerpt.frames);
  const test = new BlindTest(player);
  const timeline = new Timeline(player, () => test.resume());
  const [original, originalSpectrum] = await Promise.all([unpackAudio('audio'), inflate('spectrum')]);
  let wanted = -1;
  /** @param {number} index */
  async function choose(index) {
    if (wanted === index) return;
    wanted = index;
    const [decoded, ...spectra] = await Promise.all(
      [unpackAudio(`audio-${index}`, original), inflate(`spectrum-${index}`), inflate(`error-${index}`)]);
    if (wanted !== index) return;
    player.load([original, decoded]);
    test.restart();
    timeline.show(report.versions[index], [originalSpectrum, ...spectra]);
    markChosen(index);
  }
  showHeader();
  showSummary(choose);
  await choose(0);
  connectControls(player, test, timeline);
}

start().catch(error => {
  byId('failure').textContent = `This browser could not show the report: ${error.message}`;
  byId('failure').hidden = false;
  throw error;
});
