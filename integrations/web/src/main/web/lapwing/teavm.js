// Loads Java that TeaVM has compiled: as WasmGC where the host can run that, and as JavaScript elsewhere.

/** A module with one struct type, which only a host with WasmGC accepts. */
const GC_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 95, 1, 120, 0]);

/** Bundlers copy what TeaVM wrote as it is, and must not follow it: its runtime mentions Node's modules. */
const importAsset = (/** @type {URL} */ url) => import(/* @vite-ignore */ /* webpackIgnore: true */ url.href);

/** @param {URL} url */
export async function readAsset(url) {
  if (url.protocol === 'file:' && Reflect.get(globalThis, 'process')?.versions?.node) {
    return new Int8Array(await (await importAsset(new URL('node:fs/promises'))).readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be fetched: status ${response.status}`);
  return new Int8Array(await response.arrayBuffer());
}

/** @param {URL} url */
async function loadWasm(url) {
  // Each throws, before anything is downloaded, if the host or its Content-Security-Policy is against what follows.
  new WebAssembly.Module(GC_PROBE);
  new Function('');
  const [runtime, bytes] = await Promise.all(
    [importAsset(new URL('./teavm/runtime.js', import.meta.url)), readAsset(url)]);
  return (await runtime.load(bytes)).exports;
}

/**
 * Returns a function that loads something at its first call, and again only after a failure.
 * @template Value
 * @param {() => Promise<Value>} load
 */
export function once(load) {
  /** @type {Promise<Value> | undefined} */
  let loading;
  return () => loading ??= load().catch(error => {
    loading = undefined;
    throw error;
  });
}

/**
 * Returns a function that gives the exports.
 * @template Exports
 * @param {() => URL} wasm
 * @param {() => URL} javaScript
 * @returns {() => Promise<Exports>}
 */
export const compiled = (wasm, javaScript) => once(() => loadWasm(wasm()).catch(() => importAsset(javaScript())));

/** Lets the event loop have a turn. A timer would take a second in a hidden tab. */
export function breathe() {
  const {port1, port2} = new MessageChannel();
  port2.postMessage(null);
  return new Promise(resolve => port1.onmessage = resolve).then(() => port1.close());
}
