// Uses the page as a visitor does, from drop to download. .ci/web makes the files that it drops.

import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {copyFileSync, existsSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {Chromium} from '../../../../../.ci/chromium.mjs';
import {visit} from './browser.js';

const [project, target, screenshots] = process.argv.slice(2);
const {decode} = await import(join(project, 'node_modules/lapwing-codec/index.js'));
const MARKED = '<img src=x onerror=alert(1)>';

let browser;
const text = id => browser.run(id => document.getElementById(id).textContent, id);
const value = id => browser.run(id => Number(document.getElementById(id).value), id);
const visible = id => browser.run(id => document.getElementById(id).checkVisibility(), id);
const untilText = (id, pattern) => browser.until(
  (id, pattern) => new RegExp(pattern).test(document.getElementById(id).textContent), id, pattern);
const untilCoded = () => untilText('figures', 'kb/s');

/** Moves the focus with the Tab key alone. */
async function tabTo(id) {
  for (let presses = 0; await browser.run(() => document.activeElement.id) !== id; presses++) {
    assert.ok(presses < 60, `the keyboard reaches ${id}`);
    await browser.press('Tab');
  }
}

async function activate(id) {
  await tabTo(id);
  await browser.press('Enter');
}

async function drop(name, as = name.split('/').pop()) {
  copyFileSync(join(project, 'files', name), join(project, as));
  await browser.drop(join(project, as));
  await browser.until(name => document.getElementById('name').textContent === name
    && document.getElementById('format').textContent !== 'Reading', as);
}

async function save(name) {
  await browser.send('Page.setDownloadBehavior', {behavior: 'allow', downloadPath: join(project, 'saved')});
  await activate('save');
  const file = join(project, 'saved', name);
  for (let waits = 0; !existsSync(file) && waits < 200; waits++) await sleep(50);
  return readFileSync(file);
}

async function checkLayout(name) {
  for (const [width, scheme] of [[360, 'dark'], [1200, 'light']]) {
    await browser.screen(width, 900, scheme);
    assert.equal(await browser.run(() => document.documentElement.scrollWidth), width, 'no sideways scrolling');
    if (screenshots) writeFileSync(join(screenshots, `${name}-${width}.png`), await browser.screenshot());
  }
}

async function checkQuality() {
  await checkLayout('empty');
  await browser.run(() => {
    const bar = document.getElementById('progress');
    window.shares = [];
    new MutationObserver(() => window.shares.push(bar.value)).observe(bar, {attributes: true});
  });
  await drop('music.wav', `${MARKED}.wav`);
  await untilCoded();
  assert.ok(await browser.run(() => window.shares.some(share => share > 0 && share < 1)), 'it shows progress');
  assert.match(await text('format'), /^0:06\.00 · 44\.1 kHz · 2 channels/);
  const before = parseFloat(await text('size'));
  await tabTo('quality');
  await browser.press(...Array(6).fill('ArrowLeft'));
  await untilText('b-name', '^quality 3$');
  assert.ok(parseFloat(await text('size')) < 0.9 * before, 'a lower quality is smaller');
}

async function checkBlindTest() {
  await browser.press('a', 'b');
  await browser.until(() => document.getElementById('position').value > 0);
  for (let trial = 0; trial < 16; trial++) await browser.press('x', '1');
  assert.match(await text('verdict'), /^Guessing does at least this well/);
  await activate('again');
}

async function checkLoopAndSave() {
  await browser.mouse('#waveform', 0.25, 0.75);
  assert.deepEqual([await value('loop-start'), await value('loop-end')].map(time => time.toFixed(1)), ['1.5', '4.5']);
  for (const [id, seconds] of [['loop-start', '1'], ['loop-end', '3']]) {
    await tabTo(id);
    await browser.send('Input.insertText', {text: seconds});
    await browser.press('Enter');
  }
  await untilCoded();
  await activate('seam');
  await browser.until(() => document.getElementById('position').value > 2.5);
  await browser.until(() => document.getElementById('position').value < 2);
  await checkLayout('coded');
  await browser.press('b');
  assert.deepEqual([await text('stream'), await text('pause')], ['Play .lpw', 'Pause'], 'one thing plays at a time');
  const saved = await save(`${MARKED.replace(/[<>]/g, '_')}.lpw`), coded = await decode(saved);
  assert.equal(await text('size'), `${(saved.length / 1000).toFixed(1)} kB`);
  assert.deepEqual(coded.loops, [{start: 44100, end: 132300, direction: 'forward', playCount: 0}]);
  expectMusic(coded);
}

/** The saved file is the dropped audio, frame for frame. */
function expectMusic({channelData, frames}) {
  const original = new Float32Array(new Uint8Array(readFileSync(join(project, 'files/music.f32'))).buffer);
  const energy = error => original.reduce((sum, x, i) => sum + (x - error * channelData[i % 2][i >> 1]) ** 2, 0);
  assert.equal(2 * frames, original.length);
  assert.ok(energy(1) < energy(0) / 30, `the noise is ${energy(1) / energy(0)} of the signal`);
}

async function checkRepeats() {
  await drop('twice.wav');
  await untilCoded();
  const plain = parseFloat(await text('size'));
  await browser.mouse('#repeats');
  await untilText('figures', 'more memory');
  await checkLayout('repeats');
  const saved = await save('twice.lpw');
  assert.ok(saved.length < 700 * plain, `${saved.length} bytes are far fewer than ${plain} kB`);
  const {channelData, frames, historyBytes} = await decode(saved);
  assert.ok(historyBytes > 0);
  expectMusic({channelData: channelData.map(channel => channel.subarray(frames / 2)), frames: frames / 2});
  await browser.mouse('#repeats');
}

async function checkOtherFormats() {
  for (const [name, kilohertz] of [['flac', 96], ['ogg', 32], ['opus', 48], ['mp3', 22.05], ['m4a', 44.1]]) {
    await drop(`short.${name}`);
    await untilCoded();
    assert.equal(`${await text('tags')}${(await text('format')).split(' · ')[1]}`, `${kilohertz} kHz`, name);
  }
}

async function checkCodedFiles() {
  await drop('made/forward.lpw');
  await browser.until(() => document.getElementById('position').value > 0.3);
  assert.ok((await text('tags')).includes(`title: ${MARKED} Kiebitz`));
  assert.equal(await browser.run(() => document.images.length), 0, 'names and tags stay text');
  assert.deepEqual([await visible('coding'), await visible('test')], [false, false]);
  await checkLayout('playing');
  for (const [name, reason] of [
    ['made/hurt.lpw', 'damaged at byte'],
    ['frozen/refused/version-255.lpw', 'version'],
    ['frozen/refused/empty.lpw', 'cannot read it as audio'],
  ]) {
    await drop(name);
    await untilText('failure', `^${name.split('/').pop()}: .*${reason}`);
    assert.ok(await visible('failure'));
  }
}

async function checkWithoutWasm() {
  await drop('music.wav');
  await untilCoded();
  expectMusic(await decode(await save('music.lpw')));
}

async function run(...checks) {
  for (const check of checks) {
    await check();
    assert.deepEqual(browser.problems, []);
    console.log(`ok ${check.name}`);
  }
}

const server = spawn('java', ['-cp', join(target, 'classes'), 'dev.lapwing.web.PageServer', join(target, 'web'), '0']);
browser = await Chromium.start();
try {
  await browser.open(/http\S+/.exec((await once(server.stdout, 'data'))[0])[0]);
  await browser.until(() => document.ondrop);
  await run(checkQuality, checkBlindTest, checkLoopAndSave, checkRepeats, checkOtherFormats, checkCodedFiles);
} finally {
  server.kill();
  await browser.close();
}

const tab = await visit(join(target, 'web'), 'index.html', 'js');
try {
  browser = tab.browser;
  await run(checkWithoutWasm);
  tab.downloads();
} finally {
  await tab.close();
}
