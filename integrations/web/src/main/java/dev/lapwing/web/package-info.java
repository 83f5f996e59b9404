/** What the JavaScript in {@code src/main/web} calls. TeaVM compiles it, with the codec, to WasmGC and to JavaScript. */
@NullMarked
package dev.lapwing.web;

import org.jspecify.annotations.NullMarked;
