// What the checks and the benchmark share: a tab on a served folder, in which either build can be had.

import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {gzipSync} from 'node:zlib';
import {Chromium} from '../../../../../.ci/chromium.mjs';
import {serve} from '../../../../../.ci/serve.mjs';

/** A policy without 'unsafe-eval' forbids Wasm, so the package must fall back. */
export const BUILDS = {wasm: {}, js: {'Content-Security-Policy': "script-src 'self'"}};

/** Starts a browser on a page of a folder. The page has been clicked, so it may make sound. */
export async function visit(folder, page, build, Browser = Chromium) {
  const site = await serve(folder, BUILDS[build]), browser = await Browser.start();
  await browser.open(site.url + page);
  await browser.stroke(1, 1, 1);
  return {
    browser,
    sent: site.sent,
    /** The files of the package that have been downloaded, which must be those of the build. */
    downloads() {
      const files = [...new Set(site.sent.filter(file => /\/lapwing(-codec)?\/.*\.(js|wasm|bin)$/.test(file)))];
      assert.deepEqual(files.flatMap(file => /decoder\.(\w+)$/.exec(file.split('/teavm/')[1])?.[1] ?? []), [build]);
      return files;
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}

/** The names of the conformance vectors in a project. */
export function vectorsIn(project) {
  const vectors = readdirSync(join(project, 'files'), {recursive: true})
    .filter(name => /^frozen.*\.lpw$/.test(name)).map(name => name.slice(0, -4));
  assert.ok(vectors.length > 0);
  return vectors;
}

/** Each file by itself, as a server sends it. */
export const gzippedBytes = files => files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
