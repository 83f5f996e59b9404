// Uses the page to try Lapwing on, by mouse and keyboard, and listens in on what it plays.

import assert from 'node:assert/strict';
import {copyFileSync, existsSync, readdirSync, readFileSync, rmSync} from 'node:fs';
import {join} from 'node:path';
import {eventually} from '../../../../../.ci/browser.mjs';

/**
 * In the page. `heard` is the source that was started last. `clock`, if it is set, takes the place of the audio clock,
 * so that no check depends on how long a step takes.
 */
function eavesdrop() {
  const {start} = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (when, offset) {
    const {buffer, loop, loopStart, loopEnd} = this, frame = seconds => Math.round(seconds * buffer.sampleRate);
    const peaks = Array.from({length: buffer.numberOfChannels},
      (_, c) => buffer.getChannelData(c).reduce((peak, x) => Math.max(peak, Math.abs(x)), 0));
    const sum = buffer.getChannelData(0).reduce((sum, x) => sum + Math.abs(x), 0);
    window.heard =
      {from: frame(offset), frames: buffer.length, loop: loop && [loopStart, loopEnd].map(frame), peaks, sum};
    start.call(this, when, offset);
  };
  const {get} = Object.getOwnPropertyDescriptor(BaseAudioContext.prototype, 'currentTime');
  Object.defineProperty(BaseAudioContext.prototype, 'currentTime', {get() {
    return window.clock ?? get.call(this);
  }});
}

export class Visitor {
  #files;

  /** `files` is the folder of those that can be dropped. */
  static async on(browser, files) {
    await browser.run(eavesdrop);
    return new Visitor(browser, files);
  }

  constructor(browser, files) {
    this.browser = browser;
    this.#files = files;
  }

  text(id) {
    return this.browser.run(id => document.getElementById(id).textContent, id);
  }

  values(...ids) {
    return this.browser.run(ids => ids.map(id => Number(document.getElementById(id).value)), ids);
  }

  sees(id) {
    return this.browser.run(id => document.getElementById(id).checkVisibility(), id);
  }

  focus() {
    return this.browser.run(() => document.activeElement.id);
  }

  untilText(id, pattern) {
    return this.browser.until((id, pattern) => new RegExp(pattern).test(document.getElementById(id).textContent),
      id, pattern);
  }

  async untilCoded() {
    await this.browser.until(() => /kb\/s/.test(document.getElementById('figures').textContent)
      || document.getElementById('failure').textContent);
    assert.equal(await this.text('failure'), '');
  }

  /** Does something, and returns what starts to play. */
  async hear(action) {
    await this.browser.run(() => void (window.heard = null));
    await action();
    return this.browser.until(() => window.heard);
  }

  /** Stops the clock that the page reads, far enough ahead that nothing it starts can end. Without a time, frees it. */
  setClock(seconds) {
    return this.browser.run(time => void (window.clock = time), seconds === undefined ? null : 10_000 + seconds);
  }

  click(id) {
    return this.browser.mouse(`#${id}`);
  }

  /** Moves the focus with the Tab key alone. */
  async tabTo(id) {
    await this.click('name');
    for (let presses = 0; await this.focus() !== id; presses++) {
      assert.ok(presses < 30, `the keyboard reaches ${id}`);
      await this.browser.press('Tab');
    }
  }

  /** Leaves the text in the field, not yet confirmed. */
  async type(id, text) {
    await this.click(id);
    await this.browser.run(() => document.activeElement.select());
    await this.browser.press(...text);
  }

  async drop(name, as = name.split('/').pop()) {
    const file = join(this.browser.profile, as);
    copyFileSync(join(this.#files, name), file);
    await this.browser.drop(file);
    await this.browser.until(name => document.getElementById('name').textContent === name
      && document.getElementById('format').textContent !== 'Reading', as);
  }

  /** Clicks Save. A browser may make the file before it has the bytes, which it gathers under another name. */
  async save() {
    const {downloads} = this.browser;
    await this.click('save');
    const saved = await eventually(() => {
      const names = existsSync(downloads) ? readdirSync(downloads) : [];
      const bytes = names.length === 1 && names[0].endsWith('.lpw') && readFileSync(join(downloads, names[0]));
      return bytes?.length > 0 && {name: names[0], bytes};
    }, 'a file is saved');
    rmSync(join(downloads, saved.name));
    return saved;
  }
}
