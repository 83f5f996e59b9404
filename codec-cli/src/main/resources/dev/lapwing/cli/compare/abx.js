// The blind test. Its length is fixed and nothing is marked before the end, because stopping at a lucky moment
// would make the p-value a lie.

import {buttonById, byId, element} from './text.js';
/** @import {Player} from './player.js' */

const TRIALS = 16;
const SIGNIFICANCE = 0.05;

const MARKUP = `
  <div>
    <h2>Blind listening test</h2>
    <p class="note">A is the original and B is <b id="b-name"></b>. X is one of them, drawn anew for each trial.</p>
    <div class="buttons">
      <button id="play-a" class="source" aria-pressed="false">A<small>original</small></button>
      <button id="play-x" class="source" aria-pressed="false">X<small>unknown</small></button>
      <button id="play-b" class="source" aria-pressed="false">B<small>decoded</small></button>
    </div>
    <div id="test-transport" class="transport"><button id="pause">Play</button></div>
  </div>
  <div>
    <h2 id="trial" aria-live="polite"></h2>
    <ol id="trials" aria-hidden="true"></ol>
    <div id="answers" class="buttons">
      <button id="answer-a">X is A</button>
      <button id="answer-b">X is B</button>
    </div>
    <div id="result" hidden>
      <p id="verdict" role="status" tabindex="-1"></p>
      <button id="again">Test again</button>
    </div>
    <p id="test-keys" class="note keys">
      <span><kbd>A</kbd> <kbd>X</kbd> <kbd>B</kbd> listen</span>
      <span><kbd>1</kbd> X is A</span> <span><kbd>2</kbd> X is B</span>
    </p>
  </div>`;

/**
 * The chance of `right` or more right answers from tossing a coin.
 * @param {number} right
 * @param {number} trials
 */
function pValue(right, trials) {
  let ways = 1, sum = 0;
  for (let k = 0; k <= trials; k++) {
    if (k >= right) sum += ways;
    ways = ways * (trials - k) / (k + 1);
  }
  return sum / 2 ** trials;
}

/** @param {number} right */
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

export class BlindTest {
  #player;
  /** @type {number[]} */
  #draws = [];
  /** @type {boolean[]} */
  #marks = [];
  /** @type {'a' | 'x' | 'b'} */
  #source = 'a';
  #heardX = false;
  /** What the test's keys do, for the page to bind. */
  keys = {
    'a': () => this.listen('a'),
    'x': () => this.listen('x'),
    'b': () => this.listen('b'),
    '1': () => this.answer(0),
    '2': () => this.answer(1),
  };

  /**
   * Fills the section `#test`. What that holds in a `.transport` or in `.keys` joins the test's own.
   * @param {Player} player
   */
  constructor(player) {
    this.#player = player;
    const section = byId('test');
    const [controls, hints] = ['.transport', '.keys'].map(part => [...section.querySelectorAll(`${part} > *`)]);
    section.innerHTML = MARKUP;
    byId('test-transport').append(...controls);
    byId('test-keys').append(...hints);
    const {a, x, b, 1: isA, 2: isB} = this.keys;
    const buttons = {'play-a': a, 'play-x': x, 'play-b': b, 'answer-a': isA, 'answer-b': isB};
    for (const [id, action] of Object.entries(buttons)) byId(id).onclick = action;
    byId('pause').onclick = () => this.toggle();
    byId('again').onclick = () => {
      this.restart();
      byId('play-x').focus();
    };
    player.addEventListener('change', () => this.#show());
    this.restart();
  }

  get #finished() {
    return this.#marks.length === TRIALS;
  }

  get #playing() {
    return this.#player.playing && this.#player.inPassage;
  }

  /** What is playing goes on, except that X, which is drawn anew, gives way to B. */
  restart() {
    if (this.#source === 'x' && this.#playing) this.listen('b');
    if (!this.#playing) this.#source = 'a';
    this.#draws = Array.from(crypto.getRandomValues(new Uint8Array(TRIALS)), byte => byte & 1);
    this.#marks = [];
    this.#heardX = false;
    this.#show();
  }

  /** @param {'a' | 'x' | 'b'} source */
  listen(source) {
    if (source === 'x' && this.#finished) return;
    const blend = source !== 'x' && this.#source !== 'x';
    this.#source = source;
    this.#heardX ||= source === 'x';
    this.#player.play({a: 0, b: 1, x: this.#draws[this.#marks.length]}[source], {blend});
  }

  resume() {
    this.listen(this.#source);
  }

  toggle() {
    if (this.#playing) this.#player.pause();
    else this.resume();
  }

  /**
   * An answer counts only once this trial's X has been played.
   * @param {number} sound 0 for A and 1 for B
   */
  answer(sound) {
    if (!this.#heardX) return;
    this.#marks.push(sound === this.#draws[this.#marks.length]);
    this.#source = 'a';
    this.#heardX = false;
    const focused = byId('test').contains(document.activeElement);
    this.#player.pause();
    this.#show();
    if (this.#finished && focused) byId('verdict').focus();
  }

  #show() {
    const playing = this.#playing, right = this.#marks.filter(Boolean).length;
    for (const source of 'axb') byId(`play-${source}`).ariaPressed = String(playing && source === this.#source);
    byId('pause').textContent = playing ? 'Pause' : 'Play';
    buttonById('play-x').disabled = byId('answers').hidden = this.#finished;
    // A button that is truly disabled would lose the focus.
    byId('answer-a').ariaDisabled = byId('answer-b').ariaDisabled = String(!this.#heardX);
    byId('result').hidden = !this.#finished;
    byId('verdict').textContent = this.#finished ? verdict(right) : '';
    byId('trial').textContent =
      this.#finished ? `${right} of ${TRIALS} right` : `Trial ${this.#marks.length + 1} of ${TRIALS}`;
    byId('trials').replaceChildren(
      ...Array.from({length: TRIALS}, (_, trial) => element('li', {className: this.#mark(trial)})));
  }

  /** @param {number} trial */
  #mark(trial) {
    if (this.#finished) return this.#marks[trial] ? 'right' : 'wrong';
    return trial < this.#marks.length ? 'answered' : '';
  }
}
