// Drives one tab of headless Firefox by WebDriver BiDi, as chromium.mjs drives Chromium. Node.js 20 needs the option
// --experimental-websocket.

import {once} from 'node:events';
import {mkdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {Browser, eventually} from './browser.mjs';

const PREFERENCES = {
  'browser.download.alwaysOpenPanel': false,
  'browser.download.folderList': 2,
  'media.cubeb.force_mock_context': true,
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'ui.useOverlayScrollbars': 1,
};

const KEYS = {Tab: '\uE004', Enter: '\uE006', ArrowLeft: '\uE012', ArrowRight: '\uE014'};

export class Firefox extends Browser {
  #socket;
  #context;

  static async start() {
    const browser = new Firefox(), {profile, downloads} = browser;
    mkdirSync(downloads);
    writeFileSync(join(profile, 'user.js'), Object.entries({...PREFERENCES, 'browser.download.dir': downloads})
      .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`).join(''));
    let log = '';
    browser.launch('firefox-esr', ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0'],
      {stdio: ['ignore', 'ignore', 'pipe'], env: {...process.env, HOME: profile}})
      .stderr.on('data', text => log += text);
    const [, address] = await eventually(() => /BiDi listening on (ws:\S+)\n/.exec(log), 'Firefox has started');
    browser.#socket = new WebSocket(`${address}/session`);
    browser.#socket.onmessage = ({data}) => browser.receive(data);
    await once(browser.#socket, 'open');
    await browser.send('session.new', {capabilities: {}});
    browser.#context = (await browser.send('browsingContext.create', {type: 'tab'})).context;
    await browser.send('session.subscribe', {events: ['log.entryAdded'], contexts: [browser.#context]});
    return browser;
  }

  transmit(command) {
    this.#socket.send(JSON.stringify(command));
  }

  isComplaint(method, {level}) {
    return method === 'log.entryAdded' && ['error', 'warn'].includes(level);
  }

  /** Calls a function in the page. */
  async run(code, ...args) {
    const {value} = await this.#evaluate(`(async () => JSON.stringify(await (${code})(...${JSON.stringify(args)})))()`);
    return value && JSON.parse(value);
  }

  async navigate(url) {
    await this.#inTab('browsingContext.navigate', {url, wait: 'complete'});
  }

  /** The colours stay the light ones. */
  async screen(width, height) {
    await this.#inTab('browsingContext.setViewport', {viewport: {width, height}});
  }

  async press(...keys) {
    await this.#act('key', keys.flatMap(key => ['keyDown', 'keyUp'].map(type => ({type, value: KEYS[key] ?? key}))));
  }

  async stroke(from, to, y) {
    const move = x => ({type: 'pointerMove', x: Math.round(x), y: Math.round(y)});
    const [down, up] = ['pointerDown', 'pointerUp'].map(type => ({type, button: 0}));
    await this.#act('pointer', [move(from), down, move(to), up]);
  }

  /** Firefox cannot be told to drag a file from outside, so the file comes through an input. */
  async drop(file) {
    const element = await this.#evaluate(
      'window.carrier = document.body.appendChild(Object.assign(document.createElement("input"), {type: "file"}))');
    await this.#inTab('input.setFiles', {element, files: [file]});
    await this.run(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(window.carrier.files[0]);
      window.carrier.remove();
      document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
    });
  }

  /** The whole page as a PNG. */
  async screenshot() {
    return Buffer.from((await this.#inTab('browsingContext.captureScreenshot', {origin: 'document'})).data, 'base64');
  }

  #inTab(method, params) {
    return this.send(method, {context: this.#context, ...params});
  }

  #act(type, actions) {
    return this.#inTab('input.performActions', {actions: [{type, id: type, actions}]});
  }

  async #evaluate(expression) {
    const {result, exceptionDetails} =
      await this.send('script.evaluate', {expression, target: {context: this.#context}, awaitPromise: true});
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return result;
  }
}
