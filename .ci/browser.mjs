// What the drivers of Chromium and Firefox share: a process with a profile of its own, and ways to wait.

import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {pathToFileURL} from 'node:url';

/** Only a check that fails waits so long. */
const PATIENCE_MS = 180_000;

/** Polls until a function gives something true, and returns that. */
export async function eventually(attempt, what = attempt) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(20)) {
    const result = await attempt();
    if (result) return result;
  }
  throw new Error(`never true: ${what}`);
}

export class Browser {
  /** Console errors and warnings, uncaught exceptions, and requests for anything but the page and its own server. */
  problems = [];
  /** Patterns of messages that are no problem. */
  expected = [];
  profile = mkdtempSync(join(tmpdir(), 'lapwing-browser-'));
  /** Where saved files arrive. */
  downloads = join(this.profile, 'saved');
  #process;
  #closed;
  #pending = new Map();
  #calls = 0;
  #home;

  launch(program, args, options) {
    this.#process = spawn(program, args, options);
    this.#closed = once(this.#process, 'close');
    this.#process.stderr.resume();
    return this.#process;
  }

  /** Sends a command, and returns its result. */
  async send(method, params = {}) {
    const id = ++this.#calls, answer = new Promise(resolve => this.#pending.set(id, resolve));
    this.transmit({id, method, params});
    const {result, error, message} = await Promise.race([
      answer,
      this.#closed.then(() => ({error: 'the browser has gone'})),
      sleep(PATIENCE_MS, {error: 'no answer'}, {ref: false}),
    ]);
    if (error) throw new Error(`${method}: ${message ?? error.message ?? error}`);
    return result;
  }

  receive(text) {
    const {id, method, params, ...reply} = JSON.parse(text);
    if (id) return this.#pending.get(id)(reply);
    const {url} = params.request ?? {};
    const stray = url && ![this.#home, 'data:', 'blob:'].some(start => url.startsWith(start));
    if (!stray && !this.isComplaint(method, params)) return;
    const message = JSON.stringify(params);
    if (!this.expected.some(pattern => pattern.test(message))) this.problems.push(message);
  }

  /** Waits until a function gives something true in the page. */
  until(condition, ...args) {
    return eventually(() => {
      if (this.problems.length) throw new Error(`while waiting for ${condition}:\n${this.problems}`);
      return this.run(condition, ...args);
    }, `${condition} of ${JSON.stringify(args)}`);
  }

  /** Goes to a file, or to an address that starts with `http://`, and waits until that has taken over the tab. */
  async open(place) {
    const served = place.startsWith('http://'), url = served ? place : pathToFileURL(place).href;
    this.#home = served ? new URL('/', url).href : url;
    await this.navigate(url);
  }

  /** Presses the mouse at one share of an element's width and lets go at another: by default, a click. */
  async mouse(selector, from = 0.5, to = from) {
    const box = await this.run(selector => {
      const target = document.querySelector(selector);
      target.scrollIntoView({block: 'center'});
      return target.getBoundingClientRect().toJSON();
    }, selector);
    await this.stroke(box.x + from * box.width, box.x + to * box.width, box.y + box.height / 2);
  }

  /** Child processes write to the profile for a while yet; stderr closes when the last of them has gone. */
  async close() {
    this.#process.kill();
    await this.#closed;
    rmSync(this.profile, {recursive: true, maxRetries: 10});
  }
}
