// The entry for development servers. Vite 6 and 7 move a package's scripts into a cache, away from the worker and the
// Wasm that lie beside them, unless its entry has an extension such as this one.
export * from './index.js';
