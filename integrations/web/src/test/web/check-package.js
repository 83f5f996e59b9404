// Checks the installed package in Node.js, in Chromium with each of its builds, and in Firefox. .ci/web prepares the
// project.

import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {Chromium} from '../../../../../.ci/chromium.mjs';
import {Firefox} from '../../../../../.ci/firefox.mjs';
import {gzippedBytes, vectorsIn, visit} from './browser.js';
import {checkCalls, checkVectors} from './decoding.js';

const MAX_DOWNLOAD_BYTES = {wasm: 113_000, js: 90_000};

const [project] = process.argv.slice(2);
const vectors = vectorsIn(project);

const {decode} = await import(join(project, 'node_modules/lapwing-codec/index.js'));
const read = async name => new Uint8Array(readFileSync(join(project, 'files', name))).buffer;
await checkVectors(decode, read, vectors, false);
await checkCalls(decode, read);
console.log(`ok ${vectors.length} vectors in Node.js ${process.version}`);

for (const [Browser, build] of [[Chromium, 'wasm'], [Chromium, 'js'], [Firefox, 'wasm']]) {
  const {browser, downloads, close} = await visit(project, 'checks/empty.html', build, Browser);
  browser.expected.push(/absent\.lpw/);
  try {
    await browser.run(async () => {
      const {createPlayer} = await import('/node_modules/lapwing-codec/index.js'), context = new AudioContext();
      (await createPlayer(context, '/files/made/forward.lpw')).close();
      await context.close();
    });
    const bytes = gzippedBytes(downloads());
    assert.ok(bytes <= MAX_DOWNLOAD_BYTES[build], `the download to play is ${bytes} bytes`);
    await browser.run(async (vectors, exact) => {
      const [{decode}, {checkCalls, checkVectors}, {read}] = await Promise.all(
        ['/node_modules/lapwing-codec/index.js', '/checks/decoding.js', '/checks/playing.js']
          .map(file => import(file)));
      await checkVectors(decode, read, vectors, exact);
      await checkCalls(decode, read);
    }, vectors, build === 'wasm');
    console.log(`ok ${vectors.length} vectors in ${Browser.name}, ${build}, which plays after ${bytes} bytes`);
    await browser.run(async exact => (await import('/checks/playing.js')).checkAudioBuffer(exact), build === 'wasm');
    await browser.run(async exact => {
      window.groups = (await import('/checks/playing.js')).checkPlayer(exact);
    }, build === 'wasm');
    const retried = [];
    for (let group; !(group = await browser.run(() => window.groups.next())).done;) retried.push(...group.value);
    console.log(`ok buffers and players, ${build}`, ...retried.map(reason => `\n  at a later try, after: ${reason}`));
    downloads();
    assert.deepEqual(browser.problems, []);
  } finally {
    await close();
  }
}
