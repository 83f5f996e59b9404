// Runs the Java player for some of a page's players. Each has one port to its player.js and one to its processor.js.

import {channelsOf, load, withTables} from './decoder.js';
/** @import {JavaPlayer, JavaTrack} from './decoder.js' */
/** @import {Delivery, Fault, Notice, Order, Point, Reply, Request} from './messages.js' */

/** The most in one reply, which is also the longest that an order waits for other work. */
const REPLY_SECONDS = 0.125;
/** A processor that has nothing gets more, so that it does not start only to run dry. */
const FIRST_REPLY_SECONDS = 0.5;

/** @type {Point} */
const NOW = [1, []];

/** An error loses its own properties in a message. */
const faultOf = (/** @type {any} */ {name, message, code}) => /** @type {Fault} */ ({name, message, code});

class Session {
  #page;
  /** @type {Map<number, JavaTrack>} */
  #tracks = new Map();
  /** The tracks of which too little has arrived. @type {Set<number>} */
  #unopened = new Set();
  /** @type {JavaPlayer | undefined} */
  #player;
  /** @type {MessagePort | undefined} */
  #processor;
  #read = 0;

  /** @param {MessagePort} page */
  constructor(page) {
    this.#page = page;
    let turn = Promise.resolve();
    page.onmessage = ({data}) => void (turn = turn.then(() => this.#take(data)).catch(error => {
      this.#forget(data.id);
      this.#tell({type: 'opened', id: data.id, fault: faultOf(error)});
    }));
  }

  /** @param {Delivery} delivery */
  async #take(delivery) {
    if (delivery.type === 'close') {
      this.#processor?.close();
      return this.#page.close();
    }
    const java = await load(), {id} = delivery, track = this.#tracks.get(id);
    if (delivery.type === 'track') {
      const {stems, options} = delivery;
      this.#tracks.set(id, java.newTrack(id, stems, channelsOf(options), Boolean(options.salvage)));
      this.#unopened.add(id);
    }
    if (!track) return;
    switch (delivery.type) {
      case 'bytes':
        track.append(delivery.stem, delivery.bytes);
        if (delivery.last) track.finish(delivery.stem);
        return this.#open(id, track);
      case 'forget':
        return this.#forget(id);
      case 'start': {
        const {sampleRate, channels, queueFrames, port} = delivery;
        const player = this.#player = java.newPlayer(sampleRate, channels, queueFrames);
        player.watch(track, true);
        player.play(track, 0, false);
        this.#processor = port;
        port.onmessage = ({data}) => {
          const reply = this.#answer(player, data, delivery);
          port.postMessage(reply, [reply.samples.buffer]);
        };
      }
    }
  }

  /** @type {(id: number, track: JavaTrack) => Promise<void>} */
  async #open(id, track) {
    const info = this.#unopened.has(id) && await withTables(() => track.open());
    if (!info) return;
    this.#unopened.delete(id);
    this.#player?.watch(track, true);
    this.#tell({type: 'opened', id, info});
  }

  /** @param {number} id */
  #forget(id) {
    const track = this.#tracks.get(id);
    track?.finishAll();
    if (track) this.#player?.watch(track, false);
    this.#tracks.delete(id);
    this.#unopened.delete(id);
  }

  /**
   * @param {JavaPlayer} player
   * @param {Request} request
   * @param {Extract<Delivery, {type: 'start'}>} format
   * @returns {Reply}
   */
  #answer(player, {epoch, commands, heard, orders, cut, stopped}, {sampleRate, channels, queueFrames}) {
    const events = player.hear(heard);
    if (orders.length > 0) this.#read = player.rewind(cut);
    const faults = orders.map(order => {
      try {
        return void this.#obey(player, order);
      } catch (error) {
        return {...faultOf(error), name: 'RangeError'};
      }
    });
    const start = this.#read;
    const frames = Math.ceil((start > heard ? REPLY_SECONDS : FIRST_REPLY_SECONDS) * sampleRate);
    /** @type {Reply['state']} */
    let state = start + frames > heard + queueFrames ? 'full' : 'more', count = 0;
    const samples = new Float32Array(state === 'full' ? 0 : frames * channels);
    while (state === 'more' && count < samples.length) {
      const block = player.read((samples.length - count) / channels);
      if (block) samples.set(block, count);
      if (!block?.length) state = block ? 'lagging' : 'over';
      count += block?.length ?? 0;
    }
    this.#read += count / channels;
    events.push(...player.hear(Math.min(heard, start)));
    this.#tell({type: 'report', commands, faults, events, id: player.current(), frame: player.position(), stopped});
    return {epoch, start, samples: samples.subarray(0, count), state};
  }

  /** @type {(player: JavaPlayer, order: Order) => void} */
  #obey(player, order) {
    if (order.type === 'cancel') return player.cancel();
    player.aim(...'point' in order ? order.point : NOW);
    if (order.type === 'change' && order.id === undefined) return player.stop(order.fade, order.queue);
    const track = this.#tracks.get(order.id ?? -1);
    if (!track) return;
    switch (order.type) {
      case 'set':
        return track[order.setting](...order.values);
      case 'seek':
        track.seek(order.frame);
        return order.revive && player.current() < 0 ? player.play(track, 0, false) : undefined;
      case 'change':
        return player.play(track, order.fade, order.queue);
      case 'forget':
        return this.#forget(order.id);
      case 'over':
        return player.playOver(track);
    }
  }

  /** @param {Notice} notice */
  #tell(notice) {
    this.#page.postMessage(notice);
  }
}

onmessage = event => new Session(event.ports[0]);
