// The browser's half of .ci/report, which makes the pages in the folder that is the first argument.

import assert from 'node:assert/strict';
import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {Chromium} from './chromium.mjs';
import {Firefox} from './firefox.mjs';

const [work, screenshots] = process.argv.slice(2);
let browser;

const text = id => browser.run(id => document.getElementById(id).textContent, id);
const count = selector => browser.run(selector => document.querySelectorAll(selector).length, selector);
const loop = () => browser.run(() => ['start', 'end'].map(end => Number(document.getElementById(`loop-${end}`).value)));

async function open(name) {
  await browser.screen(1200, 900, 'light');
  await browser.open(join(work, `${name}.html`));
  await browser.until(() => document.onkeydown !== null);
}

async function checkLayout(name) {
  const backgrounds = new Set();
  for (const [width, scheme] of [[360, 'light'], [360, 'dark'], [1200, 'dark'], [1200, 'light']]) {
    await browser.screen(width, 900, scheme);
    await browser.until(width => innerWidth === width, width);
    assert.ok(await browser.run(() => document.documentElement.scrollWidth) <= width, 'no sideways scrolling');
    backgrounds.add(await browser.run(() => getComputedStyle(document.body).backgroundColor));
    const file = `${name}-${browser.constructor.name}-${width}-${scheme}.png`;
    if (screenshots) writeFileSync(join(screenshots, file), await browser.screenshot());
  }
  if (browser instanceof Chromium) assert.equal(backgrounds.size, 2, 'dark mode has colours of its own');
}

/** Gives the check perfect ears: `heard` is the buffer that was last started. */
const eavesdrop = () => browser.run(() => {
  const start = AudioBufferSourceNode.prototype.start;
  AudioBufferSourceNode.prototype.start = function (...args) {
    window.heard = this.buffer;
    start.apply(this, args);
  };
});

/** Plays 16 trials by keyboard, `right` of them rightly. Returns what X was, and the markup while it played. */
async function playRound(right) {
  const trials = [];
  for (let trial = 0; trial < 16; trial++) {
    await browser.press('1');
    assert.equal(await text('trial'), `Trial ${trial + 1} of 16`, 'no answer counts before X is heard');
    await browser.press('b', 'a');
    await browser.run(() => void (window.original = window.heard));
    await browser.press('x');
    const isA = await browser.run(() => window.heard === window.original);
    const markup = await browser.run(() => document.querySelector('main').outerHTML.replace(/--position:[^;]*/, ''));
    trials.push({isA, markup});
    await browser.press(isA === trial < right ? '1' : '2');
  }
  assert.equal(await text('trial'), `${right} of 16 right`);
  return trials;
}

/** Fixes the random bytes, so that two rounds can have opposite draws. */
async function restartWithDraws(flip) {
  await browser.run(flip => void (crypto.getRandomValues = bytes => bytes.map((_, i) => (i % 3 + flip) % 2)), flip);
  await browser.mouse('#again');
}

async function checkBlindTest() {
  await open('music');
  await eavesdrop();
  await playRound(16);
  assert.match(await text('verdict'), /once in 65,536 tests \(p = 0\.000015\)\. You very likely hear/);
  await restartWithDraws(0);
  const first = await playRound(12);
  assert.match(await text('verdict'), /once in 26 tests \(p = 0\.038\)\. You very likely hear/);
  await restartWithDraws(1);
  const second = await playRound(11);
  assert.match(await text('verdict'), /11 of 100 tests \(p = 0\.11\)\. This does not show/);
  first.forEach(({isA, markup}, trial) => {
    assert.notEqual(isA, second[trial].isA);
    assert.ok(markup === second[trial].markup, 'the page is the same whichever X is, and whatever was answered');
  });
}

async function checkMusic() {
  await open('music');
  assert.deepEqual([await count('#rows tr'), await count('#trade-off .marker'), await count('canvas')], [5, 4, 3]);
  assert.deepEqual([await count('.marker.moment'), await count('.blocks .bars[d^="M"]')], [3, 1]);
  await checkLayout('music');
  await browser.mouse('#versions button:nth-child(2)');
  await browser.until(() => document.getElementById('b-name').textContent === 'quality 4');
  const [, seconds] = await loop();
  await browser.mouse('.spectrogram .frame', 0.25, 0.5);
  assert.deepEqual((await loop()).map(time => Math.round(20 * time / seconds)), [5, 10], 'dragging sets the loop');
  await browser.mouse('#moments button');
  const worst = await browser.run(
    () => JSON.parse(document.getElementById('report').textContent).versions[1].worstMoments[0].seconds);
  const [from, to] = await loop();
  assert.ok(from <= worst && worst <= to + 0.01 && to - from < 2.02, 'a click loops the worst moment');
  assert.equal(await text('pause'), 'Pause');
}

async function checkKeyboard() {
  const focus = () => browser.run(() => document.activeElement.id);
  await browser.mouse('#play-b');
  await browser.mouse('#versions button:nth-child(3)');
  await browser.until(() => document.getElementById('b-name').textContent === 'quality 6');
  assert.equal(await count('#play-b[aria-pressed="true"]'), 1, 'it plays on at another quality');
  await browser.press('Tab', ' ');
  await browser.until(() => document.getElementById('b-name').textContent === 'quality 8');
  assert.equal(await text('pause'), 'Pause', 'Space presses the button that has the focus, and does no more');
  await browser.mouse('#name');
  await browser.press(' ');
  assert.equal(await text('pause'), 'Play', 'elsewhere, Space pauses');
  await browser.press('x');
  await browser.mouse('#answer-b');
  assert.deepEqual([await text('trial'), await focus()], ['Trial 2 of 16', 'answer-b']);
  await browser.press(...Array(15).fill(['x', ' ']).flat());
  assert.equal(await focus(), 'verdict');
  await browser.press('Tab', ' ');
  assert.deepEqual([await text('trial'), await focus()], ['Trial 1 of 16', 'play-x']);
}

/** In the page: renders the left channel of what is played while keys are pressed at given times. */
async function record(presses) {
  const context = new OfflineAudioContext(2, 3 * 48000, 48000);
  const resume = context.resume.bind(context);
  context.resume = () => {};
  window.AudioContext = function () { return context; };
  for (const [time, key] of presses) {
    context.suspend(time).then(() => {
      document.dispatchEvent(new KeyboardEvent('keydown', {key}));
      resume();
    });
  }
  return Array.from((await context.startRendering()).getChannelData(0));
}

async function checkSwitching() {
  await open('tones');
  const played = await browser.run(record, [[0, 'a'], [0.4, 'b'], [0.8, 'x'], [1.2, 'a'], [1.6, 'x'], [1.603, 'a']]);
  const bytes = readFileSync(join(work, 'tones.f32'));
  const delay = played.findIndex(sample => sample !== 0) - 1;
  const original = frame => bytes.readFloatLE(8 * ((frame - delay) % 96000));
  const plays = (time, gain) => played.slice(48000 * time, 48000 * time + 4800)
    .every((sample, i) => Math.abs(sample - gain * original(48000 * time + i)) <= 2 ** -15);
  assert.ok(plays(0.25, 1) && plays(0.5, 0.5), 'A and B are the two files, at one position');
  assert.ok(plays(1, 1) || plays(1, 0.5), 'X is one of them');
  assert.ok(plays(1.75, 1) && plays(2.5, 1), 'quick switches and the loop keep the position');
  const steepest = played.reduce((most, sample, i) => Math.max(most, Math.abs(sample - (played[i - 1] ?? 0))), 0);
  assert.ok(steepest < 1.2 * 0.5 * 2 * Math.PI * 101 / 48000, `no step is steeper than the tone: ${steepest}`);
  const dip = time => played.slice(48000 * time, 48000 * time + 4800)
    .findIndex((_, i, part) => part.slice(i, i + 60).every(sample => Math.abs(sample) < 0.04));
  assert.equal(dip(0.4), -1, 'from A to B there is no gap');
  for (const time of [0.8, 1.2, 1.6]) {
    assert.ok(Math.abs(dip(time) - delay) < 200, 'every switch to or from X dips at the same time, whichever it is');
  }
}

async function checkLongAndMarkedUp() {
  await open('long');
  assert.equal(await text('name'), '<img src=x onerror=alert(1)><!--<script>.lpw');
  assert.equal(await text('tags'), '</script><h1>Title & "more"</h1>');
  assert.deepEqual([await count('img'), await count('h1'), await count('#overview figure')], [0, 1, 1]);
  assert.deepEqual(await loop(), [35, 65]);
  await checkLayout('long');
  await browser.press('x');
  await browser.until(() => parseFloat(document.getElementById('lanes').style.getPropertyValue('--position')) > 0);
}

async function checkSilence() {
  await open('silent');
  await browser.press('x', '[', ']', '2');
  assert.equal(await text('trial'), 'Trial 2 of 16');
  assert.doesNotMatch(await browser.run(() => document.querySelector('main').outerHTML), /NaN|undefined|Infinity/);
}

const CHECKS = [checkMusic, checkKeyboard, checkLongAndMarkedUp, checkSilence];

// Firefox cannot suspend an offline context, as the check of switching does.
for (const [Browser, checks] of [[Chromium, [...CHECKS, checkBlindTest, checkSwitching]], [Firefox, CHECKS]]) {
  browser = await Browser.start();
  try {
    for (const check of checks) {
      await check();
      assert.deepEqual(browser.problems, []);
      console.log(`ok ${check.name} in ${Browser.name}`);
    }
  } finally {
    await browser.close();
  }
}
