// Runs the browser snippets that .ci/web has cut from the docs, as each Vite bundles them and as it serves them.

import assert from 'node:assert/strict';
import {copyFileSync, mkdirSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {Chromium} from '../../../../../.ci/chromium.mjs';
import {serve} from '../../../../../.ci/serve.mjs';

const [root] = process.argv.slice(2);
const pages = readdirSync(root).filter(name => /^browser-\d+\.js$/.test(name)).map(script => {
  writeFileSync(join(root, `${script}.html`),
    `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${script}"></script>`);
  return `${script}.html`;
});
assert.ok(pages.length > 0);
mkdirSync(join(root, 'public'));
for (const name of ['theme', 'strings', 'battle']) {
  copyFileSync(join(root, 'theme.lpw'), join(root, `public/${name}.lpw`));
}
copyFileSync(join(root, 'files/made/drums.lpw'), join(root, 'public/drums.lpw'));
// Of format version 1, whose tables are fetched only when they are needed.
copyFileSync(join(root, 'files/frozen/intact/music.lpw'), join(root, 'public/engine.lpw'));

/** In the page, before its scripts: `heard` says whether the speakers are getting sound. */
function eavesdrop() {
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (target) {
    if (target instanceof AudioDestinationNode) {
      const ear = connect.call(this, new AnalyserNode(this.context)), samples = new Float32Array(ear.fftSize);
      window.heard = () => (ear.getFloatTimeDomainData(samples), samples.some(sample => Math.abs(sample) > 0.05));
    }
    return connect.call(this, target);
  };
}

async function hearAll(browser, url) {
  for (const page of pages) {
    await browser.open(url + page);
    await browser.until(() => window.heard?.());
  }
  assert.deepEqual(browser.problems, []);
}

async function check(browser, {build, createServer, version}) {
  const warnings = [], ignore = () => {}, warn = message => void warnings.push(message);
  const customLogger = {info: ignore, clearScreen: ignore, hasErrorLogged: ignore, warn, warnOnce: warn, error: warn};
  const base = `/vite-${version}/`, outDir = join(root, 'dist', base);
  const input = pages.map(page => join(root, page));
  // A build leaves the process in production, which a development server is not.
  process.env.NODE_ENV = 'production';
  await build({root, base, customLogger, logLevel: 'warn', build: {outDir, rollupOptions: {input}}});
  process.env.NODE_ENV = 'development';
  const site = await serve(join(root, 'dist'));
  const dev = await createServer({root, customLogger, cacheDir: `node_modules/.vite-${version}`,
    optimizeDeps: {entries: pages}, server: {host: '127.0.0.1', port: 0, watch: null}});
  try {
    await hearAll(browser, new URL(base, site.url).href);
    assert.ok(site.sent.some(file => file.endsWith('.wasm')), 'the bundle loads Wasm');
    assert.ok(site.sent.some(file => /model-.*\.bin$/.test(file)), 'the bundle loads the old tables');
    await hearAll(browser, (await dev.listen()).resolvedUrls.local[0]);
    assert.deepEqual(warnings, []);
    console.log(`ok ${pages.length} snippets through Vite ${version}, built and in development`);
  } finally {
    site.close();
    await dev.close();
  }
}

for (const vite of ['vite-6', 'vite-7', 'vite']) {
  const browser = await Chromium.start('--autoplay-policy=no-user-gesture-required');
  try {
    await browser.send('Page.addScriptToEvaluateOnNewDocument', {source: `(${eavesdrop})()`});
    await check(browser, await import(vite));
  } finally {
    await browser.close();
  }
}
