// Times `decode` in both builds, in Chromium, beside the same job on the JVM. Each time is the decoding thread's CPU
// time, and the three take turns, so that a busy spell slows them alike. integrations/web/bench prepares the folder.

import {spawn} from 'node:child_process';
import {join} from 'node:path';
import {createInterface} from 'node:readline';
import {BUILDS, gzippedBytes, visit} from './browser.js';

const WARM_UP_MILLISECONDS = 3000;
const ROUNDS = 21;

const [folder, java, classPath] = process.argv.slice(2);

function jvmLane() {
  const jvm = spawn(java, ['-cp', classPath, 'dev.lapwing.web.JvmSpeed', join(folder, 'clip.lpw')],
    {stdio: ['pipe', 'pipe', 'inherit']});
  const lines = createInterface({input: jvm.stdout})[Symbol.asyncIterator]();
  const time = async () => {
    jvm.stdin.write('\n');
    const {value, done} = await lines.next();
    if (done) throw new Error('the JVM has stopped');
    return Number(value);
  };
  return {name: 'JVM', time, close: () => jvm.stdin.end()};
}

async function browserLane(name) {
  const tab = await visit(folder, 'empty.html', name), {browser} = tab;
  await browser.send('Performance.enable', {timeDomain: 'threadTicks'});
  const clock = async () =>
    1000 * (await browser.send('Performance.getMetrics')).metrics.find(metric => metric.name === 'ThreadTime').value;
  const time = async () => {
    const start = await clock();
    await browser.run(async () => {
      window.clip ??= await (await fetch('/clip.lpw')).arrayBuffer();
      window.seconds = (await (await import('/lapwing/index.js')).decode(window.clip)).duration;
    });
    return await clock() - start;
  };
  return {...tab, name, time};
}

const median = values => values.toSorted((a, b) => a - b)[values.length >> 1];

const lanes = [jvmLane()];
try {
  for (const name of Object.keys(BUILDS)) lanes.push(await browserLane(name));
  for (const lane of lanes) {
    lane.first = await lane.time();
    for (let spent = 0; spent < WARM_UP_MILLISECONDS;) spent += await lane.time();
    lane.times = [];
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const lane of lanes) lane.times.push(await lane.time());
  }
  // The download is that of a page that plays.
  for (const {browser} of lanes.slice(1)) {
    await browser.run(async () => {
      await (await import('/lapwing/index.js')).createPlayer(new AudioContext(), window.clip);
    });
  }
  const seconds = await lanes[1].browser.run(() => window.seconds);
  console.log(`${seconds.toFixed(1)} s of audio; medians of ${ROUNDS} rounds`);
  console.table(Object.fromEntries(lanes.map(({name, first, times, downloads}) => [name, {
    'times real time': Math.round(1000 * seconds / median(times)),
    'over the JVM': Number(median(times.map((time, round) => lanes[0].times[round] / time)).toFixed(2)),
    'first call, ms': Math.round(first),
    ...downloads && {'download, kB gzipped': Math.round(gzippedBytes(downloads()) / 100) / 10},
  }])));
} finally {
  for (const lane of lanes) await lane.close();
}
