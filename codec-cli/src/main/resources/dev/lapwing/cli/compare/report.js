// Fills the page in and connects its controls.

function showHeader() {
  const {original, sampleRate, channels, frames} = report;
  document.title = `${original.name} · Lapwing quality report`;
  byId('name').textContent = original.name;
  byId('tags').textContent = report.tags.join(' · ');
  byId('format').textContent = [
    clock(frames / sampleRate), `${sampleRate / 1000} kHz`, counted(channels, 'channel'),
  ].join(' · ');
  byId('extent').textContent = [
    excerpt.frames < frames ? `This page holds ${clock(excerptStart)} to ${clock(excerptStart + excerptSeconds)}.` : '',
    excerpt.channels < channels ? 'You hear the channels mixed down to stereo.' : '',
  ].join(' ');
  byId('alignment').textContent = report.versions.flatMap(version => version.notes).join(' ');
}

function tableRow(name, file, ...quality) {
  const cells = [
    fileSize(file.bytes), figure(kilo(file.bitrate), 1), ...quality, figure(kilo(file.bandwidthHz), 1, ' kHz'),
  ];
  return element('tr', {}, element('th', {scope: 'row'}, name), ...cells.map(cell => element('td', {}, cell)));
}

function showSummary(choose) {
  const versions = report.versions;
  byId('rows').append(tableRow('Original', report.original, '', '', '', '', ''), ...versions.map(version => tableRow(
    version.name, version, version.identical ? 'no error' : figure(version.snrDb, 1, ' dB'),
    figure(version.segmentalSnrDb, 1, ' dB'), figure(version.peakError, 4), figure(version.meanNmrDb, 1, ' dB'),
    figure(100 * version.aboveMaskShare, 1, '%'))));
  byId('trade-off').append(tradeOffChart(versions, choose));
  byId('versions').append(...versions.map((version, i) => element('button', {onclick: () => choose(i)}, version.name)));
  byId('versions').hidden = versions.length === 1;
}

function markChosen(index) {
  for (const buttons of ['#versions button', '#trade-off button']) {
    document.querySelectorAll(buttons).forEach((button, i) => button.ariaPressed = i === index);
  }
  [...byId('rows').children].forEach((row, i) => row.classList.toggle('chosen', i === index + 1));
  byId('b-name').textContent = report.versions[index].name;
}

function connectControls(player, test, timeline) {
  const keys = {
    'a': () => test.listen('a'),
    'x': () => test.listen('x'),
    'b': () => test.listen('b'),
    '1': () => test.answer(0),
    '2': () => test.answer(1),
    ' ': () => test.toggle(),
    'r': () => player.seek(player.from),
    'l': () => timeline.loopAll(),
    '[': () => timeline.loop(player.position, player.to),
    ']': () => timeline.loop(player.from, player.position),
  };
  const buttons = {
    'play-a': 'a', 'play-x': 'x', 'play-b': 'b', 'answer-a': '1', 'answer-b': '2', 'pause': ' ', 'loop-all': 'l',
  };
  for (const [id, key] of Object.entries(buttons)) byId(id).onclick = keys[key];
  byId('again').onclick = () => test.restart();
  byId('loop-start').onchange = byId('loop-end').onchange =
    () => timeline.loopSeconds(Number(byId('loop-start').value), Number(byId('loop-end').value));
  document.onkeydown = event => {
    const action = keys[event.key.toLowerCase()];
    // Many keyboards type brackets with AltGr or Option, so those alone may come with Alt.
    const bracket = '[]'.includes(event.key) && event.altKey;
    const shortcut = event.metaKey || (event.ctrlKey || event.altKey) && !bracket;
    if (!action || shortcut || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    if (!event.repeat) action();
  };
}

async function start() {
  const player = new Player(report.sampleRate, excerpt.frames);
  const test = new BlindTest(player);
  const timeline = new Timeline(player, () => test.resume());
  const [original, originalSpectrum] = await Promise.all([unpackAudio('audio'), inflate('spectrum')]);
  let wanted = null;
  async function choose(index) {
    if (wanted === index) return;
    wanted = index;
    const [decoded, ...spectra] = await Promise.all(
      [unpackAudio(`audio-${index}`, original), inflate(`spectrum-${index}`), inflate(`error-${index}`)]);
    if (wanted !== index) return;
    player.load([original, decoded]);
    test.restart();
    timeline.show(report.versions[index], [originalSpectrum, ...spectra]);
    markChosen(index);
  }
  showHeader();
  showSummary(choose);
  await choose(0);
  connectControls(player, test, timeline);
}

start().catch(error => {
  byId('failure').textContent = `This browser could not show the report: ${error.message}`;
  byId('failure').hidden = false;
  throw error;
});
