// Uses the page as a visitor does, in Chromium and in Firefox. .ci/web makes the files that it drops, and has the
// command encode them for comparison.

import assert from 'node:assert/strict';
import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import {readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {Chromium} from '../../../../../.ci/chromium.mjs';
import {Firefox} from '../../../../../.ci/firefox.mjs';
import {visit} from './browser.js';
import {Visitor} from './visitor.js';

const [project, target, screenshots] = process.argv.slice(2), files = join(project, 'files');
const {decode} = await import(join(project, 'node_modules/lapwing-codec/index.js'));
const MARKED = '<img src=x onerror=alert(1)>';
const SAMPLE_LOOP = [77616, 310464];

let browser, page;

/** Each file that the page has saved, and after it the command's. */
const pairs = [];

const byCommand = name => join(files, 'command', name.replace(/\.\w+$/, '.lpw'));
const savedLoops = async () => (await decode((await page.save()).bytes)).loops.map(({start, end}) => [start, end]);

async function saveBesideCommand(name) {
  const file = join(files, `saved-${pairs.length}-${name}.lpw`);
  writeFileSync(file, (await page.save()).bytes);
  pairs.push(file, byCommand(name));
}

async function open(name, as) {
  await page.drop(name, as);
  await page.untilCoded();
}

/** `onFirstScreen` are the elements that need no scrolling. */
async function checkLayout(name, ...onFirstScreen) {
  for (const [width, height, scheme] of [[360, 640, 'dark'], [1280, 800, 'light']]) {
    await browser.screen(width, height, scheme);
    await browser.until(width => innerWidth === width, width);
    assert.ok(await browser.run(() => document.documentElement.scrollWidth) <= width, 'no sideways scrolling');
    for (const id of onFirstScreen) {
      const bottom = await browser.run(id => document.getElementById(id).getBoundingClientRect().bottom + scrollY, id);
      assert.ok(bottom > 0 && bottom <= height, `${id} is on the first screen`);
    }
    const file = `${name}-${browser.constructor.name}-${width}.png`;
    if (screenshots) writeFileSync(join(screenshots, file), await browser.screenshot());
  }
}

async function checkSample() {
  const coded = await page.hear(() => page.click('play'));
  assert.deepEqual([coded.from, coded.loop], [0, SAMPLE_LOOP], 'one click plays the sample and its loop');
  await browser.until(() => document.getElementById('position').value > 0);
  assert.match(`${await page.text('original-size')} ${await page.text('size')}`, /^WAV · 1\.56 MB \d+\.\d kB/);
  await checkLayout('sample', 'play', 'original', 'coded', 'seam');
  const original = await page.hear(() => page.click('original'));
  assert.ok(original.sum !== coded.sum && Math.abs(original.sum / coded.sum - 1) < 0.02, 'two versions of one sound');
  await page.untilText('repeat', 'is on');
  assert.equal((await page.hear(() => page.click('repeat'))).loop, false);
  await page.untilText('repeat', 'is off');
}

async function checkOnePlayhead() {
  const near = ({from}, seconds) => assert.ok(Math.abs(from / 44100 - seconds) < 0.1, `${from} is at ${seconds} s`);
  await page.setClock(0);
  near(await page.hear(() => page.click('seam')), 7.04 - 1.5);
  await page.setClock(4);
  near(await page.hear(() => browser.press('a')), 1.76 + 2.5);
  await page.setClock(5);
  near(await page.hear(() => page.click('coded')), 1.76 + 3.5);
  assert.equal(await page.text('pause'), 'Play', 'one thing plays at a time');
  await page.click('play');
  await page.untilText('play', 'Play');
  await page.setClock();
}

async function checkQuality() {
  await browser.run(() => {
    const bar = document.getElementById('progress');
    window.shares = [];
    new MutationObserver(() => window.shares.push(bar.value)).observe(bar, {attributes: true});
  });
  await open('own/music.wav', `${MARKED}.wav`);
  assert.ok(await browser.run(() => window.shares.some(share => share > 0 && share < 1)), 'it shows progress');
  assert.match(await page.text('format'), /^0:03\.00 · 48 kHz · 2 channels/);
  await page.tabTo('quality');
  await browser.press(...Array(6).fill('ArrowLeft'));
  const {name, bytes} = await page.save();
  assert.match(name, /^.img src=x onerror=alert\(1\).?\.lpw$|^img src/);
  assert.ok(bytes.length < 0.9 * readFileSync(byCommand('music.wav')).length, 'a lower quality is smaller');
  assert.equal(parseFloat(await page.text('size')).toFixed(1), (bytes.length / 1000).toFixed(1));
  assert.equal(await page.text('b-name'), 'quality 3');
}

async function checkLoop() {
  await browser.mouse('#waveform', 0.2, 0.8);
  assert.deepEqual((await page.values('loop-start', 'loop-end')).map(time => time.toFixed(1)), ['0.6', '2.4']);
  await page.type('loop-start', '0.700458');
  await page.type('loop-end', '0.7545');
  assert.deepEqual(await savedLoops(), [[33622, 36216]], 'a time that has just been typed is saved');
  await page.type('loop-end', '2');
  assert.deepEqual((await page.hear(() => page.click('seam'))).loop, [33622, 96000], 'and is heard');
  await page.click('play');

  await page.type('loop-end', '0.5');
  await page.click('save');
  await page.untilText('loop-note', 'must end after its start');
  await browser.until(() => document.activeElement.id === 'loop-end');
  await browser.press('Tab', 'f');
  assert.deepEqual(await page.values('loop-start', 'loop-end'), [33622, 96000], 'the last good loop, in frames');
  await page.type('loop-end', '144001');
  await browser.press('Enter');
  await page.untilText('loop-note', 'between 0 and 144000 frames');
  await page.type('loop-end', '50001');
  assert.deepEqual(await savedLoops(), [[33622, 50001]]);
}

async function checkBlindTest() {
  await page.click('play-x');
  await page.click('answer-a');
  assert.equal(await page.focus(), 'answer-a', 'an answer keeps the focus');
  await page.type('passage-start', '1');
  await page.type('passage-end', '1.5');
  assert.equal((await page.hear(() => page.click('play-b'))).frames, 24000);
  assert.deepEqual(await savedLoops(), [[33622, 50001]], 'the passage is not the loop');
  await page.click('loop-none');
  assert.deepEqual(await savedLoops(), []);
  assert.deepEqual([await page.text('trial'), await page.text('pause')], ['Trial 2 of 16', 'Pause'], 'it goes on');
  await checkLayout('test');
  await page.click('answer-a');
  await browser.press(...Array(15).fill(['x', ' ']).flat());
  assert.match(await page.text('verdict'), /^Guessing does at least this well/);
  assert.equal(await page.focus(), 'verdict');
}

/** Loops, cues, root notes, tags, pictures, what is private, odd rates, depths, layouts, and the cap on lossy files. */
async function checkSavesAsTheCommand() {
  for (const name of readdirSync(join(files, 'own'))) {
    await open(`own/${name}`);
    await saveBesideCommand(name);
  }
}

async function checkWhatIsKept() {
  await open('own/pipe.wav');
  assert.equal(await page.text('kept'),
    'Saved with the audio: 1 tag, 1 loop, 1 cue, root note 55. Left out, as it may be private: comment.');
  assert.match(await page.text('remarks'), /^pipe\.wav: has text that is not UTF-8/);
  assert.deepEqual((await page.hear(() => page.click('seam'))).loop, [1000, 3001]);
  await checkLayout('pipe');
  await open('own/centre.flac');
  for (const key of 'ab') {
    const {peaks} = await page.hear(() => browser.press(key));
    assert.ok(peaks.length === 2 && peaks.every(peak => peak > 0.01), `the centre of 7.1 is heard: ${peaks}`);
  }
}

async function checkRepeats() {
  await open('twice.wav');
  await page.click('repeats');
  await saveBesideCommand('twice.wav');
  assert.match(await page.text('figures'), /more memory/);
  await page.tabTo('repeats');
  await browser.press(' ');
  await page.untilText('figures', 'kb/s$');
}

async function checkOtherFormats() {
  for (const [name, sampleRate, tagged] of [['opus', 48000, true], ['mp3', 22050, true], ['m4a', 44100, false]]) {
    await open(`short.${name}`);
    const remarks = await page.text('remarks'), {bytes} = await page.save(), saved = await decode(bytes);
    assert.deepEqual([saved.sampleRate, saved.tags.title], [sampleRate, tagged ? ['Kiebitz 🐦'] : undefined], name);
    assert.match(remarks, tagged ? /browser, which may not keep its exact length;/ : /tags, pictures and loops/);
    assert.ok(bytes.length < 0.85 * readFileSync(join(files, `short.${name}`)).length, `${name} is held to its size`);
  }
}

async function checkCodedFiles() {
  await page.drop('made/forward.lpw');
  await browser.until(() => document.getElementById('position').value > 0.3);
  assert.ok((await page.text('tags')).includes(`title: ${MARKED} Kiebitz`));
  assert.equal(await browser.run(() => document.images.length), 0, 'names and tags stay text');
  assert.deepEqual([await page.sees('coding'), await page.sees('test')], [false, false]);
  await checkLayout('playing');
  // Nothing plays, so a warning cannot come from playing.
  await browser.run(() => void (AudioNode.prototype.connect = AudioContext.prototype.resume = to => to));
  for (const [name, as, reason] of [
    ['cut.lpw', 'cut.lpw', 'is damaged at byte .* in$'],
    ['frozen/refused/version-255.lpw', 'new.lpw', 'version'],
    ['words.txt', 'words.lpw', 'not a Lapwing'],
    ['words.txt', 'words.wav', 'cannot read it as audio'],
  ]) {
    await page.drop(name, as);
    await page.untilText('failure', `^${as}: .*${reason}`);
    assert.ok(await page.sees('failure'));
  }
  await checkLayout('failure');
}

async function checkRecovery() {
  await open('own/pipe.wav');
  await browser.run(() => {
    const {postMessage} = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.job !== 'encode') return postMessage.call(this, message);
      Worker.prototype.postMessage = postMessage;
      this.postMessage({...message, input: {quality: '11'}});
    };
  });
  await page.click('loop-all');
  await page.untilText('failure', '^pipe.wav: .*quality');
  await page.click('loop-own');
  assert.deepEqual(await savedLoops(), [[1000, 3001]]);
  assert.equal(await page.sees('failure'), false, 'a success takes the error away');
}

async function checkAll(Browser, build, ...checks) {
  const tab = await visit(join(target, 'web'), 'index.html', build, Browser);
  try {
    browser = tab.browser;
    browser.expected.push(/unknown content type|could not be decoded/);
    await browser.screen(1280, 800, 'light');
    page = await Visitor.on(browser, files);
    for (const check of checks) {
      await check();
      assert.deepEqual(browser.problems, []);
      console.log(`ok ${check.name} in ${Browser.name}`);
    }
    const encoders = tab.sent.filter(file => /encoder-worker|teavm\/encoder/.test(file));
    assert.deepEqual(encoders.map(file => file.split('.').pop()), ['js', build], 'the encoder is fetched once');
  } finally {
    await tab.close();
  }
}

/** The page loads from the server of integrations/web/serve too. */
async function checkServer() {
  const server = spawn('java',
    ['-cp', join(target, 'classes'), 'dev.lapwing.web.PageServer', join(target, 'web'), '0']);
  browser = await Chromium.start();
  try {
    await browser.open(/http\S+/.exec((await once(server.stdout, 'data'))[0])[0]);
    await new Visitor(browser, files).untilCoded();
    assert.deepEqual(browser.problems, []);
  } finally {
    server.kill();
    await browser.close();
  }
}

for (const Browser of [Chromium, Firefox]) {
  await checkAll(Browser, 'wasm', checkSample, checkOnePlayhead, checkQuality, checkLoop, checkBlindTest,
    checkSavesAsTheCommand, checkWhatIsKept, checkRepeats, checkOtherFormats, checkRecovery, checkCodedFiles);
}
await checkAll(Chromium, 'js', checkSavesAsTheCommand);
await checkServer();
const classPath = [join(target, '../../../codec-core/target/classes'), join(target, 'test-classes')].join(':');
execFileSync('java', ['-cp', classPath, 'dev.lapwing.web.SameAsCommand', ...pairs], {stdio: 'inherit'});
console.log(`ok ${pairs.length / 2} files hold what the command's do`);
