// The charts that share the excerpt's time axis, with the playhead and the loop on top of them.

import {blockChart, placed, predictionCharts, ratioChart, spectrogramChart, timeAxis} from './charts.js';
import {excerpt, excerptSeconds, excerptStart, report} from './data.js';
import {connectGestures} from './drag.js';
import {byId, clock, element, figure, inputById, percent} from './text.js';
/** @import {Axis} from './charts.js' */
/** @import {Moment, Version} from './data.js' */
/** @import {Player} from './player.js' */

const MOMENT_SECONDS = 2;
const MARKER_INSET = 0.01; // Keeps a marker at the very start off the axis labels.

const shades = () => ['before', 'after'].map(side => element('div', {className: `shade ${side}`}));

export class Timeline {
  #player;
  #play;
  #axis = timeAxis(excerptStart, excerptStart + excerptSeconds);

  /**
   * @param {Player} player
   * @param {() => void} play
   */
  constructor(player, play) {
    this.#player = player;
    this.#play = play;
    this.loopAll();
    this.#followPlayer();
  }

  /**
   * @param {Version} version
   * @param {Uint8Array[]} spectra those of the original, the decoded audio and the error
   */
  show(version, spectra) {
    const x = this.#axis, moments = version.excerpt.worstMoments, blocks = version.excerpt.blocks;
    const markers = (/** @type {Axis} */ y) => moments.map((moment, i) => placed(
      this.#momentButton(moment, 'marker moment', `${i + 1}`),
      Math.max(MARKER_INSET, x.place(moment.seconds)), y.place(moment.nmrDb)));
    const lanes = [
      ...['Original', 'Decoded', 'Error'].map((title, i) => spectrogramChart(title, spectra[i], i === 2 ? x : null)),
      ratioChart(['Noise to mask', 'dB; dashed: the mask'],
        version.excerpt.curve, excerpt.frames, blocks.length ? null : x, markers),
      ...predictionCharts(blocks, x),
      ...(blocks.length ? [blockChart(blocks, x)] : []),
    ];
    lanes.forEach(lane => this.#makeInteractive(/** @type {HTMLElement} */ (lane.querySelector('.frame'))));
    byId('lanes').replaceChildren(...lanes);
    byId('moments').replaceChildren(...moments.map((moment, i) => this.#momentButton(moment, '',
      element('b', {}, `${i + 1}`), `${clock(moment.seconds)} · ${figure(moment.nmrDb, 1, ' dB')}`)));
    if (excerpt.frames < report.frames) this.#showOverview(version);
  }

  /** @type {(from: number, to: number) => void} */
  loop(from, to) {
    this.#player.loop(from, to);
    this.#shade(this.#player.from, this.#player.to);
    const seconds = (/** @type {number} */ frame) => (excerptStart + frame / report.sampleRate).toFixed(2);
    inputById('loop-start').value = seconds(this.#player.from);
    inputById('loop-end').value = seconds(this.#player.to);
  }

  loopAll() {
    this.loop(0, excerpt.frames);
  }

  /**
   * Takes times in the whole file.
   * @type {(from: number, to: number) => void}
   */
  loopSeconds(from, to) {
    this.loop((from - excerptStart) * report.sampleRate, (to - excerptStart) * report.sampleRate);
  }

  /** @param {Version} version */
  #showOverview(version) {
    const x = timeAxis(0, report.frames / report.sampleRate), overview = byId('overview');
    const worst = version.worstMoments.map(moment => clock(moment.seconds)).join(', ');
    overview.style.setProperty('--from', percent(x.place(excerptStart)));
    overview.style.setProperty('--to', percent(x.place(excerptStart + excerptSeconds)));
    overview.replaceChildren(
      ratioChart(['The whole file', 'noise to mask, dB; the clear part is shown above'],
        version.curve, report.frames, x, shades),
      element('p', {className: 'note'},
        worst && `It is worst at ${worst}. To hear another part, make the page again with --start TIME.`));
  }

  /** @type {(moment: Moment, className: string, ...label: (Node | string)[]) => HTMLElement} */
  #momentButton(moment, className, ...label) {
    const onclick = () => {
      this.loopSeconds(moment.seconds - MOMENT_SECONDS / 2, moment.seconds + MOMENT_SECONDS / 2);
      this.#player.seek(this.#player.from);
      this.#play();
    };
    return element('button', {className, title: `Loop the bad moment at ${clock(moment.seconds)}`, onclick}, ...label);
  }

  /** @param {HTMLElement} frame */
  #makeInteractive(frame) {
    frame.append(...shades(), element('div', {className: 'playhead'}));
    const {frames} = excerpt;
    connectGestures(frame, {
      click: at => this.#moveTo(at * frames),
      preview: (from, to) => this.#shade(from * frames, to * frames),
      drag: (from, to) => this.loop(from * frames, to * frames),
      settle: () => this.#shade(this.#player.from, this.#player.to),
    });
  }

  /** @param {number} frame */
  #moveTo(frame) {
    if (frame < this.#player.from || frame >= this.#player.to) this.loopAll();
    this.#player.seek(frame);
  }

  /** @type {(from: number, to: number) => void} */
  #shade(from, to) {
    byId('lanes').style.setProperty('--from', percent(from / excerpt.frames));
    byId('lanes').style.setProperty('--to', percent(to / excerpt.frames));
  }

  #followPlayer() {
    byId('lanes').style.setProperty('--position', percent(this.#player.position / excerpt.frames));
    requestAnimationFrame(() => this.#followPlayer());
  }
}
