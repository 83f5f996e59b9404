// Drives one tab of headless Chromium over its DevTools pipe. Set CHROMIUM if `chromium` is not on the PATH.

import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {pathToFileURL} from 'node:url';

const PATIENCE_MS = 60_000;

/** What the browser itself needs to act on a key, as opposed to telling a script of it. */
const NATIVE_KEYS = {
  Tab: {windowsVirtualKeyCode: 9},
  Enter: {windowsVirtualKeyCode: 13, text: '\r'},
  ArrowLeft: {windowsVirtualKeyCode: 37},
  ArrowRight: {windowsVirtualKeyCode: 39},
};

export class Chromium {
  /** Console errors and warnings, uncaught exceptions, and requests for anything but the page and its own server. */
  problems = [];
  /** Patterns of messages that are no problem. */
  expected = [];
  #profile = mkdtempSync(join(tmpdir(), 'lapwing-chromium-'));
  #process;
  #session;
  #pending = new Map();
  #calls = 0;
  #home;

  static async start(...flags) {
    const browser = new Chromium(flags);
    const {targetId} = await browser.send('Target.createTarget', {url: 'about:blank'});
    browser.#session = (await browser.send('Target.attachToTarget', {targetId, flatten: true})).sessionId;
    for (const domain of ['Page', 'Runtime', 'Log', 'Network']) await browser.send(`${domain}.enable`);
    return browser;
  }

  constructor(flags) {
    this.#process = spawn(process.env.CHROMIUM ?? 'chromium', [
      '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
      '--disable-component-update', '--disable-sync', '--mute-audio', '--hide-scrollbars', '--remote-debugging-pipe',
      `--user-data-dir=${this.#profile}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...flags, 'about:blank',
    ], {stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe']});
    this.#process.stderr.resume();
    let unread = '';
    this.#process.stdio[4].setEncoding('utf8').on('data', text => {
      const messages = (unread + text).split('\0');
      unread = messages.pop();
      messages.forEach(message => this.#receive(JSON.parse(message)));
    });
  }

  #receive({id, method, params, ...reply}) {
    const serious = level => ['error', 'warning', 'assert'].includes(level);
    if (id) {
      this.#pending.get(id)(reply);
    } else if (method === 'Runtime.exceptionThrown'
        || method === 'Runtime.consoleAPICalled' && serious(params.type)
        || method === 'Log.entryAdded' && serious(params.entry.level)
        || method === 'Network.requestWillBeSent'
          && ![this.#home, 'data:', 'blob:'].some(start => params.request.url.startsWith(start))) {
      const message = JSON.stringify(params);
      if (!this.expected.some(pattern => pattern.test(message))) this.problems.push(message);
    }
  }

  async send(method, params = {}) {
    const id = ++this.#calls;
    this.#process.stdio[3].write(JSON.stringify({id, method, params, sessionId: this.#session}) + '\0');
    const {result, error} = await Promise.race([
      new Promise(resolve => this.#pending.set(id, resolve)),
      sleep(PATIENCE_MS, {error: {message: 'no answer'}}, {ref: false}),
    ]);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** Calls a function in the page. */
  async run(code, ...args) {
    const {result, exceptionDetails} = await this.send('Runtime.evaluate',
      {expression: `(${code})(...${JSON.stringify(args)})`, awaitPromise: true, returnByValue: true});
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description ?? exceptionDetails.text);
    return result.value;
  }

  async until(condition, ...args) {
    for (const deadline = Date.now() + PATIENCE_MS; !await this.run(condition, ...args); await sleep(50)) {
      if (this.problems.length || Date.now() > deadline) throw new Error(`never true: ${condition}\n${this.problems}`);
    }
  }

  /** Goes to a file, or to an address that starts with `http://`. */
  async open(place) {
    const served = place.startsWith('http://'), url = served ? place : pathToFileURL(place).href;
    this.#home = served ? new URL('/', url).href : url;
    await this.send('Page.navigate', {url});
  }

  async screen(width, height, scheme, deviceScaleFactor = 1) {
    await this.send('Emulation.setDeviceMetricsOverride', {width, height, deviceScaleFactor, mobile: false});
    await this.send('Emulation.setEmulatedMedia', {features: [{name: 'prefers-color-scheme', value: scheme}]});
  }

  async press(...keys) {
    for (const key of keys) {
      for (const type of ['keyDown', 'keyUp']) {
        await this.send('Input.dispatchKeyEvent', {type, key, ...NATIVE_KEYS[key]});
      }
    }
  }

  /** Presses the mouse at one share of an element's width and lets go at another: by default, a click. */
  async mouse(selector, from = 0.5, to = from) {
    const box = await this.run(selector => {
      const target = document.querySelector(selector);
      target.scrollIntoView({block: 'center'});
      return target.getBoundingClientRect().toJSON();
    }, selector);
    for (const [type, share] of [['mousePressed', from], ['mouseMoved', to], ['mouseReleased', to]]) {
      await this.send('Input.dispatchMouseEvent',
        {type, button: 'left', clickCount: 1, x: box.x + share * box.width, y: box.y + box.height / 2});
    }
  }

  /** Drags a file from outside and drops it on the page. */
  async drop(file) {
    const data = {items: [], files: [file], dragOperationsMask: 1};
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await this.send('Input.dispatchDragEvent', {type, data, x: 100, y: 100});
    }
  }

  /** The whole page as a PNG. */
  async screenshot() {
    const {cssContentSize} = await this.send('Page.getLayoutMetrics');
    const clip = {...cssContentSize, scale: 1};
    return Buffer.from((await this.send('Page.captureScreenshot', {clip, captureBeyondViewport: true})).data, 'base64');
  }

  /** Child processes write to the profile for a while yet; stderr closes when the last of them has gone. */
  async close() {
    this.#process.kill();
    await once(this.#process, 'close');
    rmSync(this.#profile, {recursive: true});
  }
}
