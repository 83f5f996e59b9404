// The blind test. Its length is fixed and nothing is marked before the end, because stopping at a lucky moment
// would make the p-value a lie.

const TRIALS = 16;
const SIGNIFICANCE = 0.05;

/** The chance of `right` or more right answers from tossing a coin. */
function pValue(right, trials) {
  let ways = 1, sum = 0;
  for (let k = 0; k <= trials; k++) {
    if (k >= right) sum += ways;
    ways = ways * (trials - k) / (k + 1);
  }
  return sum / 2 ** trials;
}

function verdict(right) {
  const p = pValue(right, TRIALS);
  const often = p < 0.1
    ? `about once in ${Math.round(1 / p).toLocaleString('en')} tests`
    : `in ${p > 0.99 ? 'over 99' : `about ${Math.round(100 * p)}`} of 100 tests`;
  const meaning = p < SIGNIFICANCE
    ? 'You very likely hear a difference.'
    : 'This does not show that you hear a difference, nor prove that there is none.';
  return `Guessing does at least this well ${often} (p = ${p.toPrecision(2)}). ${meaning}`;
}

class BlindTest {
  #player;
  #draws = [];
  #marks = [];
  #source = 'a';
  #heardX = false;

  constructor(player) {
    this.#player = player;
  }

  get #finished() {
    return this.#marks.length === TRIALS;
  }

  restart() {
    this.#player.pause();
    this.#draws = Array.from(crypto.getRandomValues(new Uint8Array(TRIALS)), byte => byte & 1);
    this.#marks = [];
    this.#source = 'a';
    this.#heardX = false;
    this.#show();
  }

  listen(source) {
    if (source === 'x' && this.#finished) return;
    this.#source = source;
    this.#heardX ||= source === 'x';
    this.#player.play({a: 0, b: 1, x: this.#draws[this.#marks.length]}[source]);
    this.#show();
  }

  resume() {
    this.listen(this.#source);
  }

  toggle() {
    if (this.#player.playing) this.#player.pause();
    else this.resume();
    this.#show();
  }

  /** `sound` is 0 for A and 1 for B. An answer counts only once this trial's X has been played. */
  answer(sound) {
    if (!this.#heardX) return;
    this.#marks.push(sound === this.#draws[this.#marks.length]);
    this.#player.pause();
    this.#source = 'a';
    this.#heardX = false;
    this.#show();
  }

  #show() {
    const playing = this.#player.playing, right = this.#marks.filter(Boolean).length;
    for (const source of 'axb') byId(`play-${source}`).ariaPressed = playing && source === this.#source;
    byId('pause').textContent = playing ? 'Pause' : 'Play';
    byId('play-x').disabled = byId('answers').hidden = this.#finished;
    byId('answer-a').disabled = byId('answer-b').disabled = !this.#heardX;
    byId('result').hidden = !this.#finished;
    byId('verdict').textContent = this.#finished ? verdict(right) : '';
    byId('trial').textContent =
      this.#finished ? `${right} of ${TRIALS} right` : `Trial ${this.#marks.length + 1} of ${TRIALS}`;
    byId('trials').replaceChildren(
      ...Array.from({length: TRIALS}, (_, trial) => element('li', {className: this.#mark(trial)})));
  }

  #mark(trial) {
    if (this.#finished) return this.#marks[trial] ? 'right' : 'wrong';
    return trial < this.#marks.length ? 'answered' : '';
  }
}
