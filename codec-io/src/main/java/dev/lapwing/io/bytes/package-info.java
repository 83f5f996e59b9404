/** Buffered input that looks the same over a file and a pipe. */
@NullMarked
package dev.lapwing.io.bytes;

import org.jspecify.annotations.NullMarked;
