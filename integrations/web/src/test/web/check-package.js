// Checks the installed package in Node.js and, with each of its builds, in Chromium. .ci/web prepares the project.

import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {BUILDS, gzippedBytes, visit} from './browser.js';
import {checkCalls, checkVectors} from './decoding.js';

const MAX_DOWNLOAD_BYTES = 170_000;

const [project] = process.argv.slice(2);
const vectors = readdirSync(join(project, 'files'), {recursive: true})
  .filter(name => /^frozen.*\.lpw$/.test(name)).map(name => name.slice(0, -4));
assert.ok(vectors.length > 0);

const {decode} = await import(join(project, 'node_modules/lapwing-codec/index.js'));
const read = async name => new Uint8Array(readFileSync(join(project, 'files', name))).buffer;
await checkVectors(decode, read, vectors, false);
await checkCalls(decode, read);
console.log(`ok ${vectors.length} vectors in Node.js ${process.version}`);

for (const build of Object.keys(BUILDS)) {
  const {browser, downloads, close} = await visit(project, 'checks/empty.html', build);
  try {
    await browser.run(async (vectors, exact) => {
      const [{decode}, {checkCalls, checkVectors}, {read}] = await Promise.all(
        ['/node_modules/lapwing-codec/index.js', '/checks/decoding.js', '/checks/playing.js']
          .map(file => import(file)));
      await checkVectors(decode, read, vectors, exact);
      await checkCalls(decode, read);
    }, vectors, build === 'wasm');
    const bytes = gzippedBytes(downloads());
    console.log(`ok ${vectors.length} vectors in Chromium, ${build}, after a download of ${bytes} bytes`);
    assert.ok(bytes <= MAX_DOWNLOAD_BYTES, `the download is over ${MAX_DOWNLOAD_BYTES} bytes`);
    await browser.run(async () => (await import('/checks/playing.js')).checkAudioBuffer());
    const retried = await browser.run(async () => (await import('/checks/playing.js')).checkPlayer());
    console.log(`ok buffers and players, ${build}`, ...retried.map(reason => `\n  at a second try, after: ${reason}`));
    downloads();
    assert.deepEqual(browser.problems, []);
  } finally {
    await close();
  }
}
