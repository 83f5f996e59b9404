// The browser's half of .ci/gdx-web. Takes the site, a file for what it plays, and perhaps a name for a screenshot.

import assert from 'node:assert/strict';
import {writeFileSync} from 'node:fs';
import {Chromium} from './chromium.mjs';
import {serve} from './serve.mjs';

const [site, capture, screenshot] = process.argv.slice(2);

/** Runs in the page before the game, and records all that each audio context sends to its speakers. */
function wiretap() {
  const recorder = URL.createObjectURL(new Blob([`registerProcessor('recorder', class extends AudioWorkletProcessor {
    process([[left = new Float32Array(128), right = left]]) {
      this.port.postMessage(new Float32Array(256).map((_, i) => (i % 2 ? right : left)[i >> 1]));
      return true;
    }
  })`], {type: 'text/javascript'}));
  const connect = AudioNode.prototype.connect, taps = new Map();
  const open = context => {
    const tap = {context, node: context.createGain(), blocks: []};
    context.audioWorklet.addModule(recorder).then(() => {
      const node = new AudioWorkletNode(context, 'recorder', {numberOfOutputs: 0});
      node.port.onmessage = ({data}) => tap.blocks.push(data);
      tap.node.connect(node);
      tap.recording = true;
    });
    return tap;
  };
  AudioNode.prototype.connect = function (to, ...rest) {
    if (to instanceof AudioDestinationNode) {
      if (!taps.has(this.context)) taps.set(this.context, open(this.context));
      connect.call(this, taps.get(this.context).node);
    }
    return connect.call(this, to, ...rest);
  };
  // This is how the engine reports an exception.
  console.groupCollapsed = console.error;
  // The engine plays sounds through Howler, which has a context of its own.
  window.effects = () => taps.get(window.Howler?.ctx);
  window.music = () => [...taps.values()].find(tap => tap !== window.effects());
  window.sounds = blocks => blocks.some(block => block.some(sample => Math.abs(sample) > 0.01));
}

async function musicSoFar(browser) {
  const url = await browser.run(() => new Promise(resolve => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result);
    reader.readAsDataURL(new Blob(window.music().blocks));
  }));
  return Buffer.from(url.split(',')[1], 'base64');
}

const setVisibility = (browser, value) => browser.run(value => {
  Object.defineProperty(document, 'visibilityState', {value, configurable: true});
  document.dispatchEvent(new Event('visibilitychange'));
}, value);

const server = await serve(site);
const browser = await Chromium.start(
  '--enable-unsafe-swiftshader', '--autoplay-policy=document-user-activation-required');
browser.expected = [/GPU stall/, /AudioContext was not allowed to start/, /favicon/];
try {
  await browser.screen(640, 400, 'light');
  await browser.send('Page.addScriptToEvaluateOnNewDocument', {source: `(${wiretap})()`});
  await browser.open(server.url);

  console.log('the music waits for a key');
  await browser.until(() => window.music?.()?.recording);
  assert.equal(await browser.run(() => window.music().context.state), 'suspended');
  await browser.press('Enter');
  await browser.until(() => window.sounds(window.music().blocks));

  console.log('a frame takes two seconds, an effect sounds, and the track changes');
  await browser.run(() => new Promise(resolve => requestAnimationFrame(() => {
    for (const end = performance.now() + 2000; performance.now() < end;);
    resolve();
  })));
  await browser.until(() => window.sounds(window.effects()?.blocks ?? []));
  if (screenshot) writeFileSync(screenshot, await browser.screenshot());
  const threeSecondsOn = await browser.run(() => window.music().blocks.length + 3 * 48_000 / 128);
  await browser.until(blocks => window.music().blocks.length > blocks, threeSecondsOn);
  writeFileSync(capture, await musicSoFar(browser));

  console.log('the music pauses while the page is hidden');
  await setVisibility(browser, 'hidden');
  await browser.until(() => !window.sounds(window.music().blocks.slice(-300)));
  await setVisibility(browser, 'visible');
  await browser.until(() => window.sounds(window.music().blocks.slice(-300)));
  assert.deepEqual(browser.problems, []);
} finally {
  await browser.close();
  server.close();
}
