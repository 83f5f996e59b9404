// Checks the installed package in headless Firefox, as check-package.js does in Chromium. The page prints its verdict.

import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {createInterface} from 'node:readline';
import {serve} from '../../../../../.ci/serve.mjs';
import {vectorsIn} from './browser.js';

const PREFERENCES = {
  'browser.dom.window.dump.enabled': true,
  'media.autoplay.default': 0,
  'media.cubeb.force_mock_context': true,
  'network.dns.disabled': true,
  'network.proxy.type': 0,
};

const [project] = process.argv.slice(2), profile = join(project, 'firefox');
mkdirSync(profile, {recursive: true});
writeFileSync(join(profile, 'user.js'),
  Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`).join(''));
writeFileSync(join(project, 'firefox.html'), `<script type="module">
  import {decode} from './node_modules/lapwing-codec/index.js';
  import {checkVectors} from './checks/decoding.js';
  import {checkAudioBuffer, checkPlayer, read} from './checks/playing.js';
  checkVectors(decode, read, ${JSON.stringify(vectorsIn(project))}, true)
    .then(() => checkAudioBuffer(true)).then(() => Array.fromAsync(checkPlayer(true)))
    .then(retried => ['ok', ...retried.flat()].join('; at a second try, after: '), error => error + ' ' + error.stack)
    .then(verdict => dump('\\nverdict: ' + verdict + '\\n'));
</script>`);

const site = await serve(project);
const firefox = spawn('firefox-esr', ['--headless', '--no-remote', '--profile', profile, `${site.url}firefox.html`],
  {stdio: ['ignore', 'pipe', 'ignore'], env: {...process.env, HOME: profile}, timeout: 180_000});
const closed = once(firefox, 'close');
let verdict = 'no verdict';
createInterface({input: firefox.stdout}).on('line', line => {
  if (!line.startsWith('verdict: ')) return;
  verdict = line.slice('verdict: '.length);
  firefox.kill();
});
await closed;
site.close();
assert.match(verdict, /^ok/);
console.log(verdict.replace('ok', 'ok vectors, buffers and players in Firefox'));
