// Drives one tab of headless Chromium over its DevTools pipe. Set CHROMIUM if `chromium` is not on the PATH.

import {Browser, eventually} from './browser.mjs';

/** What the browser itself needs to act on a key, as opposed to telling a script of it. */
const NATIVE_KEYS = {
  'Tab': {windowsVirtualKeyCode: 9},
  'Enter': {windowsVirtualKeyCode: 13, text: '\r'},
  ' ': {windowsVirtualKeyCode: 32, text: ' '},
  'ArrowLeft': {windowsVirtualKeyCode: 37},
  'ArrowRight': {windowsVirtualKeyCode: 39},
};

export class Chromium extends Browser {
  #pipe;
  #session;

  static async start(...flags) {
    const browser = new Chromium(flags);
    await browser.send('Browser.setDownloadBehavior', {behavior: 'allow', downloadPath: browser.downloads});
    const {targetId} = await browser.send('Target.createTarget', {url: 'about:blank'});
    browser.#session = (await browser.send('Target.attachToTarget', {targetId, flatten: true})).sessionId;
    for (const domain of ['Page', 'Runtime', 'Log', 'Network']) await browser.send(`${domain}.enable`);
    return browser;
  }

  constructor(flags) {
    super();
    const {stdio} = this.launch(process.env.CHROMIUM ?? 'chromium', [
      '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
      '--disable-component-update', '--disable-sync', '--mute-audio', '--hide-scrollbars', '--remote-debugging-pipe',
      `--user-data-dir=${this.profile}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...flags, 'about:blank',
    ], {stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe']});
    this.#pipe = stdio[3];
    let unread = '';
    stdio[4].setEncoding('utf8').on('data', text => {
      const messages = (unread + text).split('\0');
      unread = messages.pop();
      messages.forEach(message => this.receive(message));
    });
  }

  transmit(command) {
    this.#pipe.write(JSON.stringify({...command, sessionId: this.#session}) + '\0');
  }

  isComplaint(method, params) {
    const serious = level => ['error', 'warning', 'assert'].includes(level);
    return method === 'Runtime.exceptionThrown'
      || method === 'Runtime.consoleAPICalled' && serious(params.type)
      || method === 'Log.entryAdded' && serious(params.entry.level);
  }

  /** Calls a function in the page. */
  async run(code, ...args) {
    const {result, exceptionDetails} = await this.send('Runtime.evaluate',
      {expression: `(${code})(...${JSON.stringify(args)})`, awaitPromise: true, returnByValue: true});
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description ?? exceptionDetails.text);
    return result.value;
  }

  async navigate(url) {
    await this.run(() => void (window.left = true));
    await this.send('Page.navigate', {url});
    // A call that meets the change of page fails.
    await eventually(() => this.run(() => !window.left && document.readyState === 'complete').catch(() => false), url);
  }

  async screen(width, height, scheme, deviceScaleFactor = 1) {
    await this.send('Emulation.setDeviceMetricsOverride', {width, height, deviceScaleFactor, mobile: false});
    await this.send('Emulation.setEmulatedMedia', {features: [{name: 'prefers-color-scheme', value: scheme}]});
  }

  async press(...keys) {
    for (const key of keys) {
      for (const type of ['keyDown', 'keyUp']) {
        await this.send('Input.dispatchKeyEvent', {type, key, ...NATIVE_KEYS[key] ?? {text: key}});
      }
    }
  }

  async stroke(from, to, y) {
    for (const [type, x] of [['mousePressed', from], ['mouseMoved', to], ['mouseReleased', to]]) {
      await this.send('Input.dispatchMouseEvent', {type, button: 'left', clickCount: 1, x, y});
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
}
